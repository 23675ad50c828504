package symbreak.portfolio;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import symbreak.backend.Solver;
import symbreak.smtlib.reading.Command;
import symbreak.term.Declined;
import symbreak.term.Query;

/**
 * Runs one check under the schedule. Each <em>seat</em> is a thread that runs one lane of the
 * {@link Rota} at a time. All waiting is on the session's {@link Progress}, which also guards the
 * fields here.
 */
final class Contest {
  private final Run run;
  private final Settings settings;
  private final Progress progress;
  private final Check check;
  private final Solver plain;
  private final Rota rota;
  private final long deadline;
  private final List<Thread> seats = new ArrayList<>();
  private int occupiedSeats;
  private boolean plainStarted;
  private boolean plainPaused;
  private boolean over;
  private @Nullable Challenger winner;

  Contest(Run run, Check check, Function<List<Command>, Query> reader) {
    this.run = run;
    this.check = check;
    settings = run.settings();
    progress = run.progress();
    plain = check.plain.solver();
    plainStarted = !settings.holdsChecks();
    rota = new Rota(run, check, reader);
    long backendDeadline = Math.min(run.backendDeadline(), Clock.after(check.began, check.limit));
    deadline = Math.min(run.deadline(), backendDeadline);
  }

  /** The lane that beat the plain one; null if the plain lane is to give the reply. */
  @Nullable Challenger findWinner() throws InterruptedException {
    try {
      switch (settings.schedule) {
        case RACE -> {
          startPlain();
          awaitPlain(settings.crossCheck ? check.began : Math.min(check.graceEnd, deadline));
          compete(Math.max(1, settings.jobs - 1), deadline);
        }
        case HYBRID -> hybrid();
        case BROKEN -> compete(1, deadline);
        case PLAIN -> {}
      }
    } finally {
      synchronized (progress) {
        over = true;
      }
      seats.forEach(Thread::interrupt);
      rota.close(winner == null ? null : winner.solver());
    }
    return winner;
  }

  /** Lets the plain lane run until it replies; null if the run ends first. */
  @Nullable Reply plainReply() throws InterruptedException {
    synchronized (progress) {
      setPlainPaused(false);
    }
    if (Clock.now() < run.deadline()) {
      startPlain();
    }
    return awaitPlain(run.deadline());
  }

  private void hybrid() throws InterruptedException {
    long first =
        settings.switchAfter > 0
            ? settings.switchAfter
            : Pacing.switchAfter(deadline - check.began);
    long switchTime = Math.min(deadline, check.began + first);
    if (settings.plainFirst) {
      startPlain();
      awaitPlain(switchTime);
    }
    compete(1, settings.plainFirst ? deadline : switchTime);
  }

  /** The feeder is waiting for the decision whenever it has left the check to us to send. */
  private void startPlain() {
    synchronized (progress) {
      if (plainStarted) {
        return;
      }
      plainStarted = true;
    }
    check.plain.solve(check);
    plain.flush();
  }

  private @Nullable Reply awaitPlain(long until) throws InterruptedException {
    synchronized (progress) {
      while (check.plainReply == null && !progress.isFinished() && Clock.await(progress, until)) {
        // Woken when it replies.
      }
      return check.plainReply;
    }
  }

  private void compete(int seatCount, long until) throws InterruptedException {
    long end = until;
    boolean plainOut = false;
    synchronized (progress) {
      for (int i = 0; i < seatCount && !isSettled() && Clock.now() < end; i++) {
        addSeat();
      }
      do {
        Reply reply = check.plainReply;
        if (reply != null && !plainOut && !isSettled() && occupiedSeats > 0) {
          plainOut = true;
          end = Math.min(end, goOnWithoutPlain(reply));
        }
      } while (!isSettled() && occupiedSeats > 0 && Clock.await(progress, end));
    }
  }

  /** Gives the plain lane's core to the others, and says how long they may go on. */
  private long goOnWithoutPlain(Reply reply) {
    boolean crashed = reply.answer() == null;
    // It may have later commands in its pipe.
    setPlainPaused(true);
    rota.stopReseeding(crashed);
    if (!sharesOneCore()) {
      addSeat();
    }
    boolean hurried = settings.standIn && !crashed;
    return deadline < Clock.NEVER && !hurried
        ? deadline
        : Clock.now() + Pacing.overtime(Clock.now() - check.began, hurried);
  }

  private boolean isSettled() {
    return winner != null
        || check.signalled
        || progress.isFinished()
        || (check.plainReply != null && check.plainReply.isFinal(settings.standIn));
  }

  private boolean sharesOneCore() {
    return settings.jobs == 1 || settings.schedule != Schedule.RACE;
  }

  private void setPlainPaused(boolean paused) {
    if (paused != plainPaused) {
      plainPaused = paused;
      plain.signal(paused ? "STOP" : "CONT");
    }
  }

  private void addSeat() {
    occupiedSeats++;
    seats.add(Threads.start("seat", this::occupySeat));
  }

  private void occupySeat() {
    try {
      for (Challenger lane = rota.next(); lane != null; lane = rota.next()) {
        if (!takeTurn(lane)) {
          return;
        }
      }
    } catch (Declined e) {
      run.statistics().put("declined", String.valueOf(e.getMessage()));
    } catch (IOException | InterruptedException | OutOfMemoryError e) {
      // The contest is over, or there is no room for another lane. The plain lane goes on.
    } finally {
      synchronized (progress) {
        occupiedSeats--;
        progress.notifyAll();
      }
    }
  }

  /** Says whether the contest goes on after the turn. */
  private boolean takeTurn(Challenger lane) throws InterruptedException {
    synchronized (progress) {
      if (over || isSettled()) {
        return false;
      }
      setPlainPaused(plainPaused || (sharesOneCore() && plainStarted));
    }
    long start = Clock.now();
    if (!lane.takeTurn(start + rota.slice(lane), this::consider)) {
      rota.requeue(lane);
    } else if (isDecisive(lane)) {
      consider(lane);
      return false;
    } else {
      lane.solver().kill();
      rota.drop(lane);
    }
    if (sharesOneCore() && settings.schedule == Schedule.RACE) {
      synchronized (progress) {
        setPlainPaused(!over && check.plainReply != null);
      }
      awaitPlain(Clock.now() + Pacing.plainSlice(Clock.now() - start));
    }
    return true;
  }

  private boolean isDecisive(Challenger lane) {
    Reply reply = lane.reply();
    return reply != null && (reply.isDefinite() || settings.schedule == Schedule.BROKEN);
  }

  private void consider(Challenger lane) {
    boolean decisive = isDecisive(lane);
    synchronized (progress) {
      if (decisive && !over && !isSettled()) {
        winner = lane;
        progress.notifyAll();
      }
    }
  }
}
