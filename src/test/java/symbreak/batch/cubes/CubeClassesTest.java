package symbreak.batch.cubes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import symbreak.format.smtlib.Checks;
import symbreak.symmetry.breaking.BreakingOptions;
import symbreak.symmetry.orbits.Cube;
import symbreak.symmetry.orbits.Splitter;

/** Exactly one cube for each isomorphism class: against known counts, and by brute force. */
class CubeClassesTest {
  private static final int VARIABLES = 5;
  private static final String THREE_COLOURS = "(assert (and (<= 1 %1$s) (<= %1$s 3)))";

  @ParameterizedTest
  @CsvSource({"5,14", "6,38", "7,107", "8,410"})
  void countsTriangleFreeGraphs(int vertices, int graphs) throws IOException {
    int[][] edge = new int[vertices][vertices];
    StringBuilder prefix = new StringBuilder();
    StringBuilder clauses = new StringBuilder();
    int edges = 0;
    for (int c = 0; c < vertices; c++) {
      for (int b = 0; b < c; b++) {
        edge[b][c] = ++edges;
        prefix.append(edges).append(' ');
        for (int a = 0; a < b; a++) {
          clauses.append("-%d -%d -%d 0\n".formatted(edge[a][b], edge[a][c], edge[b][c]));
        }
      }
    }
    String header = "p cnf " + edges + " " + clauses.toString().lines().count() + "\n";
    assertEquals(graphs, cubes(header + clauses, prefix.toString()).size());
  }

  /** The partitions of 6 into at most 3 parts, but for the one part that the formula forbids. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Int|" + THREE_COLOURS,
        "Colour|",
        "(_ BitVec 2)|(assert (distinct %s #b00))",
        "String|(assert (or (= %1$s \"a\") (= %1$s \"b\") (= %1$s \"c\")))"
      })
  void valuesAreInterchangeableToo(String sort, @Nullable String domain) throws IOException {
    StringBuilder script = new StringBuilder("(declare-datatype Colour ((red) (green) (blue)))");
    for (char name = 'u'; name <= 'z'; name++) {
      script.append("(declare-const " + name + " " + sort + ")");
      script.append(domain == null ? "" : domain.formatted(name));
    }
    script.append("(assert (or");
    for (char second = 'v'; second <= 'z'; second++) {
      for (char first = 'u'; first < second; first++) {
        script.append(" (distinct " + first + " " + second + ")");
      }
    }
    assertEquals(6, cubes(script + "))", "u v w x y z").size());
  }

  /** A clique of 12, and a vertex that may repeat 11 of its colours or take a new one. */
  @Test
  void manyInterchangeableValuesAreNotTriedInEveryOrder() throws IOException {
    StringBuilder script = new StringBuilder();
    List<String> names = IntStream.rangeClosed(0, 12).mapToObj(i -> "v" + i).toList();
    for (int i = 0; i < names.size(); i++) {
      script.append("(declare-const v%1$d Int)(assert (<= 1 v%1$d 16))".formatted(i));
      // These tell the vertices apart.
      script.append(
          "(declare-const w%1$d Int)(declare-const r%1$d Real)(assert (<= 1 w%1$d 16))"
              .formatted(i));
      script.append("(assert (or (distinct v%1$d w%1$d) (> r%1$d %1$d.5)))".formatted(i));
    }
    script.append("(assert (distinct " + String.join(" ", names.subList(0, 12)) + "))");
    script.append("(assert (distinct v0 v12))");
    assertEquals(12, cubes(script.toString(), String.join(" ", names)).size());
  }

  /** 9 = 9 + 0 + 0 = 4 + 4 + 1, up to order and signs. */
  @Test
  void numbersAreEvaluatedAndNegated() throws IOException {
    StringBuilder script = new StringBuilder();
    for (String name : List.of("x", "y", "z")) {
      script.append("(declare-const %1$s Int)(assert (<= (- 3) %1$s 3))".formatted(name));
    }
    script.append("(assert (= 9 (+ (* x x) (* y y) (* z z))))");
    assertEquals(2, cubes(script.toString(), "x y z").size());
  }

