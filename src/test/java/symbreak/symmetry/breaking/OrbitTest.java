package symbreak.symmetry.breaking;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import symbreak.algebra.UnionFind;
import symbreak.algebra.group.Permutation;
import symbreak.dynamic.TermAdvice;
import symbreak.dynamic.advice.Adviser;
import symbreak.dynamic.advice.Technique;
import symbreak.format.smtlib.Script;
import symbreak.logic.term.Query;
import symbreak.symmetry.detect.AnalysisStatistics;
import symbreak.symmetry.detect.Detector;
import symbreak.symmetry.detect.Structure;
import symbreak.symmetry.detect.Symmetries;

/**
 * The soundness property, by brute force: every symmetry found maps models to models, and every
 * orbit of models keeps a member under the predicates and under lazy conflicts. {@code
 * -Dorbit.seeds=N} runs more seeds.
 */
class OrbitTest {
  private static final int SEEDS = Integer.getInteger("orbit.seeds", 280);
  private static final int FIRST_SEED = Integer.getInteger("orbit.first", 0);

  @Test
  void everyOrbitOfModelsKeepsAMember() {
    Map<Object, Integer> pruning = new HashMap<>();
    for (int seed = FIRST_SEED; seed < FIRST_SEED + SEEDS; seed++) {
      String text = new SymmetricFormula(seed).text();
      Query nearMiss = Script.of(text).query();
      for (Query query : List.of(closedPart(nearMiss), nearMiss)) {
        Oracle oracle = new Oracle(query, "seed " + seed + "\n" + text);
        BreakingOptions options = options(seed);
        Analysis analysis = new Analysis(query, options);
        for (Breaker breaker : analysis.ranked()) {
          IntList predicates = analysis.predicates(breaker).formulas();
          Symmetries found = oracle.group(options.paper(), breaker == Breaker.SKELETON);
          assertEquals(0, oracle.lostOrbits(found, predicates), breaker + ", " + oracle.context);
          pruning.merge(breaker, oracle.prunes(predicates) ? 1 : 0, Integer::sum);
        }
        Structure structure = analysis.structure();
        Predicate<long[]> unopposed =
            oracle.unopposed(TermAdvice.of(Technique.LAZY, structure, query.logic()));
        assertEquals(
            0,
            oracle.lostOrbits(oracle.group(options.paper(), false), unopposed),
            "lazy, " + oracle.context);
        pruning.merge("lazy", oracle.models.stream().allMatch(unopposed) ? 0 : 1, Integer::sum);
        for (Technique technique : List.of(Technique.IMAGES, Technique.EXPLANATIONS)) {
          TermAdvice images = TermAdvice.of(technique, structure, query.logic());
          assertTrue(oracle.isClosedUnder(images), technique + ", " + oracle.context);
          pruning.merge(technique, images.advice().isEmpty() ? 0 : 1, Integer::sum);
        }
      }
    }
    pruning.forEach((breaker, count) -> assertTrue(count > SEEDS / 5, breaker + ": " + count));
  }

  @Test
  void thePropertyFailsForSymmetriesThatWereNotChecked() {
    assertTrue(
        LongStream.range(0, 100)
            .anyMatch(
                seed -> {
                  Query nearMiss = Script.of(new SymmetricFormula(seed).text()).query();
                  Analysis other = new Analysis(closedPart(nearMiss), BreakingOptions.DEFAULT);
                  return loses(nearMiss, other.predicates(Breaker.THEORY).formulas());
                }));
  }

  @Test
  void thePropertyFailsForPredicatesFromTwoOrders() {
    assertTrue(
        LongStream.range(0, 100)
            .anyMatch(
                seed -> {
                  Query query = closedPart(Script.of(new SymmetricFormula(seed).text()).query());
                  Analysis analysis = new Analysis(query, BreakingOptions.DEFAULT);
                  IntList both = new IntArrayList(analysis.predicates(Breaker.THEORY).formulas());
                  both.addAll(analysis.predicates(Breaker.SKELETON).formulas());
                  return loses(query, both);
                }));
  }

  @Test
  void imagesLeaveTheModelsUnderSymmetriesThatWereNotChecked() {
    assertTrue(
        LongStream.range(0, 100)
            .anyMatch(
                seed -> {
                  Query nearMiss = Script.of(new SymmetricFormula(seed).text()).query();
                  Analysis other = new Analysis(closedPart(nearMiss), BreakingOptions.DEFAULT);
                  return !new Oracle(nearMiss, "")
                      .isClosedUnder(TermAdvice.of(Technique.IMAGES, other.structure(), "ALL"));
                }));
  }

