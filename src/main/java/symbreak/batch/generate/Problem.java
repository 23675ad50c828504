package symbreak.batch.generate;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Op;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;

/** One generated problem: constants and assertions, and the means to build them in any spelling. */
final class Problem {
  private static final int MOST_SUBTERMS = 20_000_000;

  private final String logic;
  private final Terms terms = new Terms();
  private final IntList assertions = new IntArrayList();
  private final List<String> sortDeclarations = new ArrayList<>();
  private final Spellings spellings;
  private final Counts counts;
  private long subterms;
  private boolean quantifying;

  /** The logic is that of the family's usual spelling. */
  Problem(String logic, Spellings spellings) {
    this.logic = logic;
    this.spellings = spellings;
    counts = new Counts(this, spellings);
  }

  Terms terms() {
    return terms;
  }

  Spellings spellings() {
    return spellings;
  }

  Counts counts() {
    return counts;
  }

  /** Refuses a size before any work is spent on it. */
  static void requireSize(double subterms) {
    if (subterms > MOST_SUBTERMS) {
      throw new Declined("this problem is past the size limit of " + MOST_SUBTERMS + " subterms");
    }
  }

  void declareSort(Sort sort) {
    sortDeclarations.add("(declare-sort " + sort.text() + " 0)");
  }

  /** Returns the constructors, named by a prefix and the numbers from 1. */
  int[] declareEnumeration(Sort sort, String prefix, int count) {
    grow(count);
    List<String> names = IntStream.rangeClosed(1, count).mapToObj(i -> prefix + i).toList();
    sortDeclarations.add(
        "(declare-datatypes ((" + sort.text() + " 0)) (((" + String.join(") (", names) + "))))");
    return names.stream().mapToInt(name -> terms.constructor(name, sort)).toArray();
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

  String valueOf(int numeral) {
    return terms.value(numeral).numerator().toString();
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

  int labelled(Op op, String label, Sort sort, int... arguments) {
    grow(arguments.length);
    return terms.labelled(op, label, sort, arguments);
  }

  int differ(int left, int right) {
    return isSpelledByOrder(left)
        ? bool(Op.OR, bool(Op.LESS, left, right), bool(Op.GREATER, left, right))
        : bool(Op.DISTINCT, left, right);
  }

  int equal(int left, int right) {
    return isSpelledByOrder(left) ? not(differ(left, right)) : bool(Op.EQUAL, left, right);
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

  /** The terms for the indices 1 to {@code count} all differ. */
  void requireDistinct(int count, IntUnaryOperator term) {
    if (spellings.has(Spelling.Part.RANGES) || spellings.has(Spelling.Part.DISEQUALITIES)) {
      forEachPair(
          count, pair -> require(differ(term.applyAsInt(pair[0]), term.applyAsInt(pair[1]))));
    } else {
      requireDistinct(map(count, term));
    }
  }

  void requireBetween(long least, int term, long most) {
    Sort sort = terms.sort(term);
    require(
        Op.AND,
        bool(Op.AT_LEAST, term, number(least, sort)),
        bool(Op.AT_MOST, term, number(most, sort)));
  }

  /** The terms for the indices 1 to {@code count}. */
  int[] map(int count, IntUnaryOperator term) {
    return IntStream.rangeClosed(1, count).map(i -> term.applyAsInt(integer(i))).toArray();
  }

  /** Has the body state its requirements for each index from 1 to {@code count}. */
  void forEach(int count, IntConsumer body) {
    if (spellings.use(Spelling.FORALL)) {
      forAll(1, count, indices -> body.accept(indices[0]));
    } else {
      IntStream.rangeClosed(1, count).forEach(i -> body.accept(integer(i)));
    }
  }

  /** The same for each ascending pair of indices. */
  void forEachPair(int count, Consumer<int[]> body) {
    if (spellings.use(Spelling.FORALL)) {
      forAll(2, count, body);
    } else {
      Subsets.forEach(
          count, 2, pair -> body.accept(new int[] {integer(pair[0] + 1L), integer(pair[1] + 1L)}));
    }
  }

  boolean isQuantifying() {
    return quantifying;
  }

  /** Runs the body once, on bound variables, and quantifies what it requires. */
  private void forAll(int rank, int count, Consumer<int[]> body) {
    int[] indices =
        IntStream.range(0, rank).map(level -> terms.variable(level, Sort.INT)).toArray();
    int start = assertions.size();
    quantifying = true;
    body.accept(indices);
    quantifying = false;
    IntList range = IntArrayList.of(bool(Op.AT_MOST, integer(1), indices[0]));
    if (rank == 2) {
      range.add(bool(Op.LESS, indices[0], indices[1]));
    }
    range.add(bool(Op.AT_MOST, indices[rank - 1], integer(count)));
    int[] parts = Arrays.copyOf(indices, rank + 1);
    for (int i = start; i < assertions.size(); i++) {
      parts[rank] = bool(Op.IMPLIES, bool(Op.AND, range.toIntArray()), assertions.getInt(i));
      assertions.set(i, terms.bool(Op.FORALL, parts));
    }
  }

  Listing listing() {
    spellings.requireAllUsed();
    return new Listing(spellings.isEmpty() ? logic : "ALL", sortDeclarations, terms, assertions);
  }

  private boolean isSpelledByOrder(int term) {
    return terms.sort(term).isNumeric() && spellings.use(Spelling.LESS_OR_GREATER);
  }

  private void grow(int count) {
    subterms += count;
    requireSize((double) subterms);
  }
}
