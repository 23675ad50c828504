package symbreak.algebra.group;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import symbreak.algebra.Group;

/** Structure must come out of dense random generators on shuffled points. */
class GroupTest {
  private static final BigInteger UNKNOWN_ORDER = BigInteger.TEN.pow(2000);

  @ParameterizedTest
  @CsvSource({"3,4", "7,7", "12,11", "30,5", "40,39"})
  void findsRowsAndColumns(int rows, int columns) {
    Random random = new Random(rows);
    List<Integer> names = shuffled(rows * columns, random);
    List<Permutation> generators = new ArrayList<>();
    for (int i = 0; i < 8; i++) {
      List<Integer> r = shuffled(rows, random);
      List<Integer> c = shuffled(columns, random);
      generators.add(on(names, p -> r.get(p / columns) * columns + c.get(p % columns)));
    }
    List<Family> families = FamilyFinder.find(2 * names.size(), ofUnknownOrder(generators));

    assertEquals(
        List.of(Math.min(rows, columns), Math.max(rows, columns)),
        families.stream().map(Family::size).sorted().toList());
    assertSwapsMoveForwardInStep(families, 2 * names.size());
  }

  @ParameterizedTest
  @ValueSource(ints = {150, 200, 250, 300, 350, 400, 450, 500, 20_000})
  void findsOneFamilyFromALongPathOfSwaps(int size) {
    List<Integer> names = shuffled(size, new Random(size));
    List<Permutation> generators =
        IntStream.range(1, size)
            .mapToObj(i -> on(names, p -> p == i ? i - 1 : p == i - 1 ? i : p))
            .toList();
    List<Family> families = FamilyFinder.find(2 * size, ofUnknownOrder(generators));
    assertEquals(List.of(size), families.stream().map(Family::size).toList());
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 8, 14, 25})
  void findsTheActionOnPairs(int vertices) {
    Random random = new Random(vertices);
    List<Set<Integer>> edges = new ArrayList<>();
    for (int a = 0; a < vertices; a++) {
      for (int b = 0; b < a; b++) {
        edges.add(Set.of(a, b));
      }
    }
    List<Integer> names = shuffled(edges.size(), random);
    List<Permutation> generators = new ArrayList<>();
    for (int i = 0; i < 8; i++) {
      List<Integer> v = shuffled(vertices, random);
      generators.add(
          on(
              names,
              e -> edges.indexOf(edges.get(e).stream().map(v::get).collect(Collectors.toSet()))));
    }
    List<Family> families = FamilyFinder.find(2 * names.size(), ofUnknownOrder(generators));

    assertEquals(List.of(vertices), families.stream().map(Family::size).toList());
    assertSwapsMoveForwardInStep(families, 2 * names.size());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
  void chainAgreesWithEnumeration(int seed) {
    Random random = new Random(seed);
    List<Permutation> generators = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      List<Integer> images = shuffled(5, random);
      int signs = random.nextInt(32) & random.nextInt(32);
      generators.add(
          Permutation.of(
              new int[] {0, 2, 4, 6, 8}, p -> 2 * images.get(p / 2) + (signs >> p / 2 & 1)));
    }
    List<Permutation> group = new ArrayList<>(List.of(Permutation.IDENTITY));
    Set<Permutation> seen = new HashSet<>(group);
    for (int next = 0; next < group.size(); next++) {
      generators.stream().map(group.get(next)::then).filter(seen::add).forEach(group::add);
    }
    StabiliserChain chain = new StabiliserChain(10, List.of(), ofUnknownOrder(generators));
    StabiliserChain.Summary summary = chain.summary();

    assertEquals(BigInteger.valueOf(group.size()), summary.order().value());
    for (StabiliserChain.Link link : summary.links()) {
      Permutation element = chain.element(link);
      assertTrue(seen.contains(element));
      assertEquals(link, new StabiliserChain.Link(element.point(0), element.image(0)));
    }
    for (Permutation element : group) {
      assertTrue(seen.contains(element.involutionPower()));
      assertEquals(Permutation.IDENTITY, element.then(element.inverse()));
    }
  }

  /** In reading order, a swap maps its earlier points to its later ones and keeps their order. */
  private static void assertSwapsMoveForwardInStep(List<Family> families, int limit) {
    List<IntList> blocks = Layout.blocks(limit, families);
    assertEquals(1, blocks.size());
    for (Permutation swap : Family.allSwaps(families)) {
      Permutation ranked = swap.renamed(p -> 2 * blocks.get(0).indexOf(p));
      List<Integer> later =
          IntStream.range(0, ranked.supportSize())
              .filter(i -> ranked.point(i) < ranked.image(i))
              .mapToObj(ranked::image)
              .toList();
      assertEquals(later.stream().sorted().toList(), later);
    }
  }

  private static Group<Permutation> ofUnknownOrder(List<Permutation> generators) {
    return new Group<>(generators, UNKNOWN_ORDER, true);
  }

  private static Permutation on(List<Integer> names, IntUnaryOperator image) {
    int[] points = IntStream.range(0, names.size()).map(p -> 2 * p).toArray();
    return Permutation.of(points, p -> 2 * image.applyAsInt(p / 2))
        .renamed(p -> 2 * names.get(p / 2));
  }

  private static List<Integer> shuffled(int size, Random random) {
    List<Integer> list = new ArrayList<>(IntStream.range(0, size).boxed().toList());
    Collections.shuffle(list, random);
    return list;
  }
}