  private static boolean loses(Query query, IntList predicates) {
    Oracle oracle = new Oracle(query, "");
    return oracle.lostOrbits(oracle.group(false, false), predicates) > 0;
  }

  private static BreakingOptions options(int seed) {
    BreakingOptions base = seed % 11 == 0 ? BreakingOptions.PAPER : BreakingOptions.DEFAULT;
    SkeletonOrder order = SkeletonOrder.values()[seed % SkeletonOrder.values().length];
    int cap = seed % 4 == 0 ? 2 : base.cap();
    return new BreakingOptions(base.breakers(), order, cap, base.paper(), base.budget());
  }

  static Query closedPart(Query query) {
    IntList closed = query.assertions().subList(0, query.assertions().size() - 1);
    return new Query(query.terms(), closed, query.pinned(), query.logic());
  }

  private static final class Oracle {
    private final Query query;
    private final String context;
    private final Models evaluator;
    private final List<long[]> models;
    private final Map<LongList, Integer> numbers = new HashMap<>();

    Oracle(Query query, String context) {
      this.query = query;
      this.context = context;
      evaluator = new Models(query);
      models = evaluator.of(query);
      models.forEach(model -> numbers.put(LongList.of(model), numbers.size()));
    }

    Symmetries group(boolean literal, boolean symbolsOnly) {
      Detector detector = new Detector(query, literal, Long.MAX_VALUE, new AnalysisStatistics());
      Symmetries found = symbolsOnly ? detector.ofSymbols() : detector.all();
      assertTrue(found.group().complete(), "the check rejected an automorphism, " + context);
      return found;
    }

    boolean prunes(IntList predicates) {
      return models.stream().anyMatch(model -> !evaluator.satisfies(model, predicates));
    }

    /** Whether a watcher lets a search reach a model. */
    Predicate<long[]> unopposed(TermAdvice lazy) {
      Adviser watcher = lazy.advice().adviser(lazy.atoms().size(), Adviser.Reasons.NONE);
      return model -> {
        watcher.backtrackTo(0);
        trueLiterals(lazy, model).stream().forEach(watcher::assign);
        return watcher.next() == null;
      };
    }

    /** If so, every image of an implied clause is implied, and none removes a model. */
    boolean isClosedUnder(TermAdvice about) {
      Set<BitSet> all = new HashSet<>();
      models.forEach(model -> all.add(trueLiterals(about, model)));
      for (Permutation symmetry : about.advice().symmetries()) {
        for (BitSet literals : all) {
          BitSet image = new BitSet();
          literals.stream().map(symmetry::apply).forEach(image::set);
          if (!all.contains(image)) {
            return false;
          }
        }
      }
      return true;
    }

    private BitSet trueLiterals(TermAdvice about, long[] model) {
      BitSet literals = new BitSet();
      for (int atom = 0; atom < about.atoms().size(); atom++) {
        literals.set(2 * atom + 1 - (int) evaluator.value(about.atoms().getInt(atom), model));
      }
      return literals;
    }

    int lostOrbits(Symmetries found, IntList predicates) {
      return lostOrbits(found, model -> evaluator.satisfies(model, predicates));
    }

    int lostOrbits(Symmetries found, Predicate<long[]> keeps) {
      UnionFind orbits = new UnionFind(models.size());
      for (Permutation symmetry : found.group().generators()) {
        ModelAction action = new ModelAction(evaluator, found.formula(), symmetry);
        for (int m = 0; m < models.size(); m++) {
          Integer image = numbers.get(LongList.of(action.apply(models.get(m))));
          assertTrue(image != null, () -> "a symmetry leaves the models, " + context);
          orbits.unite(m, image);
        }
      }
      Set<Integer> lost = new HashSet<>();
      Set<Integer> kept = new HashSet<>();
      for (int m = 0; m < models.size(); m++) {
        if (!kept.contains(orbits.find(m))) {
          (keeps.test(models.get(m)) ? kept : lost).add(orbits.find(m));
        }
      }
      lost.removeAll(kept);
      return lost.size();
    }
  }
}
