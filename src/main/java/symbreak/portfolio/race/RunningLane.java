package symbreak.portfolio.race;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A lane on a thread of its own, which starts with its first turn. */
final class RunningLane<L extends Lane> {
  private final L lane;
  private final RaceClock clock;
  private final Consumer<L> whenAnswered;
  private @Nullable Thread thread;
  private boolean paused;
  private boolean returned;
  private boolean ended;

  RunningLane(L lane, RaceClock clock, Consumer<L> whenAnswered) {
    this.clock = clock;
    this.lane = lane;
    this.whenAnswered = whenAnswered;
  }

  L lane() {
    return lane;
  }

  /** Lets the lane run until it has ended or the time is up. It is not paused then. */
  synchronized void runUntil(long deadline) throws InterruptedException {
    if (thread == null && !returned) {
      thread = clock.start("lane", this::work);
    }
    resume();
    while (!ended && clock.await(this, deadline)) {
      // Woken when it ends.
    }
  }

  /** Whether the lane is over, and its answer, if any, has been passed on. */
  synchronized boolean hasEnded() {
    return ended;
  }

  synchronized void pause() {
    if (!returned && !paused) {
      paused = true;
      lane.pause();
    }
  }

  /** Ends the lane, unless it has just answered: it may then be the winner. */
  synchronized void abandon() {
    if (!returned) {
      kill();
    }
  }

  synchronized void kill() {
    returned = true;
    lane.kill();
    if (thread != null) {
      thread.interrupt();
    }
  }

  private void resume() {
    if (paused) {
      paused = false;
      lane.resume();
    }
  }

  private void work() {
    boolean answered = false;
    try {
      answered = lane.run();
    } catch (InterruptedException | OutOfMemoryError e) {
      // The lane has failed, like one whose solver crashes.
    } finally {
      finish(answered);
    }
  }

  private void finish(boolean answered) {
    boolean counts;
    synchronized (this) {
      counts = answered && !returned;
      returned = true;
      resume();
    }
    if (counts) {
      whenAnswered.accept(lane);
    } else {
      lane.kill();
    }
    synchronized (this) {
      ended = true;
      clock.wake(this);
    }
  }
}
