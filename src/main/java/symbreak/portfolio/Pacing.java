package symbreak.portfolio;

import static symbreak.breaking.Strategy.CYCLIC;
import static symbreak.breaking.Strategy.MIRRORED;
import static symbreak.breaking.Strategy.RESEED;
import static symbreak.breaking.Strategy.REVERSED;
import static symbreak.breaking.Strategy.SKELETON;
import static symbreak.breaking.Strategy.THEORY;

import java.util.List;

/** Every choice of who runs when and for how long. None of them can change an answer. */
final class Pacing {
  /** A reseeded lane that fails or gives up this often will go on doing so. */
  static final int RESEED_FAILURES = 3;

  private static final long FIRST_GRACE = 100;
  private static final long LATER_GRACE = 400;
  private static final long BYTES_PER_MILLISECOND = 1000;
  private static final long DEFAULT_SWITCH = 10_000;
  private static final long LONG_OVERTIME = 60_000;

  private static final List<Entrant> LINEAR =
      List.of(
          new Entrant(CYCLIC, false, 1500),
          new Entrant(THEORY, false, 4000),
          new Entrant(REVERSED, false, 3500),
          new Entrant(MIRRORED, false, 800),
          reseed(1, false),
          new Entrant(SKELETON, false, 2500));

  /**
   * Nonlinear queries are won at once or not at all, so many lanes get a short turn. Neither of
   * z3's engines dominates on them, and added constraints help its incremental core most.
   */
  private static final List<Entrant> NONLINEAR =
      List.of(
          new Entrant(THEORY, true, 1400),
          new Entrant(CYCLIC, true, 800),
          new Entrant(REVERSED, false, 800),
          new Entrant(MIRRORED, true, 600),
          reseed(1, true),
          new Entrant(CYCLIC, false, 800),
          new Entrant(SKELETON, true, 800));

  private Pacing() {}

  /**
   * The milliseconds that the plain lane has to itself. Later checks get more: losing one costs a
   * rebuilt plain lane, and what it had learnt.
   */
  static long grace(boolean firstCheck) {
    return firstCheck ? FIRST_GRACE : LATER_GRACE;
  }

  /**
   * The order of the first turns. A guess leads on linear queries: it is settled quickly, and there
   * is none where the sizes of families do not divide, as in most counting arguments.
   */
  static List<Entrant> order(boolean nonlinear) {
    return nonlinear ? NONLINEAR : LINEAR;
  }

  /**
   * Reseeded lanes alternate engines, so that the control has the same choice as the predicates.
   */
  static Entrant reseed(int seed, boolean nonlinear) {
    return new Entrant(
        RESEED, nonlinear && seed % 2 == 1, (long) (1500 * Math.pow(1.5, Math.min(seed - 1, 40))));
  }

  /**
   * The milliseconds of one turn, twice those of the lane's last.
   *
   * @param turn the number of turns that the lane has had
   * @param bytes the size of the query, which a lane must read before it can solve
   */
  static long slice(Entrant entrant, int turn, long bytes) {
    return bytes / BYTES_PER_MILLISECOND + (entrant.firstSlice() << Math.min(turn, 24));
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
