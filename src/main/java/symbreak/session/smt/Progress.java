package symbreak.session.smt;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import symbreak.engine.process.Clock;
import symbreak.engine.process.Reply;
import symbreak.portfolio.race.PlainLane.State;
import symbreak.session.Settings;

/**
 * Where the threads of a session meet, and the monitor they wait on. Each check is decided exactly
 * once: by the plain lane's reader if it is answered in its grace time, which wakes nobody, and
 * otherwise by a {@link Referee}.
 */
final class Progress {
  /**
   * The milliseconds that the plain lane has to itself. Later checks get more: losing one costs a
   * rebuilt plain lane, and what it had learnt.
   */
  private static final long FIRST_GRACE = 100;

  private static final long LATER_GRACE = 400;

  private final Settings settings;
  private @Nullable Check latest;
  private boolean idle;
  private volatile @Nullable Winner winner;
  private volatile boolean finished;
  private long overtimeEnd = -Clock.NEVER;
  private volatile long expiry = Clock.NEVER;
  private int exitCode;
  private @Nullable IOException failure;

  Progress(Settings settings) {
    this.settings = settings;
  }

  /** The plain lane has reached a check. */
  synchronized void begin(Check check) {
    check.began = Clock.now();
    check.graceEnd = check.began + (latest == null ? FIRST_GRACE : LATER_GRACE);
    latest = check;
    if (idle || check.held) {
      idle = false;
      notifyAll();
    }
  }

  /** The plain lane has replied. Waits for the decision, and says whether that reply stands. */
  boolean report(Check check, Reply reply) throws InterruptedException {
    return report(check, reply, check.scrutiny.passes(reply));
  }

  private synchronized boolean report(Check check, Reply reply, boolean passed)
      throws InterruptedException {
    check.take(reply, passed);
    boolean stands = check.state() == State.SETTLED || (settings.standIn() && !reply.hasEnded());
    if (stands && !check.refereed && !check.held) {
      check.decided = true;
      check.answer = reply.status();
      if (check.awaited) {
        notifyAll();
      }
      return true;
    }
    notifyAll();
    while (!check.decided && !finished) {
      wait();
    }
    return check.plainWon;
  }

  /** The next check that needs a referee; null when the run is over or the deadline has come. */
  synchronized @Nullable Check awaitUndecided(long deadline) throws InterruptedException {
    while (!finished && Clock.now() < Math.min(deadline, expiry)) {
      Check check = latest;
      // Sleeping out the grace time of a check already answered spares a wake-up per quick query.
      boolean inGrace = check != null && Clock.now() < check.graceEnd;
      if (check != null && !check.decided && (!inGrace || check.reply() != null || check.held)) {
        check.refereed = true;
        return check;
      }
      idle = !inGrace;
      Clock.await(this, check != null && inGrace ? Math.min(deadline, check.graceEnd) : deadline);
    }
    return null;
  }

  /** The plain lane's reply; null if the time or the run ends first. */
  synchronized @Nullable Reply awaitReply(Check check, long until) throws InterruptedException {
    long began = Clock.now();
    while (check.reply() == null
        && !finished
        && Clock.await(this, began < expiry ? Math.min(until, expiry) : until)) {
      // Woken when it replies, and when the time is cut short.
    }
    return check.reply();
  }

  /** Decides for a winner, or with null for the plain lane. */
  synchronized void decide(Check check, @Nullable Winner next) {
    check.decided = true;
    check.plainWon = next == null;
    winner = next;
    notifyAll();
  }

  /** Waits until a check that was sent is decided, or will never be because its lane has lost. */
  synchronized void awaitDecision(Check check) throws InterruptedException {
    check.awaited = true;
    while (!check.decided && winner == null && !finished) {
      wait();
    }
  }

  /** Lets the run go on past its deadline, for the questions about a last answer. */
  synchronized void allowUntil(long end) {
    overtimeEnd = end;
  }

  synchronized boolean hasOvertime() {
    return overtimeEnd > -Clock.NEVER;
  }

  /** Waits out that time, unless the script ends or comes to another check. */
  synchronized void awaitOvertime() throws InterruptedException {
    idle = true;
    while (!finished && pending() == null && Clock.await(this, overtimeEnd)) {
      // Woken by either.
    }
  }

  boolean hasWinner() {
    return winner != null;
  }

  synchronized @Nullable Winner takeWinner() {
    Winner taken = winner;
    winner = null;
    return taken;
  }

  /** The check that is being solved, if any. */
  synchronized @Nullable Check pending() {
    return latest == null || latest.decided ? null : latest;
  }

  /** Leaves the open check to the plain lane, whose reaction to a signal is the reply. */
  synchronized void settle() {
    if (latest != null) {
      latest.settle();
    }
  }

  /**
   * Makes the time end now, if a check with objectives is open for the first time. Says whether.
   */
  synchronized boolean expire() {
    Check check = pending();
    boolean due = check != null && check.optimises && !hasExpired();
    if (due) {
      expiry = Clock.now();
      settle();
      notifyAll();
    }
    return due;
  }

  /** When the time was made to end; never, if it was not. */
  long expiry() {
    return expiry;
  }

  boolean hasExpired() {
    return expiry < Clock.NEVER;
  }

  /** Ends the run. The first call counts. */
  synchronized void finish(int code) {
    if (!finished) {
      exitCode = code;
      finished = true;
      settle();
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
