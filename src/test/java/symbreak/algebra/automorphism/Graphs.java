package symbreak.algebra.automorphism;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/** Families of test graphs. */
final class Graphs {
  private Graphs() {}

  static ColouredGraph.Builder vertices(int count) {
    ColouredGraph.Builder builder = new ColouredGraph.Builder();
    for (int v = 0; v < count; v++) {
      builder.addVertex(0);
    }
    return builder;
  }

  /** The relation is asked once for each pair, smaller vertex first. */
  static ColouredGraph of(int count, BiPredicate<Integer, Integer> adjacent) {
    ColouredGraph.Builder builder = vertices(count);
    for (int u = 0; u < count; u++) {
      for (int v = u + 1; v < count; v++) {
        if (adjacent.test(u, v)) {
          builder.addEdge(u, v);
        }
      }
    }
    return builder.build();
  }

  /** With a few loops and repeated edges. */
  static ColouredGraph random(int count, int edges, int colours, Random random) {
    ColouredGraph.Builder builder = new ColouredGraph.Builder();
    for (int v = 0; v < count; v++) {
      builder.addVertex(random.nextInt(colours) * 1_000_003);
    }
    for (int i = 0; i < edges; i++) {
      builder.addEdge(random.nextInt(count), random.nextInt(count));
    }
    return builder.build();
  }

  /** Random edges, closed under one rotation. */
  static ColouredGraph symmetric(int count, Random random) {
    ColouredGraph.Builder builder = vertices(count);
    int period = 2 + random.nextInt(7);
    int blocks = count / period;
    for (int i = random.nextInt(2 * blocks + 1); i >= 0; i--) {
      int u = random.nextInt(blocks) * period;
      int v = random.nextInt(blocks) * period;
      int shift = random.nextInt(period);
      for (int step = 0; step < period; step++) {
        builder.addEdge(u + step, v + (step + shift) % period);
      }
    }
    return builder.build();
  }

  /** A union of random perfect matchings; the count must be even. */
  static ColouredGraph regular(int count, int degree, Random random) {
    ColouredGraph.Builder builder = vertices(count);
    Set<List<Integer>> edges = new HashSet<>();
    while (edges.size() < count * degree / 2) {
      List<Integer> order = permutation(count, random);
      List<List<Integer>> matching = new ArrayList<>();
      for (int i = 0; i < count; i += 2) {
        matching.add(order.subList(i, i + 2).stream().sorted().toList());
      }
      if (Collections.disjoint(edges, matching)) {
        edges.addAll(matching);
        matching.forEach(edge -> builder.addEdge(edge.get(0), edge.get(1)));
      }
    }
    return builder.build();
  }

  static ColouredGraph grid(int rows, int columns, boolean torus) {
    ColouredGraph.Builder builder = vertices(rows * columns);
    for (int v = 0; v < rows * columns; v++) {
      if (torus || v % columns + 1 < columns) {
        builder.addEdge(v, v - v % columns + (v + 1) % columns);
      }
      if (torus || v / columns + 1 < rows) {
        builder.addEdge(v, (v + columns) % (rows * columns));
      }
    }
    return builder.build();
  }

  static ColouredGraph cycle(int length) {
    return grid(1, length, true);
  }

  static ColouredGraph tree(int count, int arity) {
    ColouredGraph.Builder builder = vertices(count);
    for (int v = 1; v < count; v++) {
      builder.addEdge(v, (v - 1) / arity);
    }
    return builder.build();
  }

  static ColouredGraph hypercube(int dimension) {
    return of(1 << dimension, (u, v) -> Integer.bitCount(u ^ v) == 1);
  }

  static ColouredGraph paley(int prime) {
    Set<Integer> squares = new HashSet<>();
    IntStream.range(1, prime).forEach(x -> squares.add(x * x % prime));
    return of(prime, (u, v) -> squares.contains(v - u));
  }

  static ColouredGraph rook(int side) {
    return of(side * side, (u, v) -> u / side == v / side || u % side == v % side);
  }

  /** Strongly regular. For side 4 it is the complement of Shrikhande's graph. */
  static ColouredGraph latinSquare(int side, boolean switched) {
    int[] symbol = IntStream.range(0, side * side).map(v -> (v / side + v) % side).toArray();
    if (switched) {
      int half = side / 2;
      for (int v : new int[] {0, half, half * side, half * side + half}) {
        symbol[v] = (symbol[v] + half) % side;
      }
    }
    return of(
        side * side,
        (u, v) -> u / side == v / side || u % side == v % side || symbol[u] == symbol[v]);
  }

