package symbreak.generate;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntLists;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import symbreak.dimacs.Cnf;
import symbreak.smtlib.printing.TermPrinter;
import symbreak.term.Declined;
import symbreak.term.Op;
import symbreak.term.Rational;
import symbreak.term.Sort;
import symbreak.term.Symbol;
import symbreak.term.Terms;

/** One generated problem: constants and assertions, and the means to build and write them. */
public final class Problem {
  private static final int MOST_SUBTERMS = 20_000_000;
  private static final Set<Op> COMMUTATIVE =
      EnumSet.of(Op.AND, Op.OR, Op.XOR, Op.EQUAL, Op.DISTINCT, Op.ADD, Op.MULTIPLY);

  private final String logic;
  private final Terms terms = new Terms();
  private final IntList assertions = new IntArrayList();
  private long subterms;

  Problem(String logic) {
    this.logic = logic;
  }

  /** Refuses a size before any work is spent on it. */
  static void requireSize(double subterms) {
    if (subterms > MOST_SUBTERMS) {
      throw new Declined("this problem is past the size limit of " + MOST_SUBTERMS + " subterms");
    }
  }

  int constant(String name, Sort sort) {
    grow(1);
    return terms.apply(terms.declare(name, List.of(), sort));
  }

  /** Constants named by a prefix and the numbers from 1. */
  int[] constants(String prefix, int count, Sort sort) {
    requireSize(count);
    int[] constants = new int[count];
    Arrays.setAll(constants, i -> constant(prefix + (i + 1), sort));
    return constants;
  }

  int number(long value, Sort sort) {
    return terms.number(Rational.of(value), sort);
  }

  int integer(long value) {
    return number(value, Sort.INT);
  }

  int bool(Op op, int... arguments) {
    return make(op, Sort.BOOL, arguments);
  }

  int not(int formula) {
    return bool(Op.NOT, formula);
  }

  int make(Op op, Sort sort, int... arguments) {
    grow(arguments.length);
    return terms.make(op, sort, arguments);
  }

  int predicate(String label, int... arguments) {
    return terms.other(label, Sort.BOOL, arguments);
  }

  void require(int formula) {
    assertions.add(formula);
  }

  void require(Op op, int... arguments) {
    require(bool(op, arguments));
  }

  void requireDistinct(int... constants) {
    if (constants.length > 1) {
      require(Op.DISTINCT, constants);
    }
  }

  void requireBetween(long least, int term, long most) {
    Sort sort = terms.sort(term);
    require(
        Op.AND,
        bool(Op.AT_LEAST, term, number(least, sort)),
        bool(Op.AT_MOST, term, number(most, sort)));
  }

  /** The same problem with declarations, assertions and commutative arguments in a random order. */
  public Problem shuffled(long seed) {
    Random random = new Random(seed);
    Problem copy = new Problem(logic);
    List<Symbol> order = new ArrayList<>(terms.symbols());
    Collections.shuffle(order, random);
    int[] renamed = new int[order.size()];
    for (int i = 0; i < order.size(); i++) {
      renamed[order.get(i).id()] = copy.constant("v" + (i + 1), order.get(i).sort());
    }
    int[] images = new int[terms.size()];
    for (int term = 0; term < images.length; term++) {
      int[] arguments = terms.arguments(term);
      Arrays.setAll(arguments, i -> images[arguments[i]]);
      Op op = terms.op(term);
      if (COMMUTATIVE.contains(op)) {
        IntArrays.shuffle(arguments, random);
      }
      images[term] =
          switch (op) {
            case APPLY -> renamed[terms.symbol(term).id()];
            case NUMBER -> copy.terms.number(terms.value(term), terms.sort(term));
            case OTHER -> copy.predicate(terms.label(term), arguments);
            default -> copy.make(op, terms.sort(term), arguments);
          };
    }
    assertions.forEach((int formula) -> copy.require(images[formula]));
    IntLists.shuffle(copy.assertions, random);
    return copy;
  }

  public void writeSmtLib(OutputStream out) throws IOException {
    Writer writer = new BufferedWriter(new OutputStreamWriter(out, ISO_8859_1), 1 << 16);
    writer.write("(set-logic " + logic + ")\n");
    for (Sort sort : terms.symbols().stream().map(Symbol::sort).distinct().toList()) {
      if (!sort.isOrdered()) {
        writer.write("(declare-sort " + sort.text() + " 0)\n");
      }
    }
    for (Symbol symbol : terms.symbols()) {
      writer.write("(declare-const " + symbol.name() + " " + symbol.sort().text() + ")\n");
    }
    for (int i = 0; i < assertions.size(); i++) {
      writer.write("(assert " + TermPrinter.print(terms, assertions.getInt(i)) + ")\n");
    }
    writer.write("(check-sat)\n");
    writer.flush();
  }

  /** Writes a propositional problem as DIMACS; the variables are numbered as declared. */
  public void writeCnf(OutputStream out) throws IOException {
    Cnf.empty(terms.symbols().size()).with(terms, assertions).write(out);
  }

  private void grow(int count) {
    subterms += count;
    requireSize((double) subterms);
  }
}
