package symbreak.portfolio;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import symbreak.engine.process.Backend;
import symbreak.engine.process.Trait;
import symbreak.engine.process.Z3Mode;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Gate;
import symbreak.portfolio.race.Schedule;
import symbreak.portfolio.race.Statistics;
import symbreak.portfolio.race.Turn;

/**
 * The turns of one race: the rows of the {@link Timetable} that the query and the user call for.
 */
public final class Lineup<S extends Subject<V>, V>
    implements Supplier<List<Turn<SolverLane<V>>>>, AutoCloseable {
  /** Gives the query when the first turn is due. It throws {@link Declined} if no lane may run. */
  public interface Source<S> {
    S subject() throws IOException, InterruptedException;
  }

  private final Source<S> source;
  private final Supplier<Map<String, Strategy<? super S>>> strategies;
  private final Schedule schedule;
  private final Statistics statistics;
  private @Nullable S opened;
  private boolean closed;

  /** The strategies are by their entries in the timetable. A quick query never loads them. */
  public Lineup(
      Source<S> source,
      Supplier<Map<String, Strategy<? super S>>> strategies,
      Schedule schedule,
      Statistics statistics) {
    this.source = source;
    this.strategies = strategies;
    this.schedule = schedule;
    this.statistics = statistics;
  }

  @Override
  public List<Turn<SolverLane<V>>> get() {
    try {
      S subject = keep(source.subject());
      String table = subject.table();
      statistics.put("table", table);
      return turns(subject, wanted(subject, Timetable.of(table)));
    } catch (Declined e) {
      statistics.decline(e);
    } catch (IOException | InterruptedException e) {
      // The race is over, or there is no room for another solver.
    }
    return List.of();
  }

  private List<Timetable.Row> wanted(S subject, List<Timetable.Row> table) {
    Portfolio portfolio = subject.portfolio();
    List<Timetable.Row> rows = new ArrayList<>(table);
    rows.removeIf(row -> !isChosen(row, portfolio));
    if (portfolio.strategies().isEmpty() && !schedule.hasOneLane()) {
      dropSpare(rows, portfolio);
    }
    if (schedule.hasOneLane()) {
      rows.removeIf(Timetable.Row::others);
      // With no predicates to try, reseeding is the control of the hybrid schedule.
      boolean control =
          schedule == Schedule.HYBRID
              && rows.stream().noneMatch(row -> substitutes(row, portfolio));
      rows.removeIf(
          row -> !substitutes(row, portfolio) && !(control && strategyOf(row).restarts()));
      List<String> preferred = List.copyOf(strategies.get().keySet());
      rows.sort(Comparator.comparingInt(row -> preferred.indexOf(row.entry())));
    }
    for (Timetable.Row row : table) {
      if (row.when() == Timetable.When.CONFIRMING
          && subject.needsConfirming()
          && rows.stream().noneMatch(other -> other.lane().equals(row.lane()))) {
        rows.add(row);
      }
    }
    return rows;
  }

  /** Keeps only as many spare rows as there are jobs that would have no lane. */
  private static void dropSpare(List<Timetable.Row> rows, Portfolio portfolio) {
    List<Timetable.Row> spare =
        rows.stream().filter(row -> row.when() == Timetable.When.SPARE).toList();
    long usual =
        rows.stream()
            .filter(row -> !row.others() && !spare.contains(row))
            .map(Timetable.Row::lane)
            .distinct()
            .count();
    rows.removeAll(
        spare.stream().skip(Math.max(0, portfolio.jobs() - portfolio.cubeJobs() - usual)).toList());
  }

  private boolean isChosen(Timetable.Row row, Portfolio portfolio) {
    Strategy<?> strategy = strategyOf(row);
    boolean named =
        portfolio.strategies().contains(strategy.name())
            || portfolio.strategies().contains(row.exactName());
    boolean byDefault = portfolio.strategies().isEmpty();
    return (portfolio.symmetry() || !strategy.needsSymmetry())
        && switch (row.when()) {
          case USUALLY, ALWAYS -> named || byDefault || strategy.name().equals(Statistics.PLAIN);
          case SPARE -> named || byDefault;
          case LEFT_OVER -> portfolio.hasJobsLeftOver() && schedule == Schedule.RACE;
          case NAMED -> named;
          case CONTROL ->
              named || (byDefault && (!portfolio.symmetry() || schedule == Schedule.HYBRID));
          case CONFIRMING -> false;
        };
  }

  private boolean substitutes(Timetable.Row row, Portfolio portfolio) {
    Strategy<?> strategy = strategyOf(row);
    return strategy.isSubstitute()
        && (portfolio.symmetry() || portfolio.strategies().contains(strategy.name()));
  }

  private List<Turn<SolverLane<V>>> turns(S subject, List<Timetable.Row> rows) {
    List<Turn<SolverLane<V>>> turns = new ArrayList<>();
    Map<List<Object>, Supplier<Optional<SolverLane<V>>>> sources = new HashMap<>();
    for (Timetable.Row row : rows) {
      Strategy<? super S> strategy = strategyOf(row);
      // Under any other schedule, a lane that came back would never let the plain one begin.
      boolean restarts = strategy.restarts() && schedule == Schedule.RACE;
      for (Backend solver :
          row.others()
              ? subject.portfolio().also()
              : List.of(strategy.host().orElse(subject.backend()))) {
        SolverLane.Role role = role(row, solver);
        List<Object> key = List.of(role.fullName(), solver);
        boolean resumes = sources.containsKey(key) && !strategy.restarts();
        Supplier<Optional<SolverLane<V>>> lanes =
            sources.computeIfAbsent(key, first -> () -> lane(subject, strategy, role));
        turns.add(
            new Turn<>(lanes, restarts, row.millis() + (resumes ? 0 : subject.readingMillis())));
      }
    }
    return turns;
  }

  private SolverLane.Role role(Timetable.Row row, Backend solver) {
    boolean hasModes = solver.dialect().has(Trait.HAS_MODES) && !schedule.hasOneLane();
    UnaryOperator<String> onSolver =
        lane ->
            !row.others()
                ? lane
                : lane.equals(Statistics.PLAIN) ? solver.name() : solver.name() + "-" + lane;
    return new SolverLane.Role(
        onSolver.apply(strategyOf(row).name()),
        onSolver.apply(hasModes ? row.lane() : row.entry()),
        solver,
        hasModes ? row.mode() : Z3Mode.USUAL,
        schedule == Schedule.BROKEN);
  }

  /** Every lane is made here, so none works on a query that one of its views does not take. */
  private Optional<SolverLane<V>> lane(
      S subject, Strategy<? super S> strategy, SolverLane.Role role) {
    return subject.study(
        () -> {
          if (!subject.admits(strategy, role.solver())) {
            return Optional.empty();
          }
          for (Gate gate : strategy.gates()) {
            Optional<String> objection = subject.objection(gate);
            if (objection.isPresent()) {
              subject.reportSetback("declined-" + role.name(), objection.get());
              return Optional.empty();
            }
          }
          return strategy
              .procedure(subject)
              .flatMap(procedure -> handedOver(subject, procedure, role))
              .map(procedure -> new SolverLane<>(subject, role, procedure));
        });
  }

  private Optional<Procedure> handedOver(S subject, Procedure procedure, SolverLane.Role role) {
    return procedure instanceof Procedure.Once once
        ? subject
            .handOver(once.view(), role.solver(), role.mode())
            .map(view -> new Procedure.Once(view, once.justification()))
        : Optional.of(procedure);
  }

  private Strategy<? super S> strategyOf(Timetable.Row row) {
    return Objects.requireNonNull(strategies.get().get(row.entry()), row.entry());
  }

  private synchronized S keep(S subject) {
    opened = subject;
    if (closed) {
      subject.close();
    }
    return subject;
  }

  @Override
  public synchronized void close() {
    closed = true;
    if (opened != null) {
      opened.close();
    }
  }
}
