package symbreak.symmetry.breaking;

import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import symbreak.algebra.Group;
import symbreak.algebra.automorphism.ColouredGraph;
import symbreak.algebra.group.Permutation;
import symbreak.format.smtlib.reading.ScriptError;
import symbreak.logic.term.Query;
import symbreak.normal.Formula;
import symbreak.normal.Nodes;
import symbreak.normal.Sources;
import symbreak.symmetry.detect.AnalysisStatistics;
import symbreak.symmetry.detect.Description;
import symbreak.symmetry.detect.Detector;
import symbreak.symmetry.detect.Structure;
import symbreak.symmetry.detect.Symmetries;

/**
 * The symmetries of one query and the predicates of each breaker, computed on demand by one thread
 * at a time. Any method may throw {@link symbreak.logic.term.Declined}, and does when interrupted.
 * Predicates of different breakers have different keys and must never be asserted together.
 */
public final class Analysis {
  private static final int MAX_GENERATOR_CHAINS = 200;

  private final Query query;
  private final BreakingOptions options;
  private final AnalysisStatistics statistics = new AnalysisStatistics();
  private final Detector detector;
  private final Map<Breaker, Predicates> predicates = new EnumMap<>(Breaker.class);

  public Analysis(Query query, BreakingOptions options) {
    this.query = query;
    this.options = options;
    detector =
        new Detector(query.withObjectivesHeld(), options.paper(), options.budget(), statistics);
  }

  /** The chosen breakers whose predicates keep the answer, most promising first. */
  public List<Breaker> ranked() {
    return Arrays.stream(Breaker.values())
        .filter(breaker -> !breaker.isGuess())
        .filter(options.breakers()::contains)
        .toList();
  }

  public Predicates predicates(Breaker breaker) {
    if (!predicates.containsKey(breaker)) {
      predicates.put(breaker, encode(breaker));
      if (!breaker.isGuess() && ranked().stream().allMatch(this::foundNone)) {
        statistics.put("no-predicates", whyNone());
      }
    }
    return predicates.get(breaker);
  }

  /** Predicates like those of {@link Breaker#THEORY}, with a key of these variables alone. */
  public Predicates predicatesOn(IntSet variables) {
    Sources sources = detector.all().formula().sources();
    return theory(
        Breaker.THEORY,
        ref -> sources.has(ref) && variables.contains(sources.unknown(ref)),
        plan -> plan);
  }

  /** The most promising predicates, or nothing if no breaker has any. */
  public Optional<Predicates> best() {
    return ranked().stream()
        .map(this::predicates)
        .filter(candidate -> !candidate.formulas().isEmpty())
        .findFirst();
  }

  public Query query() {
    return query;
  }

  public BigInteger groupOrder() {
    return detector.all().group().order();
  }

  public Description describe() {
    if (detector.all().group().isTrivial()) {
      statistics.put("no-predicates", detector.explain(detector.all()));
    }
    return Description.of(detector.structure());
  }

  public Structure structure() {
    return detector.structure();
  }

  /** The symmetries that map some refs of the {@link #structure}'s formula onto themselves. */
  public Group<Permutation> stabiliser(IntList refs) {
    return detector.stabiliser(refs);
  }

  /** See {@link Detector#keepHelpers}. Call it before asking for predicates. */
  public void keepHelpers() {
    detector.keepHelpers();
  }

  /** The coloured graph whose automorphisms are the symmetries. */
  public ColouredGraph graph() {
    return detector.graph();
  }

  /** Phase times and sizes so far. Any thread may ask. */
  public Map<String, String> statistics() {
    return statistics.snapshot();
  }

  private boolean foundNone(Breaker breaker) {
    Predicates found = predicates.get(breaker);
    return found != null && found.formulas().isEmpty();
  }

