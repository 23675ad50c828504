package symbreak.portfolio;

import java.util.ArrayList;
import java.util.List;
import symbreak.breaking.Strategy;

/** Every choice of who runs when and for how long. None of them can change an answer. */
final class Pacing {
  /** A reseeded lane that fails or gives up this often will go on doing so. */
  static final int RESEED_FAILURES = 3;

  private static final long FIRST_GRACE = 100;
  private static final long LATER_GRACE = 400;
  private static final long LEADING_SLICE = 4000;
  private static final long OTHER_SLICE = 2500;
  private static final long RESEED_SLICE = 1500;

  /** Nonlinear queries are won at once or not at all, so more lanes get a short turn. */
  private static final long NONLINEAR_SLICE = 1400;

  private static final long BYTES_PER_MILLISECOND = 1000;
  private static final long DEFAULT_SWITCH = 10_000;
  private static final long LONG_OVERTIME = 60_000;

  private Pacing() {}

  /**
   * The milliseconds that the plain lane has to itself. Later checks get more: losing one costs a
   * rebuilt plain lane, and what it had learnt.
   */
  static long grace(boolean firstCheck) {
    return firstCheck ? FIRST_GRACE : LATER_GRACE;
  }

  /** The order of the first turns, given the predicate strategies, most promising first. */
  static List<Strategy> order(List<Strategy> ranked, boolean nonlinear) {
    List<Strategy> order = new ArrayList<>(ranked);
    order.add(Math.min(nonlinear ? 1 : 2, order.size()), Strategy.RESEED);
    return order;
  }

  /**
   * Whether a lane leaves the plain lane's engine. On nonlinear queries neither of z3's dominates,
   * and order constraints help its incremental core most. Reseeded lanes alternate, so that the
   * control has the same choice as the predicates.
   */
  static boolean usesOtherEngine(Strategy strategy, int seed, boolean nonlinear) {
    return nonlinear
        && strategy != Strategy.REVERSED
        && (strategy != Strategy.RESEED || seed % 2 == 1);
  }

  /**
   * The milliseconds of one turn. A lane with predicates goes on where it stopped; a reseeded one
   * starts again, so its turns grow more slowly, to try more seeds.
   *
   * @param rank the number of lanes that had a first turn before this one
   * @param turn the number of turns that this strategy has had
   * @param bytes the size of the query, which a lane must read before it can solve
   */
  static long slice(Strategy strategy, int rank, int turn, boolean nonlinear, long bytes) {
    return bytes / BYTES_PER_MILLISECOND + solvingSlice(strategy, rank, turn, nonlinear);
  }

  private static long solvingSlice(Strategy strategy, int rank, int turn, boolean nonlinear) {
    if (strategy == Strategy.RESEED) {
      return (long) (RESEED_SLICE * Math.pow(1.5, Math.min(turn, 40)));
    }
    return (nonlinear ? NONLINEAR_SLICE : rank == 0 ? LEADING_SLICE : OTHER_SLICE)
        << Math.min(turn, 24);
  }

  /** With one job, the plain lane's turn after another lane's turn of this length. */
  static long plainSlice(long otherSlice) {
    return otherSlice;
  }

  /** The first phase of the hybrid schedule, given the time that the query has, if limited. */
  static long switchAfter(long available) {
    return available > Clock.NEVER / 2 ? DEFAULT_SWITCH : available / 2;
  }

  /**
   * How long the others may go on after the plain lane has given up, if no deadline says. Verifiers
   * get unknown as their usual "no", so a stand-in at most doubles the wait for it.
   */
  static long overtime(long plainMillis, boolean hurried) {
    return hurried ? plainMillis : LONG_OVERTIME + 10 * plainMillis;
  }
}
