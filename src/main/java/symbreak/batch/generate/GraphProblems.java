package symbreak.batch.generate;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Op;

/** Colouring, Ramsey and parity problems. */
public final class GraphProblems {
  private static final int DEGREE = 4;

  private record Edge(int from, int to) {}

  private GraphProblems() {}

  /**
   * Colours a random graph whose chromatic number is exactly {@code clique}. The vertices are dealt
   * into that many classes; one vertex of each class is in the clique, and any other two vertices
   * of different classes are joined with probability {@code density}.
   */
  public static Listing colouring(
      int vertices,
      int clique,
      int colours,
      double density,
      long seed,
      boolean booleans,
      Spellings spellings) {
    if (clique > vertices) {
      throw new Declined("a clique of " + clique + " does not fit in " + vertices + " vertices");
    }
    Random random = new Random(seed);
    Problem.requireSize((double) vertices * Math.max(vertices, booleans ? colours : 0));
    int[] hidden = permutation(vertices, random);
    List<Edge> edges = new ArrayList<>();
    Subsets.forEach(
        vertices,
        2,
        pair -> {
          int a = hidden[pair[0]];
          int b = hidden[pair[1]];
          if (a % clique != b % clique
              && (Math.max(a, b) < clique || random.nextDouble() < density)) {
            edges.add(new Edge(pair[0], pair[1]));
          }
        });
    Problem problem = new Problem(booleans ? "QF_UF" : "QF_LIA", spellings);
    Spelling usual = booleans ? Spelling.BOOLEANS : Spelling.NUMERALS;
    Choices colour = Choices.of(problem, "c", "_", vertices, 0, colours, usual);
    problem.forEach(vertices, colour::requireValue);
    for (Edge edge : edges) {
      colour.requireDifferent(problem.integer(edge.from() + 1L), problem.integer(edge.to() + 1L));
    }
    return problem.listing();
  }

  /** A graph with no clique of {@code clique} and no independent set of {@code independent}. */
  public static Listing ramsey(int clique, int independent, int vertices, Spellings spellings) {
    Problem.requireSize((double) vertices * vertices);
    Problem problem = new Problem("QF_UF", spellings);
    Switches switches = new Switches(problem, "e", "_");
    int[][] edges = new int[vertices][vertices];
    Subsets.forEach(
        vertices,
        2,
        pair -> edges[pair[0]][pair[1]] = declare(problem, switches, pair[0], pair[1]));
    Subsets.forEach(
        vertices,
        clique,
        set -> {
          int[] inside = within(set, edges);
          problem.counts().requireAtMost(inside.length - 1, inside);
        });
    Subsets.forEach(vertices, independent, set -> problem.counts().requireSome(within(set, edges)));
    return problem.listing();
  }

  /**
   * Tseitin's formula on a random connected 4-regular graph: the edges at the first {@code odd}
   * vertices have odd parity, the others even. Each edge counts twice, so it is satisfiable exactly
   * when {@code odd} is even.
   *
   * @param clauses write eight clauses for each vertex in place of one {@code xor}
   */
  public static Listing parity(
      int vertices, int odd, long seed, boolean clauses, Spellings spellings) {
    if (vertices <= DEGREE || odd > vertices) {
      throw new Declined("parity needs at least 5 vertices, and no more odd ones than there are");
    }
    Problem.requireSize((double) vertices * DEGREE);
    Problem problem = new Problem("QF_UF", spellings);
    Switches switches = new Switches(problem, "e", "_");
    List<IntList> incident = new ArrayList<>();
    IntStream.range(0, vertices).forEach(vertex -> incident.add(new IntArrayList()));
    for (Edge edge : regularGraph(vertices, new Random(seed))) {
      int chosen = declare(problem, switches, edge.from(), edge.to());
      incident.get(edge.from()).add(chosen);
      incident.get(edge.to()).add(chosen);
    }
    for (int vertex = 0; vertex < vertices; vertex++) {
      int[] edges = incident.get(vertex).toIntArray();
      if (clauses) {
        forbidParity(problem, edges, vertex < odd ? 0 : 1);
      } else {
        int sum = problem.bool(Op.XOR, edges);
        problem.require(vertex < odd ? sum : problem.not(sum));
      }
    }
    return problem.listing();
  }

  private static int declare(Problem problem, Switches edges, int from, int to) {
    return edges.declare(problem.integer(from + 1L), problem.integer(to + 1L));
  }

  private static int[] within(int[] set, int[][] edges) {
    IntList inside = new IntArrayList();
    Subsets.forEach(set.length, 2, pair -> inside.add(edges[set[pair[0]]][set[pair[1]]]));
    return inside.toIntArray();
  }

  private static void forbidParity(Problem problem, int[] edges, int parity) {
    for (int values = 0; values < 1 << edges.length; values++) {
      if (Integer.bitCount(values) % 2 == parity) {
        int[] clause = new int[edges.length];
        for (int i = 0; i < edges.length; i++) {
          clause[i] = (values >> i & 1) == 1 ? problem.not(edges[i]) : edges[i];
        }
        problem.require(Op.OR, clause);
      }
    }
  }

  /**
   * Two random Hamiltonian cycles with no edge in common: connected by construction, and the usual
   * model of a random 4-regular graph. About one attempt in seven succeeds.
   */
  private static List<Edge> regularGraph(int vertices, Random random) {
    while (true) {
      List<Edge> edges = new ArrayList<>();
      for (int cycle = 0; cycle < DEGREE / 2; cycle++) {
        int[] tour = permutation(vertices, random);
        for (int i = 0; i < vertices; i++) {
          int next = tour[(i + 1) % vertices];
          edges.add(new Edge(Math.min(tour[i], next), Math.max(tour[i], next)));
        }
      }
      Set<Edge> different = new HashSet<>(edges);
      if (different.size() == edges.size()) {
        return edges;
      }
    }
  }

  private static int[] permutation(int size, Random random) {
    int[] points = new int[size];
    Arrays.setAll(points, i -> i);
    return IntArrays.shuffle(points, random);
  }
}
