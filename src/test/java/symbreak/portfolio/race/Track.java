package symbreak.portfolio.race;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.function.LongPredicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import symbreak.engine.process.Clock;
import symbreak.portfolio.race.PlainLane.State;

/** One {@link Race} on a {@link VirtualClock}, with lanes that need a set amount of work. */
final class Track {
  static final long ENDLESS = Clock.NEVER;

  private final VirtualClock clock = new VirtualClock();
  private final Statistics statistics = new Statistics();
  private final List<Turn<Runner>> turns = new ArrayList<>();
  private final List<Runner> runners = new ArrayList<>();
  private final List<Stretch> stretches = new ArrayList<>();
  private final Plain plain = new Plain();
  private final Rules rules;
  private long deadline = Clock.NEVER;
  private long makingMillis;
  private boolean hurried;
  private Load load = pid -> reading(false);
  private long end;

  /** A time in which a lane worked without a pause. */
  private static final class Stretch {
    final String lane;
    final long from;
    long to = ENDLESS;

    Stretch(String lane, long from) {
      this.lane = lane;
      this.from = from;
    }
  }

  Track(Rules rules) {
    this.rules = rules;
  }

  /** A turn of a lane that answers after so much work. */
  Track lane(String name, long turnMillis, long needs) {
    return turn(new Turn<>(() -> make(name, needs, true), false, turnMillis));
  }

  /** A turn of a lane that gives up after so much work. */
  Track failing(String name, boolean restarts, long turnMillis, long needs) {
    return turn(new Turn<>(() -> make(name, needs, false), restarts, turnMillis));
  }

  /** A turn of lanes that are named r1, r2 and so on. */
  Track restarting(long turnMillis, long needs) {
    int[] made = {0};
    return turn(new Turn<>(() -> make("r" + ++made[0], needs, true), true, turnMillis));
  }

  /** One more turn for the lane of an earlier one. */
  Track again(int turn, long turnMillis) {
    return turn(new Turn<>(turns.get(turn).source(), false, turnMillis));
  }

  Track turn(Turn<Runner> turn) {
    turns.add(turn);
    return this;
  }

  /** The plain lane comes to this state after so much work. */
  Track plain(State outcome, long needs) {
    plain.outcome = outcome;
    plain.work.needs = needs;
    return this;
  }

  Track plainNeedsOthers() {
    plain.needsOthers = true;
    return this;
  }

  Track deadline(long time) {
    deadline = time;
    return this;
  }

  Track hurried() {
    hurried = true;
    return this;
  }

  /** Making a lane takes this long, and does not heed an interrupt. For one job only. */
  Track makingTakes(long millis) {
    makingMillis = millis;
    return this;
  }

  Track crowded(LongPredicate atTime) {
    return load(pid -> reading(atTime.test(clock.now())));
  }

  Track load(Load seen) {
    load = seen;
    return this;
  }

  /** Runs the race, and says who won it and when: {@code a at 250}. */
  String run() throws InterruptedException, ExecutionException {
    Supplier<List<Turn<Runner>>> lineup = () -> turns;
    Race.Times times = new Race.Times(0, deadline, hurried);
    return clock.run(
        () -> {
          Runner winner = new Race<>(rules, times, plain, lineup, statistics, clock, load).run();
          end = clock.now();
          // As a session does, which ends the plain lane or waits for it.
          if (winner == null && plain.work.needs < ENDLESS && end < deadline) {
            plain.start();
          } else {
            plain.work.kill();
          }
          return (winner == null ? "plain" : winner.name) + " at " + end;
        });
  }

  /** When the lanes worked, in the order in which they began: {@code plain 0-90, a 0-50}. */
  String work() {
    return stretches.stream()
        .filter(stretch -> stretch.from < stretch.to)
        .map(stretch -> stretch.lane + " " + stretch.from + "-" + stretch.to)
        .collect(Collectors.joining(", "));
  }

  long workOf(String lane) {
    return stretches.stream()
        .filter(stretch -> stretch.lane.equals(lane))
        .mapToLong(stretch -> Math.min(stretch.to, clock.now()) - stretch.from)
        .sum();
  }

  /** The lanes that were made and never killed. */
  List<String> survivors() {
    return runners.stream().filter(lane -> !lane.killed).map(lane -> lane.name).toList();
  }

  int lanesMade() {
    return runners.size();
  }

  boolean isPlainPaused() {
    return plain.work.paused;
  }

  Map<String, String> statistics() {
    return statistics.snapshot(0);
  }

  private Load.Reading reading(boolean crowded) {
    long others = runners.stream().mapToLong(lane -> workOf(lane.name)).sum();
    return new Load.Reading(crowded, workOf("plain"), others);
  }

  private Optional<Runner> make(String name, long needs, boolean answers) {
    for (long ready = clock.now() + makingMillis; clock.now() < ready; ) {
      try {
        clock.sleep(ready - clock.now());
      } catch (InterruptedException e) {
        // Analysis may be past its last look at the flag.
      }
    }
    Runner runner = new Runner(name, needs, answers);
    runners.add(runner);
    return Optional.of(runner);
  }

  class Runner implements Lane {
    final String name;
    long needs;
    boolean paused;
    boolean killed;
    private final boolean answers;
    private @Nullable Stretch stretch;

    Runner(String name, long needs, boolean answers) {
      this.name = name;
      this.needs = needs;
      this.answers = answers;
    }

    @Override
    public synchronized boolean run() throws InterruptedException {
      while (!killed && needs > 0) {
        if (!paused && stretch == null) {
          stretch = new Stretch(name, clock.now());
          stretches.add(stretch);
        }
        clock.await(this, stretch == null ? Clock.NEVER : stretch.from + needs);
        if (stretch != null && clock.now() == stretch.from + needs) {
          rest();
        }
      }
      return answers && !killed;
    }

    @Override
    public synchronized void pause() {
      paused = true;
      rest();
    }

    @Override
    public synchronized void resume() {
      paused = false;
      clock.wake(this);
    }

    @Override
    public synchronized void kill() {
      killed = true;
      rest();
    }

    private void rest() {
      if (stretch != null) {
        stretch.to = clock.now();
        needs -= stretch.to - stretch.from;
        stretch = null;
      }
      clock.wake(this);
    }
  }

  private final class Plain extends PlainLane {
    private final Runner work = new Runner("plain", ENDLESS, true);
    private State outcome = State.SETTLED;
    private boolean needsOthers;
    private boolean started;

    @Override
    public void start() {
      if (!started) {
        started = true;
        clock.start("plain", this::solve);
      }
    }

    private void solve() {
      try {
        if (work.run()) {
          enter(outcome);
        }
      } catch (InterruptedException e) {
        throw new AssertionError("the race must not end the plain lane", e);
      }
    }

    @Override
    public long pid() {
      return 1;
    }

    @Override
    public void pause() {
      work.pause();
    }

    @Override
    public void resume() {
      work.resume();
    }

    @Override
    public boolean needsOthers() {
      return needsOthers;
    }
  }
}
