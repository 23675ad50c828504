package symbreak.portfolio;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import symbreak.backend.Solver;

/**
 * Where the threads of a session meet, and the monitor they wait on. Each check is decided exactly
 * once: by the plain lane's reader if it is answered in its grace time, which wakes nobody, and
 * otherwise by a {@link Contest}.
 */
final class Progress {
  /** A lane other than the plain one has answered a check, and takes the commands after it. */
  record Handover(Check check, Solver winner, boolean unsat) {}

  private final Settings settings;
  private @Nullable Check latest;
  private boolean idle;
  private volatile @Nullable Handover handover;
  private volatile boolean finished;
  private int exitCode;
  private @Nullable IOException failure;

  Progress(Settings settings) {
    this.settings = settings;
  }

  /** The plain lane has reached a check. */
  synchronized void begin(Check check) {
    check.began = Clock.now();
    check.graceEnd = check.began + Pacing.grace(latest == null);
    latest = check;
    if (idle || settings.holdsChecks()) {
      idle = false;
      notifyAll();
    }
  }

  /** The plain lane has replied. Waits for the decision, and says whether that reply stands. */
  synchronized boolean report(Check check, Reply reply) throws InterruptedException {
    boolean stands = reply.isFinal(settings.standIn) || (settings.standIn && !reply.hasEnded());
    if (stands && !check.contested && !settings.holdsChecks()) {
      check.decided = true;
      return true;
    }
    check.plainReply = reply;
    notifyAll();
    while (!check.decided && !finished) {
      wait();
    }
    return check.plainWon;
  }

  /** The next check that needs a contest; null when the run is over or the deadline has come. */
  synchronized @Nullable Check awaitContest(long deadline) throws InterruptedException {
    while (!finished && Clock.now() < deadline) {
      Check check = latest;
      // Sleeping out the grace time of a check already answered spares a wake-up per quick query.
      boolean inGrace = check != null && Clock.now() < check.graceEnd;
      if (check != null
          && !check.decided
          && (!inGrace || check.plainReply != null || settings.holdsChecks())) {
        check.contested = true;
        return check;
      }
      idle = !inGrace;
      Clock.await(this, check != null && inGrace ? Math.min(deadline, check.graceEnd) : deadline);
    }
    return null;
  }

  /** Ends a contest: with a handover, or with null in favour of the plain lane. */
  synchronized void decide(Check check, @Nullable Handover next) {
    check.decided = true;
    check.plainWon = next == null;
    handover = next;
    notifyAll();
  }

  /** Waits until a check that was sent is decided, or will never be because its lane has lost. */
  synchronized void awaitDecision(Check check) throws InterruptedException {
    // Quick answers wake nobody, so this polls.
    while (!check.decided && handover == null && !finished) {
      wait(Pacing.grace(true));
    }
  }

  boolean hasHandover() {
    return handover != null;
  }

  synchronized @Nullable Handover takeHandover() {
    Handover taken = handover;
    handover = null;
    return taken;
  }

  /** The check that is being solved, if any. */
  synchronized @Nullable Check pending() {
    return latest == null || latest.decided ? null : latest;
  }

  synchronized void noteSignal() {
    if (latest != null) {
      latest.signalled = true;
      notifyAll();
    }
  }

  /** Ends the run. The first call counts. */
  synchronized void finish(int code) {
    if (!finished) {
      exitCode = code;
      finished = true;
      notifyAll();
    }
  }

  /** Notes why the script could not be run to its end. */
  synchronized void fail(IOException cause) {
    if (failure == null && !finished) {
      failure = cause;
    }
  }

  boolean isFinished() {
    return finished;
  }

  synchronized int exitCode() throws IOException {
    if (failure != null) {
      throw failure;
    }
    return exitCode;
  }
}
