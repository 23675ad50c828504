package symbreak.dynamic.hosts;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static symbreak.dynamic.hosts.TightCnfs.VARIABLES;

import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import symbreak.algebra.Group;
import symbreak.algebra.group.Permutation;
import symbreak.dynamic.ClauseAdvice;
import symbreak.dynamic.advice.Advice;
import symbreak.dynamic.advice.Technique;
import symbreak.engine.process.Status;
import symbreak.format.dimacs.Cnf;
import symbreak.symmetry.cnf.Clauses;

/** Real searches with advice, against all the models. {@code -Dhosts.seeds=N} runs more seeds. */
class HostsTest {
  private static final int SEEDS = Integer.getInteger("hosts.seeds", 24);
  private static final int MOST_MODELS = 500;
  private static final List<Case> CASES = new ArrayList<>();

  private record Case(int seed, Cnf cnf, Group<Permutation> group, List<BitSet> models) {
    Advice advice(Technique technique) {
      return ClauseAdvice.of(technique, Clauses.of(cnf), group);
    }

    long modelsUnder(List<int[]> clauses) {
      return models.stream()
          .filter(model -> clauses.stream().allMatch(c -> Arrays.stream(c).anyMatch(model::get)))
          .count();
    }
  }

  @BeforeAll
  static void drawCases() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Cnf cnf = TightCnfs.symmetric(seed);
      List<BitSet> models = TightCnfs.models(cnf, MOST_MODELS);
      if (models.size() < MOST_MODELS) {
        CASES.add(new Case(seed, cnf, Clauses.of(cnf).symmetries(Long.MAX_VALUE), models));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"IMAGES, true", "IMAGES, false", "EXPLANATIONS, true", "EXPLANATIONS, false"})
  void imagesLeaveTheCountOfModelsAlone(Technique technique, boolean onSat4j) {
    int given = 0;
    for (Case test : CASES) {
      List<int[]> clauses = new ArrayList<>();
      Advice advice = Advice.parse(test.advice(technique).text());
      assertTrue(isSatisfiable(test.cnf, advice, onSat4j, clauses), "seed " + test.seed);
      assertEquals(test.models.size(), test.modelsUnder(clauses), "seed " + test.seed);
      given += clauses.size();
    }
    assertTrue(given > SEEDS, "clauses given: " + given);
  }

  @ParameterizedTest
  @CsvSource({"IMAGES, true", "EXPLANATIONS, false"})
  void theCountFallsUnderAPermutationThatIsNoSymmetry(Technique technique, boolean onSat4j) {
    Permutation shift =
        Permutation.of(
            IntStream.range(0, VARIABLES).map(v -> 2 * v).toArray(),
            point -> (point + 2) % (2 * VARIABLES));
    Advice wrong =
        Advice.ofSymmetries(
            technique, VARIABLES, new Group<>(List.of(shift), BigInteger.TWO, true));
    assertTrue(
        CASES.stream()
            .anyMatch(
                test -> {
                  List<int[]> clauses = new ArrayList<>();
                  isSatisfiable(test.cnf, wrong, onSat4j, clauses);
                  return test.modelsUnder(clauses) < test.models.size();
                }));
  }

  @Test
  void everyOrbitOfACnfKeepsAMemberUnderItsChains() {
    int pruned = 0;
    for (Case test : CASES) {
      Advice lazy = test.advice(Technique.LAZY);
      Set<BitSet> reached = new HashSet<>();
      Deque<BitSet> pending = new ArrayDeque<>(leaders(test, lazy));
      pruned += pending.size() < test.models.size() ? 1 : 0;
      while (!pending.isEmpty()) {
        BitSet model = pending.pop();
        if (reached.add(model)) {
          for (Permutation symmetry : test.group.generators()) {
            BitSet image = new BitSet();
            model.stream().map(symmetry::apply).forEach(image::set);
            pending.push(image);
          }
        }
      }
      assertEquals(Set.copyOf(test.models), reached, "seed " + test.seed);
    }
    assertTrue(pruned > SEEDS / 2, "pruned: " + pruned);
  }

  /** Random chains often leave no model, or one, so a conflict too many or too few shows. */
  @Test
  void aHostAnswersForTheClausesAndTheChainsTogether() {
    int refuted = 0;
    for (Case test : CASES) {
      Random random = new Random(test.seed);
      Advice chains =
          Advice.ofChains(
              Stream.generate(() -> IntList.of(random.ints(12, 0, 2 * VARIABLES).toArray()))
                  .limit(1 + test.seed % 8));
      boolean expected = !leaders(test, chains).isEmpty();
      refuted += expected ? 0 : 1;
      assertEquals(
          expected, isSatisfiable(test.cnf, chains, true, new ArrayList<>()), "seed " + test.seed);
      SmtHost z3 = new Z3Host("0", List.of());
      z3.load(TightCnfs.script(test.cnf));
      assertEquals(
          expected ? Status.SAT : Status.UNSAT,
          z3.check(TightCnfs.atoms(), chains),
          "seed " + test.seed);
    }
    assertTrue(refuted > SEEDS / 8 && refuted < CASES.size() - SEEDS / 8, "refuted: " + refuted);
  }

  /** The models that satisfy every chain, by the definition. */
  private static List<BitSet> leaders(Case test, Advice lazy) {
    return test.models.stream()
        .filter(model -> lazy.rows().stream().allMatch(chain -> holds(chain, model)))
        .toList();
  }

  private static boolean holds(IntList chain, BitSet model) {
    for (int i = 0; i < chain.size(); i += 2) {
      if (model.get(chain.getInt(i)) != model.get(chain.getInt(i + 1))) {
        return model.get(chain.getInt(i + 1));
      }
    }
    return true;
  }

  private static boolean isSatisfiable(Cnf cnf, Advice advice, boolean onSat4j, List<int[]> given) {
    if (onSat4j) {
      Optional<BitSet> model = new Sat4jHost(cnf, advice, given::add).solve();
      model.ifPresent(found -> assertTrue(cnf.holds(found)));
      return model.isPresent();
    }
    SmtHost host = new SmtInterpolHost(given::add);
    host.load(TightCnfs.script(cnf));
    return host.check(TightCnfs.atoms(), advice) == Status.SAT;
  }
}
