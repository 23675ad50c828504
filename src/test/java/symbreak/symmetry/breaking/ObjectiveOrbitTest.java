package symbreak.symmetry.breaking;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import symbreak.format.smtlib.Script;
import symbreak.logic.model.Model;
import symbreak.logic.term.Query;

/**
 * By brute force: predicates keep every combination of values that the objectives can have, and so
 * the optimum under any priority. {@code -Dorbit.seeds=N} runs more seeds.
 */
class ObjectiveOrbitTest {
  private static final int SEEDS = Integer.getInteger("orbit.seeds", 100);

  @Test
  void everyCombinationOfValuesIsKept() {
    int pruned = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      for (boolean nearMiss : new boolean[] {false, true}) {
        String text = new SymmetricFormula(seed).withObjectives(nearMiss);
        Query query = Script.of(text).query();
        Models evaluator = new Models(query);
        List<long[]> models = evaluator.of(query);
        Set<List<Long>> all = values(query, models);
        Analysis analysis =
            new Analysis(query, seed % 10 == 0 ? BreakingOptions.PAPER : BreakingOptions.DEFAULT);
        for (Breaker breaker : analysis.ranked()) {
          List<long[]> kept = kept(query, models, analysis.predicates(breaker).formulas());
          assertEquals(all, values(query, kept), breaker + ", seed " + seed + "\n" + text);
          pruned += kept.size() < models.size() ? 1 : 0;
        }
        IntSet some = new IntOpenHashSet(Model.unknowns(query.terms(), query.roots()));
        Random random = new Random(seed);
        some.removeIf((int unknown) -> random.nextBoolean());
        assertEquals(
            all,
            values(query, kept(query, models, analysis.predicatesOn(some).formulas())),
            "short key, seed " + seed);
      }
    }
    assertTrue(pruned > SEEDS / 2, "pruned " + pruned);
  }

  @Test
  void thePropertyFailsIfOneUnequalWeightIsOverlooked() {
    assertTrue(LongStream.range(0, 100).anyMatch(ObjectiveOrbitTest::losesAValue));
  }

  private static boolean losesAValue(long seed) {
    Query query = Script.of(new SymmetricFormula(seed).withObjectives(true)).query();
    List<long[]> models = new Models(query).of(query);
    Analysis blind = new Analysis(query.withObjectives(List.of()), BreakingOptions.DEFAULT);
    List<long[]> kept = kept(query, models, blind.predicates(Breaker.THEORY).formulas());
    return !values(query, kept).equals(values(query, models));
  }

  private static List<long[]> kept(Query query, List<long[]> models, IntList predicates) {
    Models evaluator = new Models(query);
    return models.stream().filter(model -> evaluator.satisfies(model, predicates)).toList();
  }

  private static Set<List<Long>> values(Query query, List<long[]> models) {
    Models evaluator = new Models(query);
    return models.stream()
        .map(
            model ->
                query.objectives().stream().map(o -> evaluator.value(o.term(), model)).toList())
        .collect(Collectors.toSet());
  }
}
