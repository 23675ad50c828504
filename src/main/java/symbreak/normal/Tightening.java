package symbreak.normal;

import static symbreak.normal.Nodes.FALSE;
import static symbreak.normal.Nodes.TRUE;
import static symbreak.normal.Nodes.isNegative;
import static symbreak.normal.Nodes.negate;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import symbreak.logic.bounds.Bounds;
import symbreak.logic.bounds.Interval;
import symbreak.logic.term.Op;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;

/**
 * Restates the interval of each polynomial in one way, however it was written, and evaluates the
 * comparisons that it decides. The new bounds follow from the old facts and imply what they
 * replace, so the formula stays equivalent.
 */
final class Tightening {
  private final Formula formula;
  private final Nodes nodes;
  private final Arithmetic arithmetic;

  Tightening(Formula formula) {
    this.formula = formula;
    nodes = formula.nodes();
    arithmetic = new Arithmetic(nodes);
  }

  static Formula apply(Formula formula) {
    return new Tightening(formula).tightened();
  }

  /** Hands the facts about single polynomials to the analysis. */
  Bounds bounds() {
    Bounds bounds = new Bounds(ref -> nodes.sort(ref).equals(Sort.INT));
    for (int fact : formula.facts()) {
      Kind kind = nodes.kind(fact);
      SortedSet<Rational> range = listedRange(fact);
      if (range != null) {
        int polynomial = nodes.child(nodes.child(fact, 0), 0);
        bounds.compare(polynomial, Op.AT_LEAST, true, range.first());
        bounds.compare(polynomial, Op.AT_MOST, true, range.last());
      } else if (kind.isComparison() && mayCombine(nodes.child(fact, 0))) {
        Op op = kind == Kind.AT_LEAST ? Op.AT_LEAST : kind == Kind.GREATER ? Op.GREATER : Op.EQUAL;
        bounds.compare(nodes.child(fact, 0), op, !isNegative(fact), nodes.number(fact));
      }
    }
    return bounds;
  }

  /** A lone bound on a compound term has nothing to be combined with; most atoms are such. */
  private boolean mayCombine(int polynomial) {
    return nodes.isVariable(polynomial) || formula.parents().count(polynomial) > 1;
  }

  /**
   * The numbers of a fact that lists consecutive integers, and so says no more than an interval.
   */
  private @Nullable SortedSet<Rational> listedRange(int fact) {
    if (!formula.isFact(fact) || !formula.isClause(fact)) {
      return null;
    }
    SortedSet<Rational> numbers = new TreeSet<>();
    for (int i = 0; i < nodes.childCount(fact); i++) {
      int literal = nodes.child(fact, i);
      if (isNegative(literal)
          || nodes.kind(literal) != Kind.EQUALS_NUMBER
          || nodes.child(literal, 0) != nodes.child(nodes.child(fact, 0), 0)
          || !nodes.sort(nodes.child(literal, 0)).equals(Sort.INT)) {
        return null;
      }
      numbers.add(nodes.number(literal));
    }
    Rational width = numbers.last().minus(numbers.first());
    return width.equals(Rational.of(numbers.size() - 1)) ? numbers : null;
  }

  private Formula tightened() {
    Bounds bounds = formula.bounds();
    int[] bounded = bounds.subjects();
    if (bounded.length == 0) {
      return formula;
    }
    if (Arrays.stream(bounded).anyMatch(polynomial -> bounds.of(polynomial).isEmpty())) {
      return formula.with(IntList.of(FALSE));
    }
    Rewrite rewrite = new Rewrite(formula);
    rewrite.run(this::truthValue);
    IntArrayList facts = rewrite.factImages();
    for (int polynomial : bounded) {
      state(rewrite.image(polynomial), bounds.of(polynomial), facts);
    }
    return formula.with(facts);
  }

  private int truthValue(int ref) {
    Kind kind = nodes.kind(ref);
    if (!kind.isComparison()) {
      return listedRange(ref) == null ? Rewrite.KEEP : TRUE;
    }
    Interval interval = formula.bounds().of(nodes.child(ref, 0));
    Rational number = nodes.number(ref);
    if (kind == Kind.EQUALS_NUMBER) {
      boolean only = interval.liesAbove(number, false) && interval.liesBelow(number, false);
      return only ? TRUE : interval.contains(number) ? Rewrite.KEEP : FALSE;
    }
    if (interval.liesAbove(number, kind == Kind.GREATER)) {
      return TRUE;
    }
    return interval.liesBelow(number, kind == Kind.AT_LEAST) ? FALSE : Rewrite.KEEP;
  }

  private void state(int polynomial, Interval interval, IntList facts) {
    Rational low = interval.low();
    Rational high = interval.high();
    if (low != null && low.equals(high)) {
      facts.add(arithmetic.equalsNumber(polynomial, low));
      return;
    }
    if (low != null) {
      facts.add(above(polynomial, low, interval.excludesLow()));
    }
    if (high != null) {
      facts.add(above(negate(polynomial), high.negate(), interval.excludesHigh()));
    }
  }

  private int above(int polynomial, Rational bound, boolean strictly) {
    return strictly ? arithmetic.greater(polynomial, bound) : arithmetic.atLeast(polynomial, bound);
  }
}
