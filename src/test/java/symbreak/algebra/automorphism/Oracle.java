package symbreak.algebra.automorphism;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import symbreak.algebra.Group;
import symbreak.testing.Programs;

/** Checks of a search's results that share no code with it. */
final class Oracle {
  /** A few seconds' worth: a graph that becomes exponential fails its test and does not hang it. */
  static final long BUDGET = 1_000_000_000;

  private Oracle() {}

  /** Searches to the end, with all vertices reported, and checks each generator. */
  static Group<Generator> search(ColouredGraph graph) {
    Group<Generator> found = AutomorphismSearch.run(graph, graph.vertexCount(), BUDGET);
    assertTrue(found.complete(), "the search ran out of budget");
    found.generators().forEach(generator -> assertAutomorphism(graph, generator));
    return found;
  }

  static void assertAutomorphism(ColouredGraph graph, Generator generator) {
    Map<Integer, Integer> map = asMap(generator);
    assertEquals(generator.points().length, map.size());
    assertEquals(map.keySet(), new HashSet<>(map.values()));
    map.forEach(
        (point, image) -> {
          assertTrue(!point.equals(image), "a fixed point is listed");
          assertEquals(graph.colours[point], graph.colours[image]);
          assertEquals(
              neighbours(graph, image),
              neighbours(graph, point).stream()
                  .map(v -> map.getOrDefault(v, v))
                  .collect(Collectors.toSet()));
        });
  }

  static Map<Integer, Integer> asMap(Generator generator) {
    Map<Integer, Integer> map = new HashMap<>();
    for (int i = 0; i < generator.points().length; i++) {
      map.put(generator.points()[i], generator.images()[i]);
    }
    return map;
  }

  static Set<Integer> neighbours(ColouredGraph graph, int vertex) {
    Set<Integer> set = new HashSet<>();
    Arrays.stream(graph.neighbours, graph.offsets[vertex], graph.offsets[vertex + 1])
        .forEach(set::add);
    if (graph.loops.get(vertex)) {
      set.add(vertex);
    }
    return set;
  }

  static String text(ColouredGraph graph) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    GraphFormat.write(graph, out);
    return out.toString(StandardCharsets.US_ASCII);
  }

  static BigInteger blissOrder(ColouredGraph graph) throws IOException {
    String output = Programs.run(text(graph), Programs.require("bliss")).stdout();
    Matcher order = Pattern.compile("\\|Aut\\|:\\s+(\\d+)\\s").matcher(output);
    assertTrue(order.find(), output);
    return new BigInteger(order.group(1));
  }

  /** Counts the automorphisms that extend a map of the first vertices. */
  static int bruteForceOrder(ColouredGraph graph, List<Integer> images) {
    int next = images.size();
    if (next == graph.vertexCount()) {
      return 1;
    }
    int count = 0;
    for (int image = 0; image < graph.vertexCount(); image++) {
      if (!images.contains(image) && graph.colours[image] == graph.colours[next]) {
        Set<Integer> from = neighbours(graph, next);
        Set<Integer> to = neighbours(graph, image);
        images.add(image);
        if (IntStream.rangeClosed(0, next)
            .allMatch(v -> from.contains(v) == to.contains(images.get(v)))) {
          count += bruteForceOrder(graph, images);
        }
        images.remove(next);
      }
    }
    return count;
  }

  /** The order of the group that the generators generate, by listing it. */
  static int generatedOrder(int vertexCount, List<Generator> generators) {
    List<Map<Integer, Integer>> maps = generators.stream().map(Oracle::asMap).toList();
    List<List<Integer>> elements = new ArrayList<>();
    elements.add(IntStream.range(0, vertexCount).boxed().toList());
    Set<List<Integer>> seen = new HashSet<>(elements);
    for (int i = 0; i < elements.size(); i++) {
      for (Map<Integer, Integer> map : maps) {
        List<Integer> product = elements.get(i).stream().map(v -> map.getOrDefault(v, v)).toList();
        if (seen.add(product)) {
          elements.add(product);
        }
      }
    }
    return elements.size();
  }
}
