package symbreak.strategy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import symbreak.backend.Backend;
import symbreak.backend.Solvers;
import symbreak.backend.Trait;
import symbreak.lane.Engine;
import symbreak.lane.Lanes;
import symbreak.lane.LiveQuery;
import symbreak.lane.Portfolio;
import symbreak.lane.SolverLane;
import symbreak.lane.Strategy;
import symbreak.lane.Subject;
import symbreak.race.Clock;
import symbreak.race.Schedule;
import symbreak.race.Statistics;
import symbreak.race.Turn;
import symbreak.strategy.Strategies.Slot;
import symbreak.term.Declined;

/** The turns of one race: the rows of {@link Strategies} that the query and the user call for. */
public final class Lineup implements Supplier<List<Turn<SolverLane>>>, AutoCloseable {
  /** A lane must read the query before it can solve. */
  private static final long BYTES_PER_MILLISECOND = 1000;

  /** Another solver is the likeliest lane to differ from the plain one, so it goes early. */
  private static final long OTHER_BROKEN_MILLIS = 300;

  private static final long OTHER_BRIEF_MILLIS = 700;
  private static final long OTHER_LONG_MILLIS = 2500;

  private static final long CONFIRMING_MILLIS = 3000;

  /** Its long turn waits for this many of ours: with products, boxes and benders on two solvers. */
  private static final int TURNS_BEFORE_LONG = 4;

  /** Gives the query of the race. It throws {@link Declined} if no other lane may run. */
  public interface Source {
    Subject subject() throws IOException, InterruptedException;
  }

  private final Source source;
  private final Portfolio portfolio;
  private final Schedule schedule;
  private final Solvers solvers;
  private final Statistics statistics;
  private @Nullable Lanes opened;
  private boolean closed;

  public Lineup(
      Source source,
      Portfolio portfolio,
      Schedule schedule,
      Solvers solvers,
      Statistics statistics) {
    this.source = source;
    this.portfolio = portfolio;
    this.schedule = schedule;
    this.solvers = solvers;
    this.statistics = statistics;
  }

  @Override
  public List<Turn<SolverLane>> get() {
    try {
      Subject subject = source.subject();
      Lanes lanes = keep(new Lanes(subject, solvers, schedule == Schedule.BROKEN));
      List<Turn<SolverLane>> turns =
          new ArrayList<>(
              schedule.hasOneLane() ? substitutes(lanes) : turns(lanes, subject.live()));
      if (subject.distrustsOptimiser() && !bisects()) {
        // Whatever the user has chosen, nobody else could answer.
        turns.add(
            new Turn<>(() -> lanes.of(Strategies.BISECT, Engine.USUAL), false, CONFIRMING_MILLIS));
      }
      return turns;
    } catch (Declined e) {
      if (!Thread.currentThread().isInterrupted()) {
        statistics.put("declined", String.valueOf(e.getMessage()));
      }
    } catch (IOException | InterruptedException e) {
      // The race is over, or there is no room for another solver.
    }
    return List.of();
  }

  /** Whether the search that suits every query with objectives has a turn. */
  private boolean bisects() {
    return portfolio.includes(Strategies.BISECT.name())
        && (portfolio.symmetry() || !schedule.hasOneLane());
  }

  private List<Turn<SolverLane>> turns(Lanes lanes, LiveQuery live) {
    long reading = live.bytes() / BYTES_PER_MILLISECOND;
    List<Turn<SolverLane>> turns = new ArrayList<>();
    Map<List<Object>, Supplier<Optional<SolverLane>>> sources = new HashMap<>();
    for (Slot slot : Strategies.slots(lanes, portfolio)) {
      Strategy strategy = slot.strategy();
      Engine engine =
          solvers.backend().dialect().has(Trait.HAS_ENGINES) ? slot.engine() : Engine.USUAL;
      List<Object> key = List.of(strategy.name(), engine);
      long millis =
          slot.millis() + (sources.containsKey(key) && !strategy.restarts() ? 0 : reading);
      // Under a test's schedule a lane that came back would never let the plain one begin.
      boolean restarts = strategy.restarts() && schedule == Schedule.RACE;
      if (strategy.suitsOtherSolvers() && !sources.containsKey(key)) {
        for (Backend other : portfolio.also()) {
          turns.add(new Turn<>(() -> lanes.of(other, strategy), false, millis));
        }
      }
      sources.putIfAbsent(key, () -> lanes.of(strategy, engine));
      turns.add(new Turn<>(Objects.requireNonNull(sources.get(key)), restarts, millis));
    }
    if (!live.hasTactic()) {
      addOtherSolvers(turns, lanes, reading);
    }
    return turns;
  }

  /** With predicates they go first and last, and as they are among the first of our own turns. */
  private void addOtherSolvers(List<Turn<SolverLane>> turns, Lanes lanes, long reading) {
    List<Turn<SolverLane>> first = new ArrayList<>();
    List<Turn<SolverLane>> brief = new ArrayList<>();
    List<Turn<SolverLane>> longer = new ArrayList<>();
    List<Turn<SolverLane>> last = new ArrayList<>();
    Strategy breaking = lanes.optimises() ? Strategies.BISECT : Strategies.THEORY;
    for (Backend other : portfolio.also()) {
      Supplier<Optional<SolverLane>> plain = () -> lanes.of(other, null);
      brief.add(new Turn<>(plain, false, OTHER_BRIEF_MILLIS + reading));
      longer.add(new Turn<>(plain, false, OTHER_LONG_MILLIS - OTHER_BRIEF_MILLIS));
      if (portfolio.includes(breaking.name())) {
        Supplier<Optional<SolverLane>> broken = () -> lanes.of(other, breaking);
        first.add(new Turn<>(broken, false, OTHER_BROKEN_MILLIS + reading));
        last.add(new Turn<>(broken, false, OTHER_LONG_MILLIS));
      }
    }
    turns.addAll(Math.min(TURNS_BEFORE_LONG, turns.size()), longer);
    turns.addAll(schedule == Schedule.RACE ? Math.min(1, turns.size()) : 0, brief);
    turns.addAll(0, first);
    turns.addAll(last);
  }

  /** Under the hybrid schedule, reseeding serves as the control where no predicates are wanted. */
  private List<Turn<SolverLane>> substitutes(Lanes lanes) {
    List<Strategy> chosen =
        Strategies.slots(lanes, portfolio).stream()
            .map(Slot::strategy)
            .distinct()
            .filter(s -> s.isSubstitute() && portfolio.symmetry())
            .toList();
    if (chosen.isEmpty()
        && schedule == Schedule.HYBRID
        && portfolio.includes(Strategies.RESEED.name())) {
      chosen = List.of(Strategies.RESEED);
    }
    return chosen.stream()
        .map(strategy -> new Turn<>(() -> lanes.of(strategy, Engine.USUAL), false, Clock.NEVER))
        .toList();
  }

  private synchronized Lanes keep(Lanes lanes) {
    opened = lanes;
    if (closed) {
      lanes.close();
    }
    return lanes;
  }

  @Override
  public synchronized void close() {
    closed = true;
    if (opened != null) {
      opened.close();
    }
  }
}
