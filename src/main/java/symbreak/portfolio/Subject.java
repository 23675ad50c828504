package symbreak.portfolio;

import java.io.IOException;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import symbreak.engine.CubeSolver;
import symbreak.engine.Finding;
import symbreak.engine.process.Backend;
import symbreak.engine.process.Processes;
import symbreak.engine.process.Solvers;
import symbreak.engine.process.Spare;
import symbreak.engine.process.Z3Mode;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Gate;
import symbreak.logic.term.Query;
import symbreak.logic.view.View;
import symbreak.portfolio.race.Statistics;
import symbreak.symmetry.breaking.Analysis;

/**
 * The query of one race, and what has been worked out about it. Analysis is not thread-safe, so all
 * of it goes through {@link #study}. A subclass adds only what its kind of query does differently.
 *
 * @param <V> an answer that is ready for the user
 */
public abstract class Subject<V> implements AutoCloseable {
  private final Portfolio portfolio;
  private final Statistics statistics;
  private final Spare spare;
  private final IdentityHashMap<Gate, Optional<String>> objections = new IdentityHashMap<>();
  private final Set<List<Object>> viewsWithLanes = new HashSet<>();
  private @Nullable Query query;
  private @Nullable Analysis analysis;
  private @Nullable Declined refusal;
  private volatile @Nullable String setback;
  private int seeds;

  protected Subject(Portfolio portfolio, Solvers solvers, Statistics statistics) {
    this.portfolio = portfolio;
    this.statistics = statistics;
    spare = new Spare(solvers);
  }

  /** One check of the query as it is; with a seed other than 0, in another order. */
  public abstract Procedure untouched(int seed);

  /** One more solver of this lane, for cubes of the query. */
  public abstract CubeSolver cubeSolver(Engines engines);

  /** The query as terms. */
  protected abstract Query read();

  /** The name of its rows in the {@link Timetable}. It reports the features that decide that. */
  protected abstract String table();

  /** About how long a solver takes to read it, which is added to each lane's first turn. */
  protected abstract long readingMillis();

  /**
   * Whether this solver could answer in a lane of the strategy.
   *
   * @throws Declined if the user should hear why not
   */
  protected abstract boolean admits(Strategy<?> strategy, Backend solver);

  /** The view in a form that the solver takes on another thread; empty if it has had its like. */
  protected abstract Optional<View> handOver(View view, Backend solver, Z3Mode mode);

  protected abstract Engines engines(Processes processes, Backend solver, Z3Mode mode);

  /** Checks what a lane has found. Null if that is no answer. */
  protected abstract @Nullable V conclude(Finding finding, SolverLane<V> lane)
      throws IOException, InterruptedException;

  /** Whether only our own search can answer, so that it runs whatever the user has chosen. */
  protected boolean needsConfirming() {
    return false;
  }

  /** The query as terms. Throws {@link Declined} if it cannot be read. */
  public Query query() {
    if (refusal != null) {
      throw refusal;
    }
    if (query == null) {
      try {
        query = read();
      } catch (Declined e) {
        refusal = e;
        throw e;
      }
    }
    return query;
  }

  /** The symmetries of the terms, and their predicates. */
  public Analysis analysis() {
    assert usesSymmetry();
    Query read = query();
    if (analysis == null) {
      analysis = analyse(read);
    }
    return analysis;
  }

  /**
   * The analysis of a variant of the query. Its terms may be a lane's own, and it may ask later.
   */
  public Analysis analyse(Query variant) {
    return new Analysis(variant, portfolio.breaking());
  }

  public Portfolio portfolio() {
    return portfolio;
  }

  public boolean usesSymmetry() {
    return portfolio.symmetry();
  }

  /** A number that no earlier lane of this race has had. */
  public int nextSeed() {
    return ++seeds;
  }

  /** Adds a line to {@code --stats}. */
  public void report(String key, Object value) {
    statistics.put(key, value);
  }

  /** The same for the reason why a lane is left out or has dropped out. */
  void reportSetback(String key, String reason) {
    report(key, reason);
    setback = setback == null ? reason : setback;
  }

  /** The first such reason. */
  public Optional<String> setback() {
    return Optional.ofNullable(setback);
  }

  /** Does some analysis. Whatever goes wrong in it, the result is only that it has none. */
  public synchronized <T> Optional<T> study(Supplier<Optional<T>> work) {
    statistics.analysisBegins();
    try {
      return work.get();
    } catch (Declined e) {
      decline(e);
    } catch (OutOfMemoryError | StackOverflowError e) {
      giveUp("analysis ran out of memory");
    } catch (RuntimeException | AssertionError e) {
      giveUp("internal error: " + e);
    } finally {
      statistics.analysisEnds();
      reportAnalysis();
    }
    return Optional.empty();
  }

  private void decline(Declined reason) {
    statistics.decline(reason);
    setback = setback == null ? reason.getMessage() : setback;
  }

  protected void reportAnalysis() {
    if (analysis != null) {
      analysis.statistics().forEach(statistics::put);
    }
  }

  /** What was being built may be half built. */
  protected void giveUp(String reason) {
    query = null;
    analysis = null;
    refusal = new Declined(reason);
    decline(refusal);
  }

  /** Why a view does not take the query; empty if it does. */
  protected Optional<String> objection(Gate gate) {
    return objections.computeIfAbsent(
        gate, first -> gate.objection(query().terms(), query().roots()));
  }

  /** Whether no lane has yet had a view with these marks. Another would only repeat it. */
  protected boolean isNew(Object... marks) {
    return viewsWithLanes.add(List.of(marks));
  }

  protected Spare spare() {
    return spare;
  }

  protected Backend backend() {
    return spare.solvers().backend();
  }

  Statistics statistics() {
    return statistics;
  }

  @Override
  public void close() {
    spare.close();
  }
}
