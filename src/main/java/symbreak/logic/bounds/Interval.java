package symbreak.logic.bounds;

import org.jspecify.annotations.Nullable;
import symbreak.logic.term.Rational;

/** The numbers between two ends. A null end is unbounded. */
public record Interval(
    @Nullable Rational low, boolean excludesLow, @Nullable Rational high, boolean excludesHigh) {
  static final Interval ALL = new Interval(null, false, null, false);
  static final Interval EMPTY = new Interval(Rational.ONE, false, Rational.ZERO, false);

  /** The distance between the ends, or null if one is missing. */
  public @Nullable Rational width() {
    return low == null || high == null ? null : high.minus(low);
  }

  /** Whether every member is at least {@code bound}, or greater if {@code strictly}. */
  public boolean liesAbove(Rational bound, boolean strictly) {
    int order = low == null ? -1 : low.compareTo(bound);
    return order > 0 || (order == 0 && (excludesLow || !strictly));
  }

  /** Whether every member is at most {@code bound}, or less if {@code strictly}. */
  public boolean liesBelow(Rational bound, boolean strictly) {
    int order = high == null ? 1 : high.compareTo(bound);
    return order < 0 || (order == 0 && (excludesHigh || !strictly));
  }

  public boolean contains(Rational number) {
    return !liesAbove(number, true) && !liesBelow(number, true);
  }

  public boolean isEmpty() {
    return low != null && liesBelow(low, !excludesLow);
  }

  /** The least interval around both. */
  Interval hull(Interval other) {
    Interval lower = low != null && !other.liesAbove(low, excludesLow) ? other : this;
    Interval upper = high != null && !other.liesBelow(high, excludesHigh) ? other : this;
    return new Interval(lower.low, lower.excludesLow, upper.high, upper.excludesHigh);
  }
}
