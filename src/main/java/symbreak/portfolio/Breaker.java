package symbreak.portfolio;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import symbreak.breaking.Analysis;
import symbreak.breaking.BreakingOptions;
import symbreak.breaking.Strategy;
import symbreak.smtlib.printing.TermPrinter;
import symbreak.smtlib.reading.Command;
import symbreak.term.Declined;
import symbreak.term.Query;

/**
 * The analysis of one query, as commands for the lanes. Whatever goes wrong in it, the result is
 * only that there are no predicates.
 */
final class Breaker {
  /** Heap bytes that analysis may need per byte of script. Running out would endanger the relay. */
  private static final int HEAP_PER_BYTE = 20;

  private final LiveQuery live;
  private final Function<List<Command>, Query> reader;
  private final BreakingOptions options;
  private final Statistics statistics;
  private final Set<Map.Entry<IntList, String>> seen = new HashSet<>();
  private @Nullable Query query;
  private @Nullable Analysis analysis;

  Breaker(
      LiveQuery live,
      Function<List<Command>, Query> reader,
      BreakingOptions options,
      Statistics statistics) {
    this.live = live;
    this.reader = reader;
    this.options = options;
    this.statistics = statistics;
  }

  /** Reads the query, and gives the predicate strategies, most promising first. */
  List<Strategy> ranked() {
    return options.strategies().equals(List.of(Strategy.RESEED)) ? List.of() : guarded(this::read);
  }

  /**
   * A strategy's assertions; none if it has none, or if an earlier lane on that engine had the
   * same.
   */
  List<Command> newPredicates(Strategy strategy, String engine) {
    return guarded(() -> print(strategy, engine));
  }

  private List<Strategy> read() {
    List<Command> formula = live.formula();
    long bytes = live.bytes();
    if (bytes > Runtime.getRuntime().maxMemory() / HEAP_PER_BYTE) {
      throw new Declined("the query is past the size limit for this heap");
    }
    statistics.put("query-bytes", bytes);
    long start = Clock.now();
    query = reader.apply(formula);
    statistics.put("read-seconds", Statistics.seconds(Clock.now() - start));
    analysis = new Analysis(query, options);
    return analysis.ranked();
  }

  private List<Command> print(Strategy strategy, String engine) {
    List<Command> assertions = new ArrayList<>();
    if (query == null || analysis == null) {
      return assertions;
    }
    IntList formulas = analysis.predicates(strategy).formulas();
    statistics.put("group-order", analysis.groupOrder());
    if (seen.add(Map.entry(formulas, engine))) {
      for (int i = 0; i < formulas.size(); i++) {
        Declined.ifInterrupted();
        String text = TermPrinter.print(query.terms(), formulas.getInt(i));
        assertions.add(Command.of("(assert " + text + ")\n"));
      }
    }
    return assertions;
  }

  private <T> List<T> guarded(Supplier<List<T>> step) {
    statistics.analysisBegins();
    try {
      return step.get();
    } catch (Declined e) {
      if (!Thread.currentThread().isInterrupted()) {
        statistics.put("declined", String.valueOf(e.getMessage()));
      }
    } catch (OutOfMemoryError | StackOverflowError e) {
      query = null;
      analysis = null;
      statistics.put("declined", "analysis ran out of memory");
    } catch (RuntimeException | AssertionError e) {
      analysis = null;
      statistics.put("declined", "internal error: " + e);
    } finally {
      statistics.analysisEnds();
      if (analysis != null) {
        analysis.statistics().forEach(statistics::put);
      }
    }
    return List.of();
  }
}
