package symbreak.symmetry.breaking;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import symbreak.algebra.Group;
import symbreak.algebra.group.Permutation;
import symbreak.format.dimacs.Cnf;
import symbreak.format.smtlib.Script;
import symbreak.logic.term.Query;
import symbreak.symmetry.cnf.ClauseKey;
import symbreak.symmetry.cnf.Clauses;
import symbreak.symmetry.cnf.Points;
import symbreak.symmetry.cnf.RandomCnfs;
import symbreak.symmetry.detect.Structure;
import symbreak.symmetry.detect.SymmetryCheck;

/** Each chain's element is a symmetry, and gives that chain. */
class LexLeaderTest {
  private static final int SEEDS = 200;

  @Test
  void chainsOnTermsAreJustified() {
    int products = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Query nearMiss = Script.of(new SymmetricFormula(seed).text()).query();
      Structure structure =
          new Analysis(OrbitTest.closedPart(nearMiss), BreakingOptions.DEFAULT).structure();
      LexLeader planner = TermKey.planner(structure, seed % 2 == 0, ref -> true);
      products += assertJustified(planner, structure.group(), g -> keeps(structure, g), seed);
    }
    assertTrue(products > SEEDS / 4, "only " + products + " elements were no generators");
  }

  @Test
  void chainsOnClausesAreJustified() {
    int products = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Clauses clauses = Clauses.of(RandomCnfs.make(seed));
      Group<Permutation> group = clauses.symmetries(Long.MAX_VALUE);
      Set<Set<Integer>> all = image(clauses.toCnf(), literal -> literal);
      Predicate<Permutation> keeps = g -> image(clauses.toCnf(), g::apply).equals(all);
      products += assertJustified(ClauseKey.planner(clauses, group), group, keeps, seed);
    }
    assertTrue(products > SEEDS / 4, "only " + products + " elements were no generators");
  }

  @Test
  void aChainSkipsTheLastOfACycleAndEndsAtANegation() {
    Key key = new Key(12);
    List.of(0, 2, 4, 6, 8, 10).forEach(key::append);
    int[] images = {2, 4, 0, 7, 10, 8};
    Permutation symmetry = Permutation.of(new int[] {0, 2, 4, 6, 8, 10}, p -> images[p / 2]);
    Group<Permutation> group = new Group<>(List.of(symmetry), BigInteger.valueOf(6), true);
    assertEquals(
        List.of(new Chain.Position(0, 2), new Chain.Position(2, 4), new Chain.Position(6, 7)),
        new LexLeader(key, group, List.of()).chain(symmetry, 50).positions());
  }

  /** Returns how many of the elements are no generators. */
  private static int assertJustified(
      LexLeader planner, Group<Permutation> group, Predicate<Permutation> keeps, int seed) {
    int products = 0;
    for (Chain chain : planner.chains(200, 3).toList()) {
      Permutation element = Objects.requireNonNull(chain.symmetry()).get();
      assertTrue(keeps.test(element), "seed " + seed);
      List<Chain.Position> whole = planner.chain(element, Integer.MAX_VALUE).positions();
      assertEquals(whole.subList(0, chain.positions().size()), chain.positions(), "seed " + seed);
      products += group.generators().contains(element) ? 0 : 1;
    }
    return products;
  }

  /** What it does to symbols and values passes the check, and implies what it does elsewhere. */
  private static boolean keeps(Structure structure, Permutation element) {
    Int2IntMap claim = new Int2IntOpenHashMap();
    for (int i = 0; i < element.supportSize(); i++) {
      int ref = structure.refOf(element.point(i));
      if (structure.formula().nodes().kind(ref).isLeaf()) {
        claim.put(ref, structure.refOf(element.image(i)));
      }
    }
    return new SymmetryCheck(structure.formula())
        .extend(Permutation.of(claim))
        .filter(checked -> checked.renamed(structure::pointOf).equals(element))
        .isPresent();
  }

  private static Set<Set<Integer>> image(Cnf cnf, IntUnaryOperator map) {
    return cnf.clauses().stream()
        .map(c -> c.intStream().map(Points::of).map(map).boxed().collect(Collectors.toSet()))
        .collect(Collectors.toSet());
  }
}
