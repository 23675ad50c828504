package symbreak.normal;

import static symbreak.normal.Nodes.FALSE;
import static symbreak.normal.Nodes.TRUE;
import static symbreak.normal.Nodes.isNegative;
import static symbreak.normal.Nodes.negate;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import org.jspecify.annotations.Nullable;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;

/**
 * The interval that the facts give each polynomial. Tightening restates it in one way, however it
 * was written, and evaluates the comparisons that it decides. The new bounds follow from the old
 * facts and imply what they replace, so the formula stays equivalent.
 */
public final class Bounds {
  private final Formula formula;
  private final Nodes nodes;
  private final Arithmetic arithmetic;
  private final Int2ObjectMap<Interval> intervals = new Int2ObjectOpenHashMap<>();

  /** Clauses that list consecutive integers, and so say no more than an interval. */
  private final IntSet listedRanges = new IntOpenHashSet();

  public Bounds(Formula formula) {
    this.formula = formula;
    nodes = formula.nodes();
    arithmetic = new Arithmetic(nodes);
    for (int fact : formula.facts()) {
      if (formula.isClause(fact)) {
        readListedRange(fact);
      } else if (nodes.kind(fact).isComparison() && mayCombine(nodes.child(fact, 0))) {
        readComparison(fact);
      }
    }
    intervals.forEach(this::skipExcludedEnds);
  }

  static Formula tighten(Formula formula) {
    return new Bounds(formula).tightened();
  }

  public @Nullable Interval of(int polynomial) {
    return intervals.get(polynomial);
  }

  /** A lone bound on a compound term has nothing to be combined with; most atoms are such. */
  private boolean mayCombine(int polynomial) {
    return nodes.isVariable(polynomial) || formula.parents().count(polynomial) > 1;
  }

  private void readComparison(int fact) {
    int polynomial = nodes.child(fact, 0);
    Rational number = nodes.number(fact);
    Kind kind = nodes.kind(fact);
    if (kind == Kind.EQUALS_NUMBER) {
      if (!isNegative(fact)) {
        confine(polynomial, number, number);
      }
    } else if (!isNegative(fact)) {
      interval(polynomial).raiseLow(number, kind == Kind.GREATER);
    } else if (isInteger(polynomial)) {
      interval(polynomial).lowerHigh(number.plus(Rational.ONE.negate()), false);
    } else {
      interval(polynomial).lowerHigh(number, kind == Kind.AT_LEAST);
    }
  }

  private void readListedRange(int clause) {
    int polynomial = listedTerm(nodes, clause);
    if (polynomial < 0 || !isInteger(polynomial)) {
      return;
    }
    Rational low = nodes.number(nodes.child(clause, 0));
    Rational high = low;
    for (int i = 1; i < nodes.childCount(clause); i++) {
      Rational number = nodes.number(nodes.child(clause, i));
      low = number.compareTo(low) < 0 ? number : low;
      high = number.compareTo(high) > 0 ? number : high;
    }
    if (low.plus(Rational.of(nodes.childCount(clause) - 1)).equals(high)) {
      confine(polynomial, low, high);
      listedRanges.add(clause);
    }
  }

  /** The polynomial p of a clause {@code p = k1 or ... or p = kn}, or -1 for any other clause. */
  private static int listedTerm(Nodes nodes, int clause) {
    int polynomial = -1;
    for (int i = 0; i < nodes.childCount(clause); i++) {
      int literal = nodes.child(clause, i);
      if (isNegative(literal)
          || nodes.kind(literal) != Kind.EQUALS_NUMBER
          || (i > 0 && nodes.child(literal, 0) != polynomial)) {
        return -1;
      }
      polynomial = nodes.child(literal, 0);
    }
    return polynomial;
  }

  private void skipExcludedEnds(int polynomial, Interval interval) {
    Rational step = isInteger(polynomial) ? Rational.ONE : Rational.ZERO;
    for (Rational end = interval.low();
        end != null && !interval.excludesLow() && isExcluded(polynomial, end);
        end = interval.low()) {
      interval.raiseLow(end.plus(step), step.signum() == 0);
    }
    for (Rational end = interval.high();
        end != null && !interval.excludesHigh() && isExcluded(polynomial, end);
        end = interval.high()) {
      interval.lowerHigh(end.plus(step.negate()), step.signum() == 0);
    }
  }

  private boolean isExcluded(int polynomial, Rational number) {
    return formula.isFact(negate(arithmetic.equalsNumber(polynomial, number)));
  }

  private Formula tightened() {
    if (intervals.isEmpty()) {
      return formula;
    }
    if (intervals.values().stream().anyMatch(Interval::isEmpty)) {
      return formula.with(IntList.of(FALSE));
    }
    Rewrite rewrite = new Rewrite(formula);
    rewrite.run(this::truthValue);
    IntArrayList facts = rewrite.factImages();
    intervals.forEach((polynomial, interval) -> state(rewrite.image(polynomial), interval, facts));
    return formula.with(facts);
  }

  private int truthValue(int ref) {
    Kind kind = nodes.kind(ref);
    Interval interval = kind.isComparison() ? intervals.get(nodes.child(ref, 0)) : null;
    if (interval == null) {
      return listedRanges.contains(ref) ? TRUE : Rewrite.KEEP;
    }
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

  private void confine(int polynomial, Rational low, Rational high) {
    interval(polynomial).raiseLow(low, false);
    interval(polynomial).lowerHigh(high, false);
  }

  private Interval interval(int polynomial) {
    return intervals.computeIfAbsent(polynomial, unused -> new Interval());
  }

  private boolean isInteger(int polynomial) {
    return nodes.sort(polynomial).equals(Sort.INT);
  }
}
