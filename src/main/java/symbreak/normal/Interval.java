package symbreak.normal;

import org.jspecify.annotations.Nullable;
import symbreak.logic.term.Rational;

/** The range to which facts confine one term. A null end is unbounded. */
public final class Interval {
  private @Nullable Rational low;
  private @Nullable Rational high;
  private boolean lowExcluded;
  private boolean highExcluded;

  public @Nullable Rational low() {
    return low;
  }

  public @Nullable Rational high() {
    return high;
  }

  /** The distance between the ends, or null if one is missing. */
  public @Nullable Rational width() {
    return low == null || high == null ? null : high.plus(low.negate());
  }

  boolean excludesLow() {
    return lowExcluded;
  }

  boolean excludesHigh() {
    return highExcluded;
  }

  void raiseLow(Rational bound, boolean excluded) {
    if (!liesAbove(bound, excluded)) {
      low = bound;
      lowExcluded = excluded;
    }
  }

  void lowerHigh(Rational bound, boolean excluded) {
    if (!liesBelow(bound, excluded)) {
      high = bound;
      highExcluded = excluded;
    }
  }

  /** Whether every member is at least {@code bound}, or greater if {@code strictly}. */
  boolean liesAbove(Rational bound, boolean strictly) {
    int order = low == null ? -1 : low.compareTo(bound);
    return order > 0 || (order == 0 && (lowExcluded || !strictly));
  }

  /** Whether every member is at most {@code bound}, or less if {@code strictly}. */
  boolean liesBelow(Rational bound, boolean strictly) {
    int order = high == null ? 1 : high.compareTo(bound);
    return order < 0 || (order == 0 && (highExcluded || !strictly));
  }

  boolean contains(Rational number) {
    return !liesAbove(number, true) && !liesBelow(number, true);
  }

  boolean isEmpty() {
    return low != null && liesBelow(low, !lowExcluded);
  }
}
