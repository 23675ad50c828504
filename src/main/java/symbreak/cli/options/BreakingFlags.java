package symbreak.cli.options;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import symbreak.strategy.Strategies;
import symbreak.symmetry.breaking.Breaker;
import symbreak.symmetry.breaking.BreakingOptions;
import symbreak.symmetry.breaking.SkeletonOrder;

/**
 * The options of analysis. Subcommands use this as a picocli mixin; solving calls {@link #set},
 * because loading picocli takes longer than a trivial query.
 */
public final class BreakingFlags {
  /** The strategies that add clauses to a CNF without reading it as terms. */
  public static final Set<String> CLAUSAL = Set.of("fix", "theory");

  static final String ORDER = "--order";
  static final String CAP = "--cap";
  private static final String PRESET = "--preset";
  private static final String STRATEGIES = "--strategies";
  static final String BUDGET = "--budget";

  private enum Preset {
    DEFAULT,
    PAPER
  }

  /** For the help text. */
  static final class StrategyNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return strategyNames().iterator();
    }
  }

  private boolean paper;
  private @Nullable SkeletonOrder order;
  private @Nullable Integer cap;
  private List<String> strategies = List.of();
  private @Nullable Long budget;

  @Option(
      names = PRESET,
      paramLabel = "NAME",
      description = "default, or paper: capped skeleton predicates under the hybrid schedule.")
  void preset(String text) {
    paper = Values.choice(PRESET, text, Preset.values()) == Preset.PAPER;
  }

  @Option(
      names = STRATEGIES,
      paramLabel = "LIST",
      completionCandidates = StrategyNames.class,
      description =
          "Use only these, of ${COMPLETION-CANDIDATES}. By default a race uses those that suit the"
              + " query, and never cubes, lazy, images or explanations.")
  void strategies(String text) {
    strategies = List.of(text.split(",", -1));
    for (String name : strategies) {
      Values.word(STRATEGIES, name, strategyNames());
    }
  }

  private static List<String> strategyNames() {
    Set<String> names = new LinkedHashSet<>(Strategies.names(Strategies.forSmt()));
    names.addAll(Strategies.names(Strategies.forCnf()));
    return List.copyOf(names);
  }

  /** The names after {@code --strategies}. */
  List<String> named() {
    return strategies;
  }

  /** The flags that were given, apart from the preset. */
  List<String> given() {
    return given(STRATEGIES, ORDER, CAP, BUDGET);
  }

  /** Those of these flags that were given. */
  List<String> given(String... flags) {
    List<String> given = new ArrayList<>(List.of(flags));
    given.retainAll(
        List.of(
            strategies.isEmpty() ? "" : STRATEGIES,
            order == null ? "" : ORDER,
            cap == null ? "" : CAP,
            budget == null ? "" : BUDGET));
    return given;
  }

  /** The strategies by name; empty for all. */
  public List<String> strategies() {
    return strategies.isEmpty() && paper ? List.of(Breaker.SKELETON.label()) : strategies;
  }

  @Option(
      names = ORDER,
      paramLabel = "ORDER",
      description =
          "Order in which skeleton compares atoms: unit-first (default), appearance or occurrence.")
  void order(String text) {
    order = Values.choice(ORDER, text, SkeletonOrder.values());
  }

  @Option(
      names = CAP,
      paramLabel = "K",
      description = "Most comparisons in the predicate for one generator (default: 50).")
  void cap(String text) {
    cap = (int) Values.whole(CAP, text, 0, Integer.MAX_VALUE);
  }

  @Option(
      names = BUDGET,
      paramLabel = "UNITS",
      description = "Work units after which the symmetry search stops with what it has.")
  void budget(String text) {
    budget = Values.whole(BUDGET, text, 0, Long.MAX_VALUE);
  }

  static boolean has(String name) {
    return List.of(PRESET, STRATEGIES, ORDER, CAP, BUDGET).contains(name);
  }

  void set(String name, String value) {
    switch (name) {
      case PRESET -> preset(value);
      case STRATEGIES -> strategies(value);
      case ORDER -> order(value);
      case CAP -> cap(value);
      case BUDGET -> budget(value);
      default -> throw new IllegalArgumentException(name);
    }
  }

  /** The preset, with each option that was given in place of the preset's value. */
  public BreakingOptions options() {
    BreakingOptions base = paper ? BreakingOptions.PAPER : BreakingOptions.DEFAULT;
    List<Breaker> breakers = new ArrayList<>();
    for (Breaker breaker : Breaker.values()) {
      if (strategies.contains(breaker.label())) {
        breakers.add(breaker);
      }
    }
    return new BreakingOptions(
        strategies.isEmpty() ? base.breakers() : List.copyOf(breakers),
        order == null ? base.order() : order,
        cap == null ? base.cap() : cap,
        base.paper(),
        budget == null ? base.budget() : budget);
  }
}
