package symbreak.portfolio.race;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import symbreak.engine.process.Clock;

/** Whose turn it is. Several threads may ask; lanes are made by one at a time. */
final class Turns<L extends Lane> {
  /** A source of restarting lanes that fails or gives up this often will go on doing so. */
  private static final int MOST_FAILURES = 3;

  /** A restart loses its work, so its turns grow more slowly. */
  private static final double RESTART_GROWTH = 1.5;

  private static final double GROWTH = 2;

  /** A lane, and the time that it may run now. */
  record Granted<L extends Lane>(Turn<L> turn, RunningLane<L> running, long millis) {}

  /** What has become of the lanes of one source. */
  private static final class Source<L extends Lane> {
    @Nullable RunningLane<L> running;
    boolean busy;
    int failures;
  }

  private final Supplier<List<Turn<L>>> lineup;
  private final Function<L, @Nullable RunningLane<L>> admit;

  /** Held while a lane is made. It guards the next four. */
  private final Object making = new Object();

  private List<Turn<L>> turns = List.of();
  private int[] taken = new int[0];
  private int next;

  /** Keeps this pass within the deadline, so that the lanes at its end get their share. */
  private double mostGrowth;

  private final Map<Supplier<Optional<L>>, Source<L>> sources = new HashMap<>();
  private int restartsLeft = Integer.MAX_VALUE;

  /** {@code admit} gives null once the race is over. */
  Turns(Supplier<List<Turn<L>>> lineup, Function<L, @Nullable RunningLane<L>> admit) {
    this.lineup = lineup;
    this.admit = admit;
  }

  /**
   * The next turn of a lane that is neither running nor over; null if there is none.
   *
   * @param millisLeft of all jobs together, until the deadline
   */
  @Nullable Granted<L> next(long millisLeft) {
    synchronized (making) {
      if (turns.isEmpty()) {
        turns = lineup.get();
        taken = new int[turns.size()];
      }
      for (int tried = 0; tried < turns.size(); tried++) {
        int index = next;
        next = (next + 1) % turns.size();
        Turn<L> turn = turns.get(index);
        if (index == 0) {
          mostGrowth = Math.max(1, (double) millisLeft / (double) passMillis());
        }
        RunningLane<L> running = Thread.currentThread().isInterrupted() ? null : claim(turn);
        if (running != null) {
          double factor = Math.pow(turn.restarts() ? RESTART_GROWTH : GROWTH, taken[index]++);
          long millis = (long) (Math.min(factor, mostGrowth) * (double) turn.millis());
          return new Granted<>(turn, running, Math.min(millis, Clock.NEVER));
        }
      }
      return null;
    }
  }

  /** A turn is over without an answer. */
  synchronized void release(Granted<L> granted) {
    Source<L> source = sourceOf(granted.turn());
    boolean restarts = granted.turn().restarts();
    source.busy = false;
    if (granted.running().hasEnded()) {
      source.running = null;
      source.failures += restarts ? 1 : MOST_FAILURES;
    } else if (restarts && restartsLeft > 0) {
      granted.running().abandon();
    } else {
      granted.running().pause();
      source.running = granted.running();
    }
  }

  /** Makes the supply of lanes finite. */
  synchronized void limitRestarts(int more) {
    restartsLeft = Math.min(restartsLeft, more);
  }

  private synchronized long passMillis() {
    return turns.stream()
        .filter(turn -> sourceOf(turn).failures < MOST_FAILURES)
        .mapToLong(Turn::millis)
        .sum();
  }

  private @Nullable RunningLane<L> claim(Turn<L> turn) {
    Source<L> source;
    synchronized (this) {
      source = sourceOf(turn);
      if (source.failures >= MOST_FAILURES || source.busy) {
        return null;
      }
      // Restarting lanes are all different, so they fill every free core.
      source.busy = !turn.restarts();
      RunningLane<L> paused = source.running;
      source.running = null;
      if (paused != null || (turn.restarts() && restartsLeft == 0)) {
        return paused;
      }
      restartsLeft -= turn.restarts() ? 1 : 0;
    }
    L lane = turn.source().get().orElse(null);
    if (lane != null) {
      return admit.apply(lane);
    }
    synchronized (this) {
      source.failures = MOST_FAILURES;
    }
    return null;
  }

  private Source<L> sourceOf(Turn<L> turn) {
    return sources.computeIfAbsent(turn.source(), key -> new Source<>());
  }
}
