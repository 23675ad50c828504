package symbreak.symmetry.cnf;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.io.OutputStream;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import symbreak.algebra.group.Permutation;
import symbreak.format.dimacs.ByteWriter;

/**
 * The steps from one CNF to another, as a DSR proof: DRAT in which a clause may come with a
 * substitution that turns a model that violates it into one that does not.
 */
public final class Derivation {

  /** Stands for the "d" of a deletion. */
  private static final int DELETE = Integer.MIN_VALUE;

  private final @Nullable Derivation earlier;
  private final boolean kept;

  /** The words of the lines, in DIMACS numbers. */
  private final IntList words = new IntArrayList();

  private Supplier<String> closingSteps = () -> "";

  private Derivation(@Nullable Derivation earlier, boolean kept) {
    this.kept = kept;
    this.earlier = earlier;
  }

  /** Without {@code proving} it keeps nothing. */
  static Derivation start(boolean proving) {
    return new Derivation(null, proving);
  }

  /** These steps, to be followed by others. This one must get no more. */
  Derivation continued() {
    return new Derivation(this, kept);
  }

  /** These steps, and then some of a certificate, which are worked out only if they are written. */
  Derivation followedBy(Supplier<String> steps) {
    Derivation longer = continued();
    longer.closingSteps = steps;
    return longer;
  }

  boolean isKept() {
    return kept;
  }

  /**
   * A clause that follows by unit propagation, or is a resolution asymmetric tautology on its first
   * literal.
   */
  void add(int... clause) {
    if (isKept()) {
      Points.appendClause(words, clause);
    }
  }

  /**
   * A cut, whose first literal v the symmetry takes to the negation of another. Read through the
   * symmetry, a model that violates it becomes a model with v. The format repeats v before the
   * literals that are made true, and again before the pairs of the substitution.
   */
  void addCut(int[] clause, Permutation symmetry) {
    int v = clause[0];
    int first = Points.toDimacs(v);
    for (int literal : clause) {
      words.add(Points.toDimacs(literal));
    }
    words.add(first);
    if (symmetry.supportSize() > 1) {
      words.add(first);
    }
    for (int i = 0; i < symmetry.supportSize(); i++) {
      if (symmetry.point(i) != (v & ~1)) {
        words.add(Points.toDimacs(symmetry.point(i)));
        words.add(Points.toDimacs(symmetry.image(i)));
      }
    }
    words.add(0);
  }

  void delete(int... clause) {
    if (isKept()) {
      words.add(DELETE);
      add(clause);
    }
  }

  /** Writes the text format, and flushes. */
  public void write(OutputStream out) throws IOException {
    if (earlier != null) {
      earlier.write(out);
    }
    ByteWriter writer = new ByteWriter(out);
    for (int i = 0; i < words.size(); i++) {
      if (words.getInt(i) == DELETE) {
        writer.text("d ");
      } else {
        writer.literal(words.getInt(i));
      }
    }
    writer.text(closingSteps.get());
    writer.flush();
  }
}
