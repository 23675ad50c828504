package symbreak.breaking;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import symbreak.group.Permutation;
import symbreak.normal.Formula;
import symbreak.normal.Kind;
import symbreak.normal.Nodes;
import symbreak.sets.UnionFind;
import symbreak.smtlib.Script;
import symbreak.symmetry.AnalysisStatistics;
import symbreak.symmetry.Detector;
import symbreak.symmetry.Symmetries;
import symbreak.term.Query;
import symbreak.term.Symbol;

/**
 * The soundness property, by brute force: every symmetry found maps models to models, and every
 * orbit of models keeps a member under the predicates. {@code -Dorbit.seeds=N} runs more seeds.
 */
class OrbitTest {
  private static final int SEEDS = Integer.getInteger("orbit.seeds", 280);
  private static final int FIRST_SEED = Integer.getInteger("orbit.first", 0);

  @Test
  void everyOrbitOfModelsKeepsAMember() {
    Map<Breaker, Integer> pruning = new HashMap<>();
    for (int seed = FIRST_SEED; seed < FIRST_SEED + SEEDS; seed++) {
      String text = new SymmetricFormula(seed).text();
      Query nearMiss = Script.of(text).query();
      for (Query query : List.of(closedPart(nearMiss), nearMiss)) {
        Oracle oracle = new Oracle(query, "seed " + seed + "\n" + text);
        BreakingOptions options = options(seed);
        Analysis analysis = new Analysis(query, options);
        for (Breaker breaker : analysis.ranked()) {
          IntList predicates = analysis.predicates(breaker).formulas();
          Symmetries group = oracle.group(options.paper(), breaker == Breaker.SKELETON);
          assertEquals(0, oracle.lostOrbits(group, predicates), breaker + ", " + oracle.context);
          pruning.merge(breaker, oracle.prunes(predicates) ? 1 : 0, Integer::sum);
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

  private static boolean loses(Query query, IntList predicates) {
    Oracle oracle = new Oracle(query, "");
    return oracle.lostOrbits(oracle.group(false, false), predicates) > 0;
  }

  private static BreakingOptions options(int seed) {
    BreakingOptions base = seed % 10 == 0 ? BreakingOptions.PAPER : BreakingOptions.DEFAULT;
    SkeletonOrder order = SkeletonOrder.values()[seed % SkeletonOrder.values().length];
    int cap = seed % 4 == 0 ? 2 : base.cap();
    return new BreakingOptions(base.breakers(), order, cap, base.paper(), base.budget());
  }

  private static Query closedPart(Query query) {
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
      evaluator = new Models(query.terms());
      models = evaluator.of(query);
      models.forEach(model -> numbers.put(LongList.of(model), numbers.size()));
    }

    Symmetries group(boolean literal, boolean symbolsOnly) {
      Detector detector = new Detector(query, literal, Long.MAX_VALUE, new AnalysisStatistics());
      Symmetries group = symbolsOnly ? detector.ofSymbols() : detector.all();
      assertTrue(group.complete(), "the check rejected an automorphism, " + context);
      return group;
    }

    boolean prunes(IntList predicates) {
      return models.stream().anyMatch(model -> !evaluator.satisfies(model, predicates));
    }

    int lostOrbits(Symmetries group, IntList predicates) {
      UnionFind orbits = new UnionFind(models.size());
      for (Permutation symmetry : group.generators()) {
        for (int m = 0; m < models.size(); m++) {
          Integer image = numbers.get(LongList.of(read(models.get(m), symmetry, group.formula())));
          assertTrue(image != null, () -> "a symmetry leaves the models, " + context);
          orbits.unite(m, image);
        }
      }
      Set<Integer> lost = new HashSet<>();
      Set<Integer> kept = new HashSet<>();
      for (int m = 0; m < models.size(); m++) {
        if (!kept.contains(orbits.find(m))) {
          (evaluator.satisfies(models.get(m), predicates) ? kept : lost).add(orbits.find(m));
        }
      }
      lost.removeAll(kept);
      return lost.size();
    }

    /** The model in which each symbol has the value that its image has in the given one. */
    private long[] read(long[] model, Permutation symmetry, Formula formula) {
      Nodes nodes = formula.nodes();
      long[] result = model.clone();
      for (int ref : formula.used()) {
        if (nodes.kind(ref) == Kind.SYMBOL) {
          Symbol symbol = nodes.symbol(ref);
          int image = symmetry.apply(ref);
          for (int slot = 0; slot < Models.slots(symbol); slot++) {
            long value = model[evaluator.offset(nodes.symbol(image)) + slot];
            long negated = symbol.sort().isBool() ? 1 - value : -value;
            result[evaluator.offset(symbol) + slot] =
                Nodes.isNegative(image) ? negated : renamed(value, ref, symmetry, formula);
          }
        }
      }
      return result;
    }

    /** The numeral, among those of the symbol's cells, that the symmetry maps to {@code value}. */
    private static long renamed(long value, int symbol, Permutation symmetry, Formula formula) {
      Nodes nodes = formula.nodes();
      for (int fact : formula.facts()) {
        if (nodes.kind(fact) == Kind.MEMBER) {
          int cell = nodes.child(fact, 0);
          int set = nodes.child(fact, 1);
          boolean own = (nodes.kind(cell) == Kind.APPLY ? nodes.child(cell, 0) : cell) == symbol;
          for (int i = 0; own && i < nodes.childCount(set); i++) {
            int numeral = nodes.child(set, i);
            if (nodes.number(symmetry.apply(numeral)).numerator().longValue() == value) {
              return nodes.number(numeral).numerator().longValue();
            }
          }
        }
      }
      return value;
    }
  }
}
