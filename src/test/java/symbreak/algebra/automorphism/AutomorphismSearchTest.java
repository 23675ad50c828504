package symbreak.algebra.automorphism;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import symbreak.algebra.Group;

class AutomorphismSearchTest {
  @Test
  void theEmptyGraphHasTheTrivialGroup() {
    assertEquals(
        new Group<>(List.of(), BigInteger.ONE, true), Oracle.search(Graphs.vertices(0).build()));
  }

  @Test
  void generatorsListReportedVerticesOnlyButTheOrderCountsAll() {
    ColouredGraph.Builder builder = Graphs.vertices(2);
    builder.addEdge(0, builder.addVertex(1));
    builder.addEdge(1, builder.addVertex(1));
    builder.addVertex(2);
    builder.addVertex(2);
    Group<Generator> found = AutomorphismSearch.run(builder.build(), 2, Oracle.BUDGET);
    assertEquals(BigInteger.valueOf(4), found.order());
    assertEquals(List.of(Map.of(0, 1, 1, 0)), maps(found));
  }

  @Test
  void aShuffledMatrixGivesPureRowAndColumnSwaps() {
    for (int seed = 1; seed <= 10; seed++) {
      int pigeons = 8 + seed;
      int holes = 13;
      ColouredGraph plain = Graphs.pigeonhole(pigeons, holes);
      ColouredGraph graph = Graphs.shuffled(plain, new Random(seed));
      Group<Generator> found = Oracle.search(graph);
      assertEquals(factorial(pigeons).multiply(factorial(holes)), found.order());
      assertEquals(pigeons - 1 + holes - 1, found.generators().size());
      for (Generator generator : found.generators()) {
        long variables =
            Arrays.stream(generator.points()).filter(v -> graph.colours[v] == 0).count();
        assertTrue(variables == 2L * holes || variables == 2L * pigeons, "seed " + seed);
      }
    }
  }

  @Test
  void twinsGiveTranspositionsInLinearWork() {
    int twins = 20_000;
    Group<Generator> found =
        AutomorphismSearch.run(Graphs.tree(twins + 1, twins), twins + 1, 500L * twins);
    assertTrue(found.complete());
    assertEquals(factorial(twins), found.order());
    assertEquals(twins - 1, found.generators().size());
    assertTrue(found.generators().stream().allMatch(swap -> swap.points().length == 2));
  }

  @Test
  void equalComponentsAreSwappedTwoAtATimeInLinearWork() {
    int copies = 3000;
    ColouredGraph graph =
        Graphs.shuffled(Graphs.union(Collections.nCopies(copies, Graphs.cycle(5))), new Random(1));
    Group<Generator> found = AutomorphismSearch.run(graph, graph.vertexCount(), 5000L * copies);
    assertTrue(found.complete());
    assertEquals(factorial(copies).multiply(BigInteger.TEN.pow(copies)), found.order());
    assertTrue(found.generators().stream().allMatch(swap -> swap.points().length <= 10));
  }

  @Test
  void aLongPathIsRefinedInLinearWork() {
    int length = 200_000;
    Group<Generator> found =
        AutomorphismSearch.run(Graphs.grid(1, length, false), length, 500L * length);
    assertTrue(found.complete());
    assertEquals(BigInteger.TWO, found.order());
  }

  @Test
  void everyBudgetGivesTrueGeneratorsAndALowerBound() {
    ColouredGraph graph = Graphs.union(List.of(Graphs.pigeonhole(4, 3), Graphs.tree(7, 2)));
    Group<Generator> all = Oracle.search(graph);
    List<BigInteger> bounds = new ArrayList<>();
    Group<Generator> found = AutomorphismSearch.run(graph, graph.vertexCount(), 0);
    for (long budget = 0; !found.complete(); budget += 500) {
      found.generators().forEach(generator -> Oracle.assertAutomorphism(graph, generator));
      int generated = Oracle.generatedOrder(graph.vertexCount(), found.generators());
      assertTrue(found.order().intValueExact() <= generated, "budget " + budget);
      bounds.add(found.order());
      found = AutomorphismSearch.run(graph, graph.vertexCount(), budget);
    }
    assertEquals(maps(all), maps(found));
    assertEquals(all.order(), found.order());
    assertEquals(bounds.stream().sorted().toList(), bounds);
    assertTrue(bounds.stream().distinct().count() > 4, "partial results are kept");
  }

  @Test
  void anInterruptEndsARunningSearchAndStaysSet() throws Exception {
    ColouredGraph graph = Graphs.cfi(Graphs.regular(20_000, 4, new Random(1)), true);
    FutureTask<Boolean> endsInterrupted =
        new FutureTask<>(
            () -> {
              assertFalse(AutomorphismSearch.run(graph, 0, Long.MAX_VALUE).complete());
              return Thread.currentThread().isInterrupted();
            });
    Thread thread = new Thread(endsInterrupted);
    thread.setDaemon(true);
    thread.start();
    thread.join(300);
    thread.interrupt();
    assertTrue(endsInterrupted.get(30, TimeUnit.SECONDS));
  }

  private static List<Map<Integer, Integer>> maps(Group<Generator> found) {
    return found.generators().stream().map(Oracle::asMap).toList();
  }

  private static BigInteger factorial(int n) {
    return IntStream.rangeClosed(1, n)
        .mapToObj(BigInteger::valueOf)
        .reduce(BigInteger.ONE, BigInteger::multiply);
  }
}
