package symbreak.format.dimacs;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import symbreak.logic.term.Query;

/**
 * Numbers the variables that occur in a file from 1 without gaps, in their order, so that those of
 * the header alone cost nothing. They are in no clause, so any value suits them. A helper variable
 * comes after the last variable in both numberings.
 */
public final class Numbering {
  private final int declared;

  /** The file's numbers, ascending; null if they stay as they are. */
  private final int @Nullable [] occurring;

  private Numbering(int declared, int @Nullable [] occurring) {
    this.declared = declared;
    this.occurring = occurring;
  }

  static Numbering unchanged(int variables) {
    return new Numbering(variables, null);
  }

  public static Numbering of(Cnf cnf) {
    return of(cnf.variables(), cnf.literals());
  }

  /** Gaps stay where the variables are no more than the literals, as they then cost little. */
  public static Numbering of(int declared, IntList literals) {
    if (declared <= literals.size()) {
      return unchanged(declared);
    }
    BitSet seen = new BitSet();
    literals.forEach((int literal) -> seen.set(Math.abs(literal)));
    seen.clear(0);
    return new Numbering(declared, seen.stream().toArray());
  }

  public boolean renumbers() {
    return occurring != null;
  }

  public int count() {
    return occurring == null ? declared : occurring.length;
  }

  /** The file's numbers of the variables 1 to {@link #count}. */
  IntStream originals() {
    return IntStream.rangeClosed(1, count()).map(this::original);
  }

  /** The new number of one of the file's literals; 0 if it has none. */
  public int compact(int literal) {
    if (occurring == null) {
      return literal;
    }
    int index = Arrays.binarySearch(occurring, Math.abs(literal));
    return index < 0 ? 0 : Integer.signum(literal) * (index + 1);
  }

  public Cnf compact(Cnf cnf) {
    return renumbered(cnf, count(), this::compact);
  }

  /** The terms of the compact clauses, whose symbols are named by the file's numbers. */
  public Query toQuery(Cnf compact) {
    return compact.toQuery(variable -> Cnf.symbolName(original(variable)));
  }

  int original(int literal) {
    if (occurring == null || literal == 0) {
      return literal;
    }
    int variable = Math.abs(literal);
    return Integer.signum(literal)
        * (variable <= count() ? occurring[variable - 1] : variable - count() + declared);
  }

  public Cnf original(Cnf compact) {
    return renumbered(compact, compact.variables() - count() + declared, this::original);
  }

  /** A model is the set of its true variables. */
  public BitSet original(BitSet model) {
    if (occurring == null) {
      return model;
    }
    BitSet values = new BitSet();
    model.stream().filter(variable -> variable <= count()).map(this::original).forEach(values::set);
    return values;
  }

  /** Takes the lines of a proof in the new numbers, and writes them in the file's. */
  public OutputStream inOriginalNumbers(OutputStream out) {
    if (occurring == null) {
      return out;
    }
    ByteWriter writer = new ByteWriter(out);
    return new OutputStream() {
      private int variable = -1;
      private boolean inComment;

      @Override
      public void write(int c) throws IOException {
        inComment = c == 'c' || (inComment && c != '\n');
        if (!inComment && c >= '0' && c <= '9') {
          variable = 10 * Math.max(variable, 0) + c - '0';
          return;
        }
        if (variable >= 0) {
          writer.number(original(variable));
          variable = -1;
        }
        writer.put(c);
      }

      @Override
      public void flush() throws IOException {
        writer.flush();
      }
    };
  }

  private Cnf renumbered(Cnf cnf, int variables, IntUnaryOperator number) {
    if (occurring == null) {
      return cnf;
    }
    IntList literals = IntArrayList.toList(cnf.literals().intStream().map(number));
    return new Cnf(variables, literals, cnf.comments());
  }
}
