package symbreak.symmetry.cnf;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import symbreak.algebra.Group;
import symbreak.algebra.group.Permutation;
import symbreak.format.dimacs.Cnf;
import symbreak.proof.Certificates;
import symbreak.proof.Steps;
import symbreak.proof.check.Ruling;
import symbreak.symmetry.breaking.BreakingOptions;
import symbreak.testing.DsrChecker;

/** Longer runs take {@code -Dcnf.seeds=50000}. */
class CnfAnalysisTest {
  private static final int SEEDS = Integer.getInteger("cnf.seeds", 600);

  @Test
  void fixingKeepsTheAnswerAndProvesIt() {
    assertExact(CnfAnalysis::fixed, true, SEEDS / 3);
  }

  @Test
  void lexLeaderClausesKeepTheAnswer() {
    assertExact(CnfAnalysis::lexLeader, false, SEEDS / 3);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void reducingKeepsTheAnswerAndModelsAreRebuilt(boolean proving) {
    assertExact(CnfAnalysis::reduced, proving, SEEDS / 30);
  }

  /** The view's own clauses follow as steps, so the checker must have built each of them. */
  @Test
  void eachStepOfACertificateHoldsAndOnlyARefutationIsVerified() throws Exception {
    int withChains = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Cnf cnf = RandomCnfs.make(seed);
      CnfAnalysis analysis = CnfAnalysis.certifying(cnf, BreakingOptions.DEFAULT);
      for (CnfView view :
          Stream.of(analysis.lexLeader(), analysis.reduced()).flatMap(Optional::stream).toList()) {
        Ruling ruling =
            Certificates.verify(
                cnf, Steps.HEADER + proof(view) + clausesAsSteps(view.cnf()) + "(refute)");
        boolean verified = ruling.kind() == Ruling.Kind.VERIFIED;
        assertTrue(
            verified
                ? CnfModels.any(cnf).isEmpty()
                : !view.isRefuted() && ruling.message().contains("(refute)"),
            "seed " + seed + ": " + ruling);
        withChains += proof(view).contains("(lex ") ? 1 : 0;
      }
    }
    assertTrue(withChains > SEEDS / 20, "only " + withChains + " had chains");
  }

  @Test
  void theModelOfAGuessIsAModel() {
    int checked = 0;
    for (int seed = 0; seed < SEEDS / 4; seed++) {
      Cnf cnf = RandomCnfs.make(seed);
      CnfAnalysis analysis = new CnfAnalysis(cnf, BreakingOptions.DEFAULT, false);
      for (Optional<CnfView> guess = analysis.nextGuess();
          guess.isPresent();
          guess = analysis.nextGuess()) {
        assertFalse(guess.get().promise().provesUnsat());
        checked += assertModelsLift(guess.get(), cnf, seed);
      }
    }
    assertTrue(checked > SEEDS / 10, "only " + checked + " models");
  }

  @Test
  void theLeastModelOfEachOrbitPassesTheLexLeaderClauses() {
    int pruned = 0;
    for (int seed = 0; seed < SEEDS / 2; seed += 2) {
      Cnf cnf = RandomCnfs.make(seed);
      Clauses clauses = Clauses.of(cnf);
      Group<Permutation> group = clauses.symmetries(Long.MAX_VALUE);
      Cnf chains =
          new ClauseEncoder(cnf.variables())
              .encode(ClauseKey.planner(clauses, group).chains(1000, 50));
      Set<BitSet> all = new HashSet<>(CnfModels.upTo(300, cnf, cnf.variables()));
      if (all.size() < 300) {
        List<BitSet> kept = CnfModels.upTo(300, cnf.and(chains), cnf.variables());
        assertEquals(all, closure(kept, group.generators()), "seed " + seed);
        pruned += kept.size() < all.size() ? 1 : 0;
      }
    }
    assertTrue(pruned > SEEDS / 20, "only " + pruned + " were pruned");
  }

  @Test
  void aPermutationThatIsNoSymmetryIsRejected() {
    ClauseCheck check =
        new ClauseCheck(
            Clauses.of(
                cnf(1, 2, 0, 2, 3, 0, 1, 4, 5, 0, 3, 4, 5, 0, -1, -3, 0, -4, 2, 0, -5, 2, 0)));
    assertTrue(check.isSymmetry(swap(1, 3)));
    assertTrue(check.isSymmetry(swap(4, 5)));
    assertFalse(check.isSymmetry(swap(1, 2)));
    assertFalse(check.isSymmetry(swap(1, -3)));
    assertFalse(new ClauseCheck(Clauses.of(cnf(1, 2, 3, 0, 4, 5, -3, 0))).isSymmetry(swap(1, 4)));
  }