  @Test
  void interchangeableRowsAreCounted() throws IOException {
    int rows = 40;
    StringBuilder script = new StringBuilder();
    for (int row = 0; row < rows; row++) {
      script.append(
          "(declare-const a%1$d Bool)(declare-const x%1$d Real)(assert (=> a%1$d (> x%1$d 1)))"
              .formatted(row));
    }
    Splitter splitter =
        new Splitter(Cube.whole(read(script.toString()).query()), BreakingOptions.DEFAULT);
    List<Long> counts =
        splitter.parts(2).stream()
            .map(cube -> cube.texts().stream().filter(literal -> literal.startsWith("a")).count())
            .sorted()
            .toList();
    assertEquals(LongStream.rangeClosed(0, rows).boxed().toList(), counts);
  }

  /** The group comes from trying every signed permutation, so it owes nothing to the search. */
  @Test
  void noTwoCubesAreIsomorphicOnAnyPrefix() throws IOException {
    List<int[]> permutations = new ArrayList<>();
    addPermutations(new int[VARIABLES + 1], 1, permutations);
    int saving = 0;
    for (int seed = 0; seed < 150; seed++) {
      Random random = new Random(seed);
      BitSet clauses = closedClauses(random, permutations);
      List<int[]> group = permutations.stream().filter(g -> keeps(g, clauses)).toList();
      StringBuilder text =
          new StringBuilder("p cnf " + VARIABLES + " " + clauses.cardinality() + "\n");
      clauses.stream().forEach(clause -> text.append(spaced(clause)).append(" 0\n"));
      int prefix = set(random.ints(1, VARIABLES + 1).distinct().limit(2 + seed % 4));
      BitSet reached = new BitSet();
      List<List<String>> cubes = cubes(text.toString(), spaced(prefix));
      for (List<String> words : cubes) {
        int cube = set(words.stream().mapToInt(Integer::parseInt));
        assertEquals(prefix, variables(cube));
        assertFalse(reached.get(cube), text + spaced(prefix) + cubes);
        group.forEach(g -> reached.set(image(g, cube)));
      }
      saving +=
          reached.stream().filter(cube -> variables(cube) == prefix).count() > cubes.size() ? 1 : 0;
    }
    assertTrue(saving > 15, "symmetry saved a cube on " + saving + " seeds");
  }

  private static BitSet closedClauses(Random random, List<int[]> permutations) {
    int[] generator = permutations.get(random.nextInt(permutations.size()));
    BitSet clauses = new BitSet();
    for (int i = random.nextInt(2); i < 2; i++) {
      IntStream variables = random.ints(1, VARIABLES + 1).distinct().limit(3 + random.nextInt(2));
      int clause = set(variables.map(v -> random.nextBoolean() ? v : -v));
      for (; !clauses.get(clause); clause = image(generator, clause)) {
        clauses.set(clause);
      }
    }
    return clauses;
  }

  private static boolean keeps(int[] images, BitSet clauses) {
    return clauses.stream().allMatch(clause -> clauses.get(image(images, clause)));
  }

  private static void addPermutations(int[] images, int next, List<int[]> all) {
    if (next > VARIABLES) {
      all.add(images.clone());
      return;
    }
    for (int literal = -VARIABLES; literal <= VARIABLES; literal++) {
      int variable = Math.abs(literal);
      if (Arrays.stream(images, 0, next).noneMatch(image -> Math.abs(image) == variable)) {
        images[next] = literal;
        addPermutations(images, next + 1, all);
      }
    }
  }

  /** A set of literals, as bits. */
  private static int set(IntStream literals) {
    return literals.map(literal -> 1 << (literal + VARIABLES)).sum();
  }

  private static IntStream literals(int set) {
    return IntStream.rangeClosed(-VARIABLES, VARIABLES)
        .filter(l -> (set >> (l + VARIABLES) & 1) == 1);
  }

  private static int variables(int set) {
    return set(literals(set).map(Math::abs));
  }

  private static int image(int[] images, int set) {
    return set(literals(set).map(l -> l < 0 ? -images[-l] : images[l]));
  }

  private static String spaced(int set) {
    return literals(set).mapToObj(String::valueOf).collect(Collectors.joining(" "));
  }

  private static CubeFile read(String text) throws IOException {
    return CubeFile.read(text.getBytes(StandardCharsets.UTF_8), "test", Checks::only);
  }

  private static List<List<String>> cubes(String text, String prefix) throws IOException {
    CubeFile file = read(text);
    Cube named = file.parse(file.prefix(prefix));
    List<List<String>> cubes = new ArrayList<>();
    new Splitter(Cube.whole(named.query()), BreakingOptions.DEFAULT)
        .split(named.literals())
        .forEachRemaining(cube -> cubes.add(file.words(cube)));
    return cubes;
  }
}
