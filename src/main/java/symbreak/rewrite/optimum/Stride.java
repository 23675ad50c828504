package symbreak.rewrite.optimum;

import symbreak.logic.term.Declined;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;

/**
 * Chooses the limits that one lane tries for one objective. A refutation costs more the nearer it
 * is to the optimum, so two in a row are followed by a single step, which may end the search.
 */
public final class Stride {
  /** Costs that have grown by this many bits are taken to chase an optimum that nothing attains. */
  private static final int MOST_GROWTH = 160;

  /** Steps this long that have met no floor grow faster. */
  private static final int FAR_BITS = 16;

  private static final Rational TWO = Rational.of(2);
  private static final Rational THREE = Rational.of(3);

  private final boolean bisects;
  private final boolean dense;
  private final int mostBits;

  /** How far the next limit may lie below the best cost. */
  private Rational length;

  private int refutedInARow;
  private int tries;
  private boolean floorless;

  /**
   * Starts on a gap.
   *
   * @param bisects whether to go for the middle of the gap at once, or to work up to it from steps
   * @param sort that of the objective
   */
  public Stride(Gap gap, boolean bisects, Sort sort) {
    this.bisects = bisects;
    dense = sort.equals(Sort.REAL);
    Rational floor = gap.floor();
    mostBits = MOST_GROWTH + gap.best().bitLength() + (floor == null ? 0 : floor.bitLength());
    length = bisects ? Rational.ONE.max(gap.best().abs().dividedBy(TWO)) : Rational.ZERO;
  }

  /** A limit that the floor meets and the best cost does not. */
  public Limit next(Gap gap) {
    Rational best = gap.best();
    if (best.bitLength() > mostBits) {
      throw new Declined("an optimum seems to be infinite, infinitesimal or irrational");
    }
    if (refutedInARow >= 2 || length.signum() == 0) {
      return new Limit(best, true);
    }
    Rational floor = gap.floor();
    floorless = floor == null;
    Rational far = best.minus(length);
    if (floor == null) {
      // Most costs are never negative.
      return best.signum() > 0 && far.signum() < 0
          ? new Limit(Rational.ZERO, true)
          : new Limit(far.floor(), false);
    }
    Rational middle = floor.plus(best).dividedBy(TWO);
    if (!bisects && far.compareTo(middle) > 0) {
      return new Limit(dense ? far : far.floor(), false);
    }
    if (!dense) {
      return new Limit(middle.floor(), false);
    }
    // Halving never hits 1/3. As the gap shrinks, the optimum becomes its simplest fraction.
    Rational third = best.minus(floor).dividedBy(THREE);
    return switch (tries++ % 4) {
      case 2 -> new Limit(simplestBetween(floor, best), false);
      case 3 -> new Limit(floor, false);
      default -> new Limit(simplestBetween(floor.plus(third), best.minus(third)), false);
    };
  }

  /** Hears whether a solution was within the last limit. */
  public void note(boolean met) {
    refutedInARow = met ? 0 : refutedInARow + 1;
    if (met) {
      boolean runsAway = floorless && length.bitLength() > FAR_BITS;
      length = Rational.ONE.max(length.times(runsAway ? Rational.of(16) : TWO));
    } else if (!bisects) {
      length = Rational.ZERO;
    }
  }

  /** The fraction with the least denominator strictly between two numbers. */
  static Rational simplestBetween(Rational low, Rational high) {
    Rational whole = low.floor();
    Rational above = whole.plus(Rational.ONE);
    if (above.compareTo(high) < 0) {
      return above.max(low.plus(high).dividedBy(TWO).floor());
    }
    Rational from = inverse(high.minus(whole));
    Rational rest =
        whole.equals(low)
            ? from.floor().plus(Rational.ONE)
            : leastSimplestBetween(from, inverse(low.minus(whole)));
    return whole.plus(inverse(rest));
  }

  /** Among whole numbers the least, since it becomes a denominator. */
  private static Rational leastSimplestBetween(Rational low, Rational high) {
    Rational above = low.floor().plus(Rational.ONE);
    return above.compareTo(high) < 0 ? above : simplestBetween(low, high);
  }

  private static Rational inverse(Rational number) {
    return Rational.ONE.dividedBy(number);
  }
}