  /** The incidence graph of the projective plane over a prime field. */
  static ColouredGraph plane(int prime) {
    List<int[]> points = new ArrayList<>();
    points.add(new int[] {0, 0, 1});
    for (int x = 0; x < prime; x++) {
      points.add(new int[] {0, 1, x});
      for (int y = 0; y < prime; y++) {
        points.add(new int[] {1, x, y});
      }
    }
    int count = points.size();
    return of(
        2 * count,
        (u, v) -> {
          int[] p = points.get(u % count);
          int[] q = points.get(v % count);
          return u < count && v >= count && (p[0] * q[0] + p[1] * q[1] + p[2] * q[2]) % prime == 0;
        });
  }

  /** Cai, Fürer and Immerman's construction, which is also the graph of a Tseitin formula. */
  static ColouredGraph cfi(ColouredGraph base, boolean twisted) {
    ColouredGraph.Builder builder = new ColouredGraph.Builder();
    List<List<Integer>> literals = new ArrayList<>();
    for (int v = 0; v < base.vertexCount(); v++) {
      literals.add(new ArrayList<>());
      for (int i = base.offsets[v]; i < base.offsets[v + 1]; i++) {
        if (base.neighbours[i] < v) {
          int literal = builder.addVertex(0);
          builder.addEdge(literal, builder.addVertex(0));
          literals.get(v).add(literal);
          literals.get(base.neighbours[i]).add(literal);
        }
      }
    }
    for (int v = 0; v < base.vertexCount(); v++) {
      for (int signs = 0; signs < 1 << base.degree(v); signs++) {
        if (Integer.bitCount(signs) % 2 == (twisted && v == 0 ? 1 : 0)) {
          int clause = builder.addVertex(1);
          for (int i = 0; i < base.degree(v); i++) {
            builder.addEdge(clause, literals.get(v).get(i) + (signs >> i & 1));
          }
        }
      }
    }
    return builder.build();
  }

  /** Vertex {@code pigeon * holes + hole} is a positive literal; binary clauses are edges. */
  static ColouredGraph pigeonhole(int pigeons, int holes) {
    int variables = pigeons * holes;
    ColouredGraph.Builder builder = vertices(variables);
    for (int v = 0; v < variables; v++) {
      builder.addEdge(v, builder.addVertex(1));
      for (int other = v - holes; other >= 0; other -= holes) {
        builder.addEdge(variables + v, variables + other);
      }
    }
    for (int pigeon = 0; pigeon < pigeons; pigeon++) {
      int clause = builder.addVertex(2);
      for (int hole = 0; hole < holes; hole++) {
        builder.addEdge(clause, pigeon * holes + hole);
      }
    }
    return builder.build();
  }

  static ColouredGraph union(List<ColouredGraph> parts) {
    ColouredGraph.Builder builder = new ColouredGraph.Builder();
    for (ColouredGraph part : parts) {
      int first = builder.vertexCount();
      for (int colour : part.colours) {
        builder.addVertex(colour);
      }
      copyEdges(part, IntStream.range(first, builder.vertexCount()).boxed().toList(), builder);
    }
    return builder.build();
  }

  static ColouredGraph shuffled(ColouredGraph graph, Random random) {
    return renamed(graph, permutation(graph.vertexCount(), random));
  }

  static ColouredGraph renamed(ColouredGraph graph, List<Integer> names) {
    ColouredGraph.Builder builder = vertices(graph.vertexCount());
    for (int v = 0; v < graph.vertexCount(); v++) {
      builder.recolour(names.get(v), graph.colours[v]);
    }
    copyEdges(graph, names, builder);
    return builder.build();
  }

  static List<Integer> permutation(int count, Random random) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, count).boxed().toList());
    Collections.shuffle(order, random);
    return order;
  }

  private static void copyEdges(
      ColouredGraph graph, List<Integer> names, ColouredGraph.Builder builder) {
    for (int v = 0; v < graph.vertexCount(); v++) {
      if (graph.loops.get(v)) {
        builder.addEdge(names.get(v), names.get(v));
      }
      for (int i = graph.offsets[v]; i < graph.offsets[v + 1]; i++) {
        builder.addEdge(names.get(v), names.get(graph.neighbours[i]));
      }
    }
  }
}
