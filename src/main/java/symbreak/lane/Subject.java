package symbreak.lane;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import symbreak.breaking.Analysis;
import symbreak.optimum.Bracket;
import symbreak.optimum.Incumbent;
import symbreak.optimum.Solution;
import symbreak.optimum.Trust;
import symbreak.race.Clock;
import symbreak.race.Statistics;
import symbreak.smtlib.reading.Command;
import symbreak.term.Declined;
import symbreak.term.Query;

/**
 * The query of one race, and what has been worked out about it. Terms are not thread-safe, so all
 * work on them goes through {@link #study}.
 */
public final class Subject {
  /** Heap bytes that analysis may need per byte of script. Running out would endanger the relay. */
  private static final int HEAP_PER_BYTE = 20;

  private final LiveQuery live;
  private final Function<List<Command>, Query> reader;
  private final Portfolio portfolio;
  private final Statistics statistics;
  private @Nullable Query query;
  private @Nullable Analysis analysis;
  private @Nullable Features features;
  private @Nullable Declined refusal;
  private volatile @Nullable Goal goal;
  private @Nullable Solution proposed;
  private volatile boolean distrustsOptimiser;
  private volatile @Nullable Incumbent incumbent;
  private int seeds;

  public Subject(
      LiveQuery live,
      Function<List<Command>, Query> reader,
      Portfolio portfolio,
      Statistics statistics) {
    this.live = live;
    this.reader = reader;
    this.portfolio = portfolio;
    this.statistics = statistics;
  }

  /** The query as terms. Throws {@link Declined} if it cannot be read. */
  public Query query() {
    if (refusal != null) {
      throw refusal;
    }
    if (query == null) {
      query = read();
    }
    return query;
  }

  public boolean usesSymmetry() {
    return portfolio.symmetry();
  }

  /** The symmetries and their predicates. Ask {@link #usesSymmetry} first. */
  public Analysis analysis() {
    if (!usesSymmetry()) {
      throw new IllegalStateException("symmetry is switched off");
    }
    Query read = query();
    if (analysis == null) {
      analysis = new Analysis(read, portfolio.breaking());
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

  /** Lets lanes search for the optimum themselves. */
  public void aimAt(Goal wanted) {
    goal = wanted;
  }

  /** What the lanes share in that search; empty if there is to be none. */
  public Optional<Incumbent> incumbent() {
    if (incumbent == null && goal != null) {
      incumbent = new Incumbent(query(), goal.priority(), goal.listener());
      Optional.ofNullable(proposed).ifPresent(incumbent::offer);
    }
    return Optional.ofNullable(incumbent);
  }

  /** There must be an {@link #incumbent}. */
  public Goal goal() {
    return Objects.requireNonNull(goal);
  }

  /** Gives the search a solution, now or when it begins. Any thread may call. */
  public synchronized void propose(Solution solution) {
    proposed = solution;
    incumbent().ifPresent(shared -> shared.offer(solution));
  }

  /** What keeps z3's optimiser from being believed on these formulas; see {@link Trust}. */
  public Optional<String> doubt() {
    return study(() -> Optional.of(Trust.doubt(query())))
        .orElse(Optional.of("a query that symbreak cannot read"));
  }

  /** From now on no lane may rely on z3's optimiser. */
  public void distrustOptimiser() {
    distrustsOptimiser = true;
  }

  public boolean distrustsOptimiser() {
    return distrustsOptimiser;
  }

  /** Whether our own searches have closed every gap. Any thread may ask. */
  public boolean hasOptimum() {
    Incumbent shared = incumbent;
    return shared != null && shared.best(0).isPresent() && shared.gap().isEmpty();
  }

  /** The bounds on the objectives; none before the first solution. Any thread may ask. */
  public List<Bracket> brackets() {
    Incumbent shared = incumbent;
    return shared == null ? List.of() : shared.brackets();
  }

  public Features features() {
    if (features == null) {
      features = Features.of(query());
    }
    return features;
  }

  /** A number that no earlier lane of this race has had. */
  public int nextSeed() {
    return ++seeds;
  }

  /** Adds a line to {@code --stats}. */
  public void report(String key, Object value) {
    statistics.put(key, value);
  }

  /** Says why one lane is left out, though others may run. */
  public void reportDeclined(String lane, String reason) {
    report("declined-" + lane, reason);
  }

  public LiveQuery live() {
    return live;
  }

  /**
   * Does some work on the terms. Whatever goes wrong in it, the result is only that it has none.
   */
  synchronized <T> Optional<T> study(Supplier<Optional<T>> work) {
    statistics.analysisBegins();
    try {
      return work.get();
    } catch (Declined e) {
      decline(String.valueOf(e.getMessage()));
    } catch (OutOfMemoryError | StackOverflowError e) {
      giveUp("analysis ran out of memory");
    } catch (RuntimeException | AssertionError e) {
      giveUp("internal error: " + e);
    } finally {
      statistics.analysisEnds();
      if (analysis != null) {
        analysis.statistics().forEach(statistics::put);
      }
    }
    return Optional.empty();
  }

  private Query read() {
    long bytes = live.bytes();
    try {
      if (bytes > Runtime.getRuntime().maxMemory() / HEAP_PER_BYTE) {
        throw new Declined("the query is past the size limit for this heap");
      }
      statistics.put("query-bytes", bytes);
      long start = Clock.now();
      List<Command> commands = live.formula();
      commands.add(live.check());
      Query read = reader.apply(commands);
      statistics.put("read-seconds", Statistics.seconds(Clock.now() - start));
      return read;
    } catch (Declined e) {
      refusal = e;
      throw e;
    }
  }

  /** The terms may be half built. */
  private void giveUp(String reason) {
    query = null;
    analysis = null;
    refusal = new Declined(reason);
    decline(reason);
  }

  private void decline(String reason) {
    if (!Thread.currentThread().isInterrupted()) {
      statistics.put("declined", reason);
    }
  }
}
