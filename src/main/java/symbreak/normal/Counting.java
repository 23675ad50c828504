package symbreak.normal;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import symbreak.logic.bounds.Interval;
import symbreak.logic.term.Op;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;

/**
 * Reads every sum that only counts or weighs truth values as a {@link WeightedConstraint}. A number
 * that is 0 or 1 becomes the Boolean {@code x >= 1} first, which matches the models one to one.
 */
final class Counting {
  /** Leaves room to add up a million weights. */
  private static final int MAX_WEIGHT_BITS = 40;

  private static final int MAX_WEIGHTS = 1 << 20;

  /** Word operations on subset sums, shared evenly among all weighted literals. */
  private static final long EVENING_BUDGET = 100_000_000;

  private final Formula formula;
  private final Nodes nodes;
  private final Logic logic;
  private final Arithmetic arithmetic;

  private Counting(Formula formula) {
    this.formula = formula;
    nodes = formula.nodes();
    logic = new Logic(nodes);
    arithmetic = new Arithmetic(nodes);
  }

  /** The same object if nothing is counted. */
  static Formula read(Formula formula) {
    return new Counting(new Counting(formula).withBooleans()).withThresholds();
  }

  /** Evens out the {@link Weights} of every threshold. */
  static Formula evenOut(Formula formula) {
    Nodes nodes = formula.nodes();
    IntPredicate uneven = ref -> nodes.kind(ref) == Kind.THRESHOLD && hasUnequalWeights(nodes, ref);
    long literals = Arrays.stream(formula.used()).filter(uneven).mapToLong(nodes::childCount).sum();
    long effort = EVENING_BUDGET / (literals + 1);
    return Rewrite.where(
        formula, uneven, (rewrite, ref) -> Weights.evened(nodes, ref, rewrite::image, effort));
  }

  private static boolean hasUnequalWeights(Nodes nodes, int threshold) {
    return IntStream.range(0, nodes.childCount(threshold))
        .anyMatch(i -> !nodes.coefficient(threshold, i).isOne());
  }

  /** Numbers that are only compared with each other stay numbers: they are two colours. */
  private Formula withBooleans() {
    IntSet bits = IntOpenHashSet.toSet(Arrays.stream(formula.used()).filter(this::isBit));
    CellTests tests = formula.cellTests();
    boolean counted =
        !bits.isEmpty()
            && Arrays.stream(formula.used())
                .filter(ref -> nodes.kind(ref) == Kind.SUM && nodes.childCount(ref) > 1)
                .filter(sum -> !tests.isDifferenceOfCells(sum))
                .anyMatch(
                    sum ->
                        monomials(sum).anyMatch(bits::contains)
                            && monomials(sum)
                                .allMatch(m -> bits.contains(m) || nodes.isChoiceOfNumbers(m)));
    return counted || bits.intStream().anyMatch(this::isCompared)
        ? Rewrite.where(formula, bits::contains, (rewrite, bit) -> asBoolean(bit))
        : formula;
  }

  private boolean isCompared(int bit) {
    return IntStream.range(0, formula.parents().count(bit))
        .map(i -> formula.parents().get(bit, i))
        .anyMatch(atom -> nodes.kind(atom).isComparison() && !formula.isDecided(atom));
  }

  /** A factor stays a number, since its sign may flip together with another's. */
  private boolean isBit(int ref) {
    if (!nodes.isConstant(ref) || !nodes.sort(ref).isNumeric() || formula.isPinned(ref)) {
      return false;
    }
    Interval range = formula.bounds().of(ref);
    boolean bit = Rational.ZERO.equals(range.low()) && Rational.ONE.equals(range.high());
    bit &= nodes.sort(ref).equals(Sort.INT);
    for (int i = 0; i < formula.parents().count(ref); i++) {
      int parent = formula.parents().get(ref, i);
      if (nodes.kind(parent) == Kind.PRODUCT) {
        return false;
      }
      bit |=
          nodes.kind(parent) == Kind.EQUALS_NUMBER
              && nodes.number(parent).isOne()
              && formula.isFact(logic.or(parent, arithmetic.equalsNumber(ref, Rational.ZERO)));
    }
    return bit;
  }

  private int asBoolean(int bit) {
    Terms terms = nodes.terms();
    int set = nodes.intern(Kind.SYMBOL, Sort.BOOL, nodes.payload(bit));
    int one = terms.number(Rational.ONE, nodes.sort(bit));
    formula.sources().record(set, terms.bool(Op.AT_LEAST, formula.sources().term(bit), one));
    return logic.indicator(set);
  }

  private Formula withThresholds() {
    return Rewrite.where(
        formula,
        ref ->
            nodes.kind(ref).isComparison()
                && nodes.mayFlatten(nodes.child(ref, 0))
                && monomials(nodes.child(ref, 0)).allMatch(nodes::isChoiceOfNumbers),
        this::weighed);
  }

  private IntStream monomials(int polynomial) {
    return nodes.kind(polynomial) == Kind.SUM
        ? IntStream.range(0, nodes.childCount(polynomial))
            .map(i -> Nodes.positive(nodes.child(polynomial, i)))
        : IntStream.of(polynomial);
  }

  private int weighed(Rewrite rewrite, int comparison) {
    Polynomial sum = arithmetic.polynomial().add(nodes.child(comparison, 0));
    int[] choices = sum.monomials();
    // Past the budget for flattening, a long sum stays one monomial.
    if (choices.length == 0
        || choices.length > MAX_WEIGHTS
        || !nodes.isChoiceOfNumbers(choices[0])) {
      return Rewrite.KEEP;
    }
    Rational[] weights = new Rational[choices.length];
    Rational bound = nodes.number(comparison);
    Rational unit = Rational.ZERO;
    for (int i = 0; i < choices.length; i++) {
      Rational then =
          arithmetic.constantOf(nodes.child(choices[i], 1)).times(sum.coefficient(choices[i]));
      Rational otherwise =
          arithmetic.constantOf(nodes.child(choices[i], 2)).times(sum.coefficient(choices[i]));
      weights[i] = then.minus(otherwise);
      bound = bound.minus(otherwise);
      unit = unit.gcd(weights[i]);
    }
    bound = bound.dividedBy(unit);
    Rational least = bound.negate().floor().negate();
    Rational beyond = bound.floor().plus(Rational.ONE);
    WeightedConstraint reaches = new WeightedConstraint(nodes, least.numerator().longValue());
    WeightedConstraint passes = new WeightedConstraint(nodes, beyond.numerator().longValue());
    int bits = beyond.numerator().bitLength();
    for (int i = 0; i < choices.length; i++) {
      BigInteger weight = weights[i].dividedBy(unit).numerator();
      bits = Math.max(bits, weight.bitLength());
      reaches.add(rewrite.image(nodes.child(choices[i], 0)), weight.longValue());
      passes.add(rewrite.image(nodes.child(choices[i], 0)), weight.longValue());
    }
    if (bits > MAX_WEIGHT_BITS) {
      return Rewrite.KEEP;
    }
    return switch (nodes.kind(comparison)) {
      case AT_LEAST -> reaches.toRef();
      case GREATER -> passes.toRef();
      default -> logic.and(reaches.toRef(), Nodes.negate(passes.toRef()));
    };
  }
}
