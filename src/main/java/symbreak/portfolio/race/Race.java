package symbreak.portfolio.race;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import symbreak.engine.process.Clock;
import symbreak.portfolio.race.PlainLane.State;

/**
 * Runs the lanes of one query under a schedule. Each <em>job</em> beside the plain lane is a thread
 * that gives one lane after another its turn. No choice made here can change an answer.
 */
public final class Race<L extends Lane> {
  private static final long DEFAULT_SWITCH_MILLIS = 10_000;
  private static final long LONG_OVERTIME_MILLIS = 60_000;
  private static final long CONFIRMATION_MILLIS = 15_000;

  /**
   * The times of one query, on the {@link Clock}.
   *
   * @param began when the plain lane could have started on it
   * @param hurried whether the client takes unknown as its usual "no", as verifiers do, so that the
   *     wait for it must at most double
   */
  public record Times(long began, long deadline, boolean hurried) {}

  private final Rules rules;
  private final Times times;
  private final PlainLane plain;
  private final Turns<L> turns;
  private final Share share;
  private final Statistics statistics;
  private final RaceClock clock;

  private final List<Thread> jobs = new ArrayList<>();
  private final List<RunningLane<L>> admitted = new ArrayList<>();
  private int activeJobs;
  private boolean plainStarted;
  private boolean plainPaused;

  /** Since when the plain lane has worked without that being reported; never, if it is at rest. */
  private long plainWorksSince = Clock.NEVER;

  private boolean over;
  private @Nullable L winner;

  /** {@code lineup} is called when the first turn is due, and may take long. */
  public Race(
      Rules rules,
      Times times,
      PlainLane plain,
      Supplier<List<Turn<L>>> lineup,
      Statistics statistics) {
    this(rules, times, plain, lineup, statistics, RaceClock.SYSTEM, new Load.OfSystem());
  }

  Race(
      Rules rules,
      Times times,
      PlainLane plain,
      Supplier<List<Turn<L>>> lineup,
      Statistics statistics,
      RaceClock clock,
      Load load) {
    this.clock = clock;
    this.statistics = statistics;
    this.rules = rules;
    this.times = times;
    this.plain = plain;
    turns = new Turns<>(lineup, this::admit);
    share = new Share(rules.yields() && !rules.sharesOneCore(), plain, clock, load);
    plain.watch(this::wake);
  }

  /**
   * The lane that beat the plain one, with all others killed; null if the plain lane is to reply.
   * That one is left running, or not yet started.
   */
  public @Nullable L run() throws InterruptedException {
    try {
      switch (rules.schedule()) {
        case RACE -> {
          startPlain();
          compete(Math.max(1, rules.jobs() - 1), times.deadline());
        }
        case HYBRID -> hybrid();
        case BROKEN -> compete(1, times.deadline());
        case LANES_FIRST -> compete(1, switchTime());
        case PLAIN -> {}
      }
    } finally {
      close();
    }
    return winner;
  }

  private void hybrid() throws InterruptedException {
    if (rules.plainFirst()) {
      startPlain();
      awaitPlain(switchTime());
    }
    compete(1, rules.plainFirst() ? times.deadline() : switchTime());
  }

  private long switchTime() {
    long available = times.deadline() - times.began();
    long usual = available > Clock.NEVER / 2 ? DEFAULT_SWITCH_MILLIS : available / 2;
    long first = rules.switchAfterMillis() > 0 ? rules.switchAfterMillis() : usual;
    return times.began() + Math.min(first, available);
  }

  private void startPlain() {
    plain.start();
    synchronized (this) {
      plainStarted = true;
      plainWorksSince = times.began();
      reportPlainWork();
    }
  }

  private synchronized void awaitPlain(long until) throws InterruptedException {
    while (plain.state() == State.OPEN && clock.await(this, until)) {
      // Woken when its state changes.
    }
  }

  private synchronized void compete(int jobCount, long until) throws InterruptedException {
    long end = until;
    boolean plainOut = false;
    for (int i = 0; i < jobCount && !isSettled() && clock.now() < end; i++) {
      addJob();
    }
    do {
      State state = plain.state();
      if (state != State.OPEN && !plainOut && !isSettled() && activeJobs > 0) {
        plainOut = true;
        end = Math.min(end, goOnWithoutPlain(state));
      }
    } while (!isSettled() && activeJobs > 0 && clock.await(this, end));
  }

