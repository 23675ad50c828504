package symbreak.algebra.automorphism;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Named.named;

import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import symbreak.algebra.Group;

class GroupOrderTest {
  @Test
  void tinyGraphsAgreeWithBruteForce() {
    for (int seed = 1; seed <= 1500; seed++) {
      Random random = new Random(seed);
      int count = 1 + random.nextInt(7);
      ColouredGraph graph =
          seed % 2 == 0
              ? Graphs.random(count, random.nextInt(3 * count), 1 + random.nextInt(2), random)
              : Graphs.of(count, (u, v) -> random.nextBoolean());
      Group<Generator> found = Oracle.search(graph);
      int order = Oracle.bruteForceOrder(graph, new ArrayList<>());
      assertEquals(BigInteger.valueOf(order), found.order(), "seed " + seed);
      assertEquals(order, Oracle.generatedOrder(count, found.generators()), "seed " + seed);
    }
  }

  @Test
  void randomGraphsAgreeWithBliss() throws IOException {
    for (int seed = 1; seed <= 400; seed++) {
      Random random = new Random(seed);
      ColouredGraph graph = Graphs.shuffled(randomGraph(seed % 5, random), random);
      assertEquals(Oracle.blissOrder(graph), Oracle.search(graph).order(), "seed " + seed);
    }
  }

  static ColouredGraph randomGraph(int kind, Random random) {
    int count = 8 + 2 * random.nextInt(30);
    return switch (kind) {
      case 0 -> Graphs.random(count, random.nextInt(2 * count), 1 + random.nextInt(3), random);
      case 1 -> Graphs.symmetric(count, random);
      case 2 -> Graphs.regular(count, 2 + random.nextInt(2), random);
      case 3 -> Graphs.cfi(Graphs.regular(count, 3, random), random.nextBoolean());
      default ->
          Graphs.union(Stream.generate(() -> Graphs.regular(8, 3, random)).limit(6).toList());
    };
  }

  static Stream<Named<ColouredGraph>> hardGraphs() {
    Random random = new Random(1);
    ColouredGraph cubic = Graphs.regular(20, 3, random);
    ColouredGraph shrikhande = Graphs.latinSquare(4, false);
    ColouredGraph lookalike = Graphs.latinSquare(4, true);
    return Stream.of(
        named("grid", Graphs.grid(30, 30, false)),
        named("torus", Graphs.grid(12, 18, true)),
        named("hypercube", Graphs.hypercube(8)),
        named("tree", Graphs.tree(500, 3)),
        named("Paley", Graphs.paley(101)),
        named("rook", Graphs.rook(9)),
        named("cyclic Latin square", Graphs.latinSquare(9, false)),
        named("switched Latin square", Graphs.latinSquare(10, true)),
        named("projective plane", Graphs.plane(11)),
        named("pigeonhole", Graphs.pigeonhole(12, 11)),
        named("CFI, cubic", Graphs.cfi(Graphs.regular(200, 3, random), true)),
        named("CFI, quartic", Graphs.cfi(Graphs.regular(150, 4, random), true)),
        named("CFI, grid", Graphs.cfi(Graphs.grid(10, 10, false), false)),
        named("CFI, torus", Graphs.cfi(Graphs.grid(8, 8, true), true)),
        named("CFI, ladder", Graphs.cfi(Graphs.grid(2, 40, false), true)),
        named(
            "CFI, twisted beside plain",
            Graphs.union(List.of(Graphs.cfi(cubic, true), Graphs.cfi(cubic, false)))),
        named(
            "strongly regular lookalikes",
            Graphs.union(List.of(shrikhande, lookalike, lookalike, shrikhande, lookalike))));
  }

  @ParameterizedTest
  @MethodSource("hardGraphs")
  void hardGraphsAgreeWithBlissUnderAnyNumbering(ColouredGraph graph) throws IOException {
    BigInteger order = Oracle.blissOrder(graph);
    assertEquals(order, Oracle.search(graph).order());
    for (int seed = 1; seed <= 3; seed++) {
      ColouredGraph shuffled = Graphs.shuffled(graph, new Random(seed));
      assertEquals(order, Oracle.search(shuffled).order(), "seed " + seed);
    }
  }
}
