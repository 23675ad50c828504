package symbreak.portfolio.race;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * What analysis and the other lanes may use of the machine. While a core is free, that is all of
 * it. Otherwise they would slow down somebody's solver, so they get a fixed fraction of the plain
 * lane's processor time, which still lets them win in the end.
 */
final class Share {
  private static final int FRACTION = 6;

  /** About what analysis costs in a cold JVM. It cannot be paused, so it is saved up for. */
  private static final long ENTRY_MILLIS = 350;

  /** The kernel counts in steps of 10 ms, so shorter looks are mostly noise. */
  private static final long FIRST_LOOK_MILLIS = 60;

  private static final long LOOK_MILLIS = 100;

  /** Looking costs time too, so it grows rarer while the machine stays crowded. */
  private static final long RAREST_LOOK_MILLIS = 1600;

  private final PlainLane plain;
  private final RaceClock clock;
  private final Load load;
  private volatile boolean yields;
  private volatile boolean crowded = true;
  private Load.@Nullable Reading first;
  private volatile long nextLook;
  private long lookMillis = LOOK_MILLIS;
  private boolean lastLookCrowded;
  private boolean entered;
  private boolean inCredit;
  private volatile boolean hasYielded;

  Share(boolean yields, PlainLane plain, RaceClock clock, Load load) {
    this.yields = yields;
    this.plain = plain;
    this.clock = clock;
    this.load = load;
  }

  boolean isCrowded() {
    return yields && crowded;
  }

  /** Whether the other lanes had to wait for want of a core. */
  boolean hasYielded() {
    return hasYielded;
  }

  /** The plain lane cannot answer, so the others need not spare it. */
  void lift() {
    yields = false;
  }

  /** Waits until there is time to spend. */
  void await() throws InterruptedException {
    while (!allows()) {
      // In short naps, so as to notice when the share is lifted.
      clock.sleep(Math.max(1, Math.min(nextLook - clock.now(), LOOK_MILLIS)));
    }
  }

  /** Lets a lane run for so long, not counting the pauses in which it yields. */
  void run(RunningLane<?> lane, long millis) throws InterruptedException {
    for (long left = millis; left > 0 && !lane.hasEnded(); ) {
      if (!allows()) {
        lane.pause();
        await();
      }
      long start = clock.now();
      lane.runUntil(start + (yields ? Math.min(left, LOOK_MILLIS) : left));
      left -= clock.now() - start;
    }
  }

  private synchronized boolean allows() {
    if (plain.needsOthers()) {
      lift();
    }
    if (yields && clock.now() >= nextLook) {
      try {
        look();
      } catch (IOException | RuntimeException e) {
        // This system does not tell.
        yields = false;
      }
    }
    boolean allowed = !isCrowded() || inCredit;
    entered |= allowed;
    return allowed;
  }

  private void look() throws IOException {
    Load.Reading now = load.read(plain.pid());
    if (first == null) {
      first = now;
      crowded = now.crowded();
      nextLook = clock.now() + FIRST_LOOK_MILLIS;
    } else {
      // One look can mislead: a lane that has just been killed is counted as a stranger.
      crowded = now.crowded() && lastLookCrowded;
      long spent = now.otherMillis() - first.otherMillis() + (entered ? 0 : ENTRY_MILLIS);
      inCredit = spent < (now.plainMillis() - first.plainMillis()) / FRACTION;
      boolean waits = crowded && !inCredit;
      nextLook = clock.now() + (waits ? lookMillis : LOOK_MILLIS);
      lookMillis = waits ? Math.min(2 * lookMillis, RAREST_LOOK_MILLIS) : LOOK_MILLIS;
      hasYielded |= crowded;
    }
    lastLookCrowded = now.crowded();
  }
}