  /** Gives the plain lane's core to the others, and says how long they may go on. */
  private long goOnWithoutPlain(State state) {
    boolean crashed = state == State.CRASHED;
    // It may have later commands in its pipe.
    setPlainPaused(true);
    // After a crash one restarting lane is still due, to take its place.
    turns.limitRestarts(crashed ? 1 : 0);
    if (!rules.sharesOneCore() && !share.isCrowded()) {
      addJob();
    }
    share.lift();
    long plainMillis = clock.now() - times.began();
    if (times.hurried() && !crashed) {
      return clock.now() + plainMillis;
    }
    long overtime = state == State.UNCONFIRMED ? CONFIRMATION_MILLIS : LONG_OVERTIME_MILLIS;
    return times.deadline() < Clock.NEVER || state == State.UNQUALIFIED
        ? times.deadline()
        : clock.now() + overtime + 10 * plainMillis;
  }

  private void addJob() {
    activeJobs++;
    jobs.add(clock.start("job", this::giveTurns));
  }

  private void giveTurns() {
    try {
      do {
        share.await();
      } while (giveTurn());
    } catch (InterruptedException | OutOfMemoryError e) {
      // The race is over, or there is no room for another lane. The plain lane goes on.
    } finally {
      synchronized (this) {
        activeJobs--;
        clock.wake(this);
      }
    }
  }

  /** Says whether another turn may follow. */
  private boolean giveTurn() throws InterruptedException {
    Turns.Granted<L> turn =
        turns.next(
            (long) ((double) (times.deadline() - clock.now()) * Math.max(0.5, rules.jobs() - 1)));
    synchronized (this) {
      if (turn == null || over || isSettled()) {
        return false;
      }
      setPlainPaused(plainPaused || (rules.sharesOneCore() && plainStarted));
    }
    long start = clock.now();
    share.run(turn.running(), rules.schedule().hasOneLane() ? Clock.NEVER : turn.millis());
    turns.release(turn);
    synchronized (this) {
      if (rules.jobs() == 1 && rules.schedule() == Schedule.RACE && !over && !isSettled()) {
        setPlainPaused(plain.state() != State.OPEN);
        awaitPlain(2 * clock.now() - start);
      }
      return !rules.schedule().hasOneLane() && !isSettled();
    }
  }

  private synchronized @Nullable RunningLane<L> admit(L lane) {
    if (over) {
      lane.kill();
      return null;
    }
    RunningLane<L> running = new RunningLane<>(lane, clock, this::consider);
    admitted.add(running);
    return running;
  }

  private synchronized void consider(L lane) {
    if (!over && !isSettled()) {
      winner = lane;
      clock.wake(this);
    }
  }

  /** It is also called after the race, if the plain lane goes on alone. */
  private synchronized void wake() {
    reportPlainWork();
    clock.wake(this);
  }

  private boolean isSettled() {
    return winner != null || plain.state() == State.SETTLED;
  }

  private void setPlainPaused(boolean paused) {
    if (paused != plainPaused) {
      plainPaused = paused;
      reportPlainWork();
      if (paused) {
        plain.pause();
      } else {
        plain.resume();
      }
    }
  }

  /** Follows each change in whether the plain lane works. */
  private void reportPlainWork() {
    long now = clock.now();
    statistics.addWork(Statistics.PLAIN, Math.max(0, now - plainWorksSince));
    boolean runs = over ? winner == null : plainStarted && !plainPaused;
    plainWorksSince = runs && plain.state() == State.OPEN ? now : Clock.NEVER;
  }

  private synchronized void close() {
    over = true;
    if (share.hasYielded()) {
      statistics.put("yielded", "no core was free for other lanes; --jobs 2 runs them anyway");
    }
    jobs.forEach(Thread::interrupt);
    for (RunningLane<L> running : admitted) {
      if (running.lane() != winner) {
        running.kill();
      }
    }
    setPlainPaused(false);
    reportPlainWork();
  }
}
