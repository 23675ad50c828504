package symbreak.normal;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import symbreak.logic.bounds.Interval;
import symbreak.logic.term.Allowance;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;

/**
 * Drops the bounds on sums that follow from the ranges of their summands, alone or with a bound on
 * a longer sum. Bounds on each step of a running total are such, and they single out an order of
 * the summands. Ranges are never dropped and the other premise is longer, so nothing is circular.
 */
final class PartialSums {
  /** Summands visited. Past it nothing changes, since changing a part would break a symmetry. */
  private static final long BUDGET = 3_000_000;

  private final Formula formula;
  private final Nodes nodes;
  private final Arithmetic arithmetic;
  private final Allowance budget = new Allowance(BUDGET);

  private PartialSums(Formula formula) {
    this.formula = formula;
    nodes = formula.nodes();
    arithmetic = new Arithmetic(nodes);
  }

  static Formula dropImplied(Formula formula) {
    PartialSums sums = new PartialSums(formula);
    IntList kept =
        IntArrayList.toList(Arrays.stream(formula.facts()).filter(fact -> !sums.isImplied(fact)));
    return !sums.budget.remains() || kept.size() == formula.facts().length
        ? formula
        : formula.with(kept);
  }

  /** States {@code x <= 1} where x is not negative and a bound on a sum leaves no room for more. */
  static Formula boundSummands(Formula formula) {
    PartialSums sums = new PartialSums(formula);
    IntList facts = new IntArrayList(formula.facts());
    for (int fact : formula.facts()) {
      Kind kind = sums.nodes.kind(fact);
      boolean bound = kind == (Nodes.isNegative(fact) ? Kind.AT_LEAST : Kind.EQUALS_NUMBER);
      if (bound
          && sums.isIntegerSum(sums.nodes.child(fact, 0))
          && sums.budget.affords(sums.nodes.childCount(sums.nodes.child(fact, 0)))) {
        sums.boundSummands(fact, facts);
      }
    }
    return !sums.budget.remains() || facts.size() == formula.facts().length
        ? formula
        : formula.with(facts);
  }

  /** For an equation or an upper bound, if all its summands are positive and start at 0. */
  private void boundSummands(int fact, IntList facts) {
    int sum = nodes.child(fact, 0);
    Rational most = nodes.number(fact).plus(Rational.of(Nodes.isNegative(fact) ? -1 : 0));
    for (int i = 0; i < nodes.childCount(sum); i++) {
      int summand = nodes.child(sum, i);
      if (Nodes.isNegative(summand) || !Rational.ZERO.equals(end(summand, true))) {
        return;
      }
    }
    Rational two = Rational.of(2);
    for (int i = 0; i < nodes.childCount(sum); i++) {
      int summand = nodes.child(sum, i);
      if (nodes.isConstant(summand) && nodes.coefficient(sum, i).times(two).compareTo(most) > 0) {
        facts.add(Nodes.negate(arithmetic.atLeast(summand, two)));
      }
    }
  }

  private boolean isImplied(int fact) {
    if (nodes.kind(fact) != Kind.AT_LEAST
        || !isIntegerSum(nodes.child(fact, 0))
        || !budget.remains()) {
      return false;
    }
    int sum = nodes.child(fact, 0);
    if (isNeverNegative(margin(fact))) {
      return true;
    }
    Parents parents = formula.parents();
    int summand = Nodes.positive(nodes.child(sum, 0));
    for (int i = 0; i < parents.count(summand) && budget.affords(1); i++) {
      int longer = parents.get(summand, i);
      if (isIntegerSum(longer)
          && nodes.childCount(longer) > nodes.childCount(sum)
          && sharesLast(sum, longer)) {
        for (int j = 0; j < parents.count(longer) && budget.affords(1); j++) {
          int atom = parents.get(longer, j);
          int premise = formula.isFact(atom) ? atom : Nodes.negate(atom);
          boolean bound =
              nodes.kind(atom) == Kind.AT_LEAST
                  || (nodes.kind(atom) == Kind.EQUALS_NUMBER && premise == atom);
          if (bound && formula.isFact(premise) && follows(fact, premise)) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private boolean isIntegerSum(int ref) {
    return nodes.kind(ref) == Kind.SUM && nodes.sort(ref).equals(Sort.INT);
  }

  private boolean sharesLast(int sum, int longer) {
    int last = nodes.child(sum, nodes.childCount(sum) - 1);
    return nodes.positionOf(longer, last) >= 0 || nodes.positionOf(longer, Nodes.negate(last)) >= 0;
  }

  /** Whether the fact is a multiple of the premise plus other summands that are never negative. */
  private boolean follows(int fact, int premise) {
    Polynomial rest = margin(fact);
    Polynomial given = margin(premise);
    int[] own = rest.monomials();
    if (!Arrays.stream(own).allMatch(given::has)) {
      return false;
    }
    Rational factor = rest.coefficient(own[0]).dividedBy(given.coefficient(own[0]));
    rest.add(given.toRef(), factor.negate());
    return (factor.signum() > 0 || nodes.kind(premise) == Kind.EQUALS_NUMBER)
        && Arrays.stream(own).noneMatch(rest::has)
        && isNeverNegative(rest);
  }

  /** What the literal says is not negative. */
  private Polynomial margin(int literal) {
    budget.spend(nodes.childCount(nodes.child(literal, 0)));
    Rational bound = nodes.number(literal);
    return arithmetic
        .polynomial()
        .add(Nodes.signedLike(literal, nodes.child(literal, 0)))
        .addConstant(Nodes.isNegative(literal) ? bound.minus(Rational.ONE) : bound.negate());
  }

  private boolean isNeverNegative(Polynomial polynomial) {
    Rational least = polynomial.constant();
    for (int monomial : polynomial.monomials()) {
      Rational coefficient = polynomial.coefficient(monomial);
      Rational end = end(monomial, coefficient.signum() > 0);
      if (end == null) {
        return false;
      }
      least = least.plus(end.times(coefficient));
    }
    return least.signum() >= 0;
  }

  private @Nullable Rational end(int monomial, boolean low) {
    if (nodes.isChoiceOfNumbers(monomial)) {
      Rational then = arithmetic.constantOf(nodes.child(monomial, 1));
      Rational otherwise = arithmetic.constantOf(nodes.child(monomial, 2));
      return (then.compareTo(otherwise) < 0) == low ? then : otherwise;
    }
    Interval range = formula.bounds().of(monomial);
    return !nodes.isVariable(monomial) ? null : low ? range.low() : range.high();
  }
}
