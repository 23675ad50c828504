package symbreak.breaking;

import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import symbreak.automorphism.ColouredGraph;
import symbreak.normal.Formula;
import symbreak.symmetry.Description;
import symbreak.symmetry.Detector;
import symbreak.symmetry.Statistics;
import symbreak.symmetry.Structure;
import symbreak.symmetry.Symmetries;
import symbreak.term.Query;

/**
 * The symmetries of one query and the predicates of each strategy, computed on demand by one thread
 * at a time. Any method may throw {@link symbreak.term.Declined}, and does when interrupted.
 * Predicates of different strategies have different keys and must never be asserted together.
 */
public final class Analysis {
  private final Query query;
  private final BreakingOptions options;
  private final Statistics statistics = new Statistics();
  private final Detector detector;
  private final Map<Strategy, Predicates> predicates = new EnumMap<>(Strategy.class);

  private record Plan(Formula formula, List<Chain> chains) {
    Plan only(Predicate<Chain> wanted) {
      return new Plan(formula, chains.stream().filter(wanted).toList());
    }
  }

  public Analysis(Query query, BreakingOptions options) {
    this.query = query;
    this.options = options;
    detector = new Detector(query, options.paper(), options.budget(), statistics);
  }

  /** The chosen strategies that give predicates, most promising first. */
  public List<Strategy> ranked() {
    return Arrays.stream(Strategy.values())
        .filter(strategy -> strategy != Strategy.RESEED && options.strategies().contains(strategy))
        .toList();
  }

  public Predicates predicates(Strategy strategy) {
    return predicates.computeIfAbsent(strategy, this::encode);
  }

  /** The most promising predicates, or nothing if no strategy has any. */
  public Optional<Predicates> best() {
    return ranked().stream()
        .map(this::predicates)
        .filter(candidate -> !candidate.formulas().isEmpty())
        .findFirst();
  }

  public BigInteger groupOrder() {
    return detector.all().order();
  }

  public Description describe() {
    return Description.of(detector.structure());
  }

  /** The coloured graph whose automorphisms are the symmetries. */
  public ColouredGraph graph() {
    return detector.graph();
  }

  /** Phase times and sizes so far. Any thread may ask. */
  public Map<String, String> statistics() {
    return statistics.snapshot();
  }

  private Predicates encode(Strategy strategy) {
    Plan plan = plan(strategy);
    IntList formulas = new TermEncoder(plan.formula, query.logic()).encode(plan.chains);
    statistics.put(strategy.label() + "-predicates", formulas.size());
    return new Predicates(strategy, formulas);
  }

  private Plan plan(Strategy strategy) {
    return switch (strategy) {
      case THEORY -> theoryPlan(false);
      case REVERSED -> theoryPlan(true);
      case SIGNS -> theoryPlan(false).only(Chain::isFlip);
      case SKELETON -> skeletonPlan();
      case RESEED -> throw new IllegalArgumentException("reseeding adds no predicates");
    };
  }

  private Plan skeletonPlan() {
    Symmetries symmetries = detector.ofSymbols();
    return new Plan(
        symmetries.formula(),
        statistics.timed("predicates", () -> SkeletonBreaker.chains(symmetries, options)));
  }

  private Plan theoryPlan(boolean reversed) {
    Formula formula = detector.all().formula();
    if (detector.all().generators().isEmpty()) {
      return new Plan(formula, List.of());
    }
    Structure structure = detector.structure();
    return new Plan(
        formula,
        statistics.timed(
            "predicates", () -> TheoryBreaker.chains(structure, reversed, options.cap())));
  }
}