  private String whyNone() {
    boolean theory = ranked().stream().anyMatch(breaker -> breaker != Breaker.SKELETON);
    Symmetries symmetries = theory ? detector.all() : detector.ofSymbols();
    if (symmetries.group().isTrivial()) {
      return detector.explain(symmetries);
    }
    if (!theory) {
      return "the symmetries move no open atom of the skeleton; add theory to --strategies";
    }
    if (!Vocabulary.of(query.logic()).signs() && movesNumbers(symmetries)) {
      return "there is symmetry, but "
          + ScriptError.shown(query.logic())
          + " cannot write the comparisons that break it; declare a wider logic, such as ALL";
    }
    return "there is symmetry, but it moves only what the assertions already decide or what has no order, such as arrays, floats and"
        + " declared sorts; give such variables a finite list of values";
  }

  private static boolean movesNumbers(Symmetries symmetries) {
    Nodes nodes = symmetries.formula().nodes();
    return symmetries.group().generators().stream()
        .anyMatch(generator -> nodes.sort(generator.point(0)).isNumeric());
  }

  private Predicates encode(Breaker breaker) {
    Predicates found =
        switch (breaker) {
          case THEORY, REVERSED -> theory(breaker, ref -> true, Analysis::strengthened);
          case SKELETON -> skeleton();
          case CYCLIC -> guess(TermGuess::cyclic);
          case MIRRORED -> guess(TermGuess::mirrored);
        };
    statistics.put(breaker.label() + "-predicates", found.formulas().size());
    return found;
  }

  private Predicates skeleton() {
    Symmetries symmetries = detector.ofSymbols();
    return written(
        () -> {
          LexLeader planner = SkeletonKey.planner(symmetries, options);
          return new PredicatePlan(
              symmetries, planner, List.of(), planner.generatorChains(options.cap()).toList());
        });
  }

  private Predicates theory(
      Breaker breaker, IntPredicate wanted, UnaryOperator<PredicatePlan> refinement) {
    if (detector.all().group().isTrivial()) {
      return Predicates.NONE;
    }
    Structure structure = detector.structure();
    return written(
        () -> {
          LexLeader planner = TermKey.planner(structure, breaker == Breaker.REVERSED, wanted);
          List<Chain> chains = planner.chains(MAX_GENERATOR_CHAINS, options.cap()).toList();
          return refinement.apply(
              new PredicatePlan(structure.symmetries(), planner, List.of(), chains));
        });
  }

  /** Adds what follows from the chains and the formula together. */
  private static PredicatePlan strengthened(PredicatePlan plan) {
    Formula formula = plan.symmetries().formula();
    TermFixing fixing = new TermFixing(formula);
    Stream<Chain> strict = fixing.fix(plan.chains()).stream().map(new Strictness(formula)::apply);
    if (formula.isNonlinear()) {
      // A disjunction of comparisons costs a nonlinear solver more than it prunes.
      strict = strict.map(chain -> toFirstComparisonOfNumbers(chain, formula.nodes()));
    }
    return new PredicatePlan(
        plan.symmetries(),
        plan.planner(),
        fixing.units(),
        ImpliedBounds.add(formula, strict.toList()));
  }

  private static Chain toFirstComparisonOfNumbers(Chain chain, Nodes nodes) {
    Stream<Chain.Position> positions = chain.positions().stream();
    return chain.prefix(1 + (int) positions.takeWhile(p -> nodes.sort(p.left()).isBool()).count());
  }

  private Predicates guess(Function<TermGuess, List<Chain.Position>> equalities) {
    if (detector.all().group().isTrivial()) {
      return Predicates.NONE;
    }
    Structure structure = detector.structure();
    TermEncoder encoder = new TermEncoder(structure.formula(), query.logic());
    return new Predicates(
        statistics.timed(
            "predicates", () -> encoder.equate(equalities.apply(new TermGuess(structure)))));
  }

  private Predicates written(Supplier<PredicatePlan> planning) {
    PredicatePlan plan = statistics.timed("predicates", planning);
    TermEncoder encoder = new TermEncoder(plan.symmetries().formula(), query.logic());
    IntList formulas = statistics.timed("predicates", () -> encoder.encode(plan.chains()));
    return formulas.isEmpty()
        ? Predicates.NONE
        : new Predicates(
            formulas,
            out -> {
              detector.justify(plan.symmetries(), out);
              new PredicateSteps(plan, encoder, out).write();
            });
  }
}