  /** So many clauses for each literal that the graph takes them in an order of its own. */
  @Test
  void allTriplesButOneLeaveThatTripleAndTheRestInterchangeable() {
    List<IntList> triples = new ArrayList<>();
    for (int a = 1; a <= 14; a++) {
      for (int b = 1; b < a; b++) {
        for (int c = 1; c < b; c++) {
          triples.add(IntList.of(a, b, c, 0));
        }
      }
    }
    Collections.shuffle(triples, new Random(1));
    Cnf cnf = cnf(triples.stream().skip(1).flatMapToInt(IntList::intStream).toArray());
    Group<Permutation> group = Clauses.of(cnf).symmetries(Long.MAX_VALUE);
    assertEquals(6 * 39_916_800L, group.order().longValueExact(), "3! times 11!");
  }

  @Test
  void aLadderHidesThePigeonsUntilItIsReduced() {
    int pigeons = 9;
    int holes = pigeons - 1;
    IntList literals = new IntArrayList();
    int step = pigeons * holes;
    for (int pigeon = 0; pigeon < pigeons; pigeon++) {
      IntStream.rangeClosed(pigeon * holes + 1, (pigeon + 1) * holes).forEach(literals::add);
      literals.add(0);
    }
    for (int hole = 0; hole < holes; hole++) {
      List<Integer> order = new ArrayList<>(IntStream.range(0, pigeons).boxed().toList());
      Collections.shuffle(order, new Random(hole));
      step++;
      for (int pigeon : order) {
        int sits = pigeon * holes + hole + 1;
        literals.addAll(IntList.of(-sits, -step, 0, -step, ++step, 0, -sits, step, 0));
      }
    }
    Cnf cnf = cnf(literals.toIntArray());
    CnfAnalysis analysis = new CnfAnalysis(cnf, BreakingOptions.DEFAULT, true);
    assertTrue(analysis.fixed().isEmpty());
    assertTrue(DsrChecker.refutes(cnf, proof(analysis.reduced().orElseThrow())));
  }

  private static void assertExact(
      Function<CnfAnalysis, Optional<CnfView>> method, boolean proving, int fewestViews) {
    int views = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Cnf cnf = RandomCnfs.make(seed);
      CnfView view =
          method.apply(new CnfAnalysis(cnf, BreakingOptions.DEFAULT, proving)).orElse(null);
      if (view != null) {
        views++;
        assertEquals(
            CnfModels.any(cnf).isPresent(), assertModelsLift(view, cnf, seed) > 0, "seed " + seed);
        if (proving) {
          assertTrue(
              DsrChecker.isValid(cnf, proof(view) + clausesAsSteps(view.cnf())), "seed " + seed);
          assertEquals(view.isRefuted(), DsrChecker.refutes(cnf, proof(view)), "seed " + seed);
        }
      }
    }
    assertTrue(views >= fewestViews, "only " + views + " views");
  }

  private static int assertModelsLift(CnfView view, Cnf cnf, int seed) {
    List<BitSet> models = CnfModels.upTo(8, view.cnf(), cnf.variables());
    models.forEach(model -> assertTrue(cnf.holds(view.lift().apply(model)), "seed " + seed));
    return models.size();
  }

  private static String proof(CnfView view) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      view.derivation().write(out);
    } catch (IOException e) {
      throw new AssertionError(e);
    }
    return out.toString(StandardCharsets.US_ASCII);
  }

  /** A solver's proof relies on the checker knowing each clause of the view. */
  private static String clausesAsSteps(Cnf cnf) {
    return cnf.clauses().stream()
        .map(
            clause ->
                clause.intStream().distinct().mapToObj(l -> l + " ").collect(Collectors.joining())
                    + "0\n")
        .collect(Collectors.joining());
  }

  private static Set<BitSet> closure(List<BitSet> models, List<Permutation> generators) {
    Set<BitSet> all = new HashSet<>(models);
    List<BitSet> queue = new ArrayList<>(models);
    for (int next = 0; next < queue.size(); next++) {
      for (Permutation generator : generators) {
        BitSet model = queue.get(next);
        BitSet image = (BitSet) model.clone();
        for (int i = 0; i < generator.supportSize(); i++) {
          Points.makeTrue(
              generator.point(i) ^ (Points.holds(generator.image(i), model) ? 0 : 1), image);
        }
        if (all.add(image)) {
          queue.add(image);
        }
      }
    }
    return all;
  }

  private static Permutation swap(int first, int second) {
    int a = Points.of(first);
    int b = Points.of(second);
    return Permutation.of(new int[] {a, b & ~1}, point -> point == a ? b : a ^ (b & 1));
  }

  private static Cnf cnf(int... literals) {
    return new Cnf(
        Arrays.stream(literals).map(Math::abs).max().orElse(0), IntList.of(literals), List.of());
  }
}
