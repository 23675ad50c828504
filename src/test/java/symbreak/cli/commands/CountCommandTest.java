package symbreak.cli.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntBinaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import symbreak.Count;
import symbreak.SolutionClass;
import symbreak.Symbreak;
import symbreak.testing.Programs;
import symbreak.testing.Programs.Outcome;

class CountCommandTest {
  private static final String PATH =
      "(declare-const a Int)(declare-const b Int)(declare-const c Int)(assert (and (<= 1 a 3) (<= 1 b 3) (<= 1 c 3) (distinct a b) (distinct b c)))";

  @TempDir Path folder;

  @Test
  void graphsHaveTheirKnownNumbersAndTheGroupIsNamed() {
    Outcome outcome = run(triangleFree(8), "count");
    assertEquals("classes 410\nmodels 4682270\n", outcome.stdout());
    assertEquals(
        "symbreak: group of order 40320 on 28 variables: all symmetries found\n", outcome.stderr());
  }

  @Test
  void eachClassIsAModelInTheInputsFormat() {
    String table =
        "(declare-datatypes ((E 0)) (((|é|) (b))))(declare-fun f (E Bool) E)(declare-const t (Array E Bool))";
    String law = "(assert (and (distinct (f |é| true) (f b true)) (select t (f |é| false))))";
    String[] classes = run(table + law, "enumerate").stdout().split("; size \\d+\n\\(");
    assertEquals(3, classes.length);
    String definitions = classes[2].substring(0, classes[2].lastIndexOf(')'));
    assertEquals(
        "sat\n",
        run(table.substring(0, table.indexOf("(declare-fun")) + definitions + law + "(check-sat)")
            .stdout());
    assertEquals(
        "c size 1\nv 1 2 0\nc size 2\nv 1 -2 0\n", run("p cnf 2 1\n1 2 0\n", "enumerate").stdout());
    assertEquals(
        "{\"size\":6,\"model\":{\"a\":\"1\",\"b\":\"2\"}}\n",
        run(PATH, "enumerate", "--json", "--over=a,b").stdout());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      p cnf 6 0 # (1 2 3 4 5 6)                # classes 14
      p cnf 6 0 # (1 2 3 4 5 6)|(1 6)(2 5)(3 4) # classes 13
      PATH      # generators:|  (1 2 3)|orbits:|  {a c} # classes 4
      PATH      # (a b)                        # line 1: this is no symmetry
      PATH      # |(a z)                       # line 2: z is nothing that
      PATH      # a c                          # expected cycles
      """)
  void givenGeneratorsAreCheckedAndUsed(String input, String generators, String expected)
      throws IOException {
    Path file = Files.writeString(folder.resolve("generators"), generators.replace('|', '\n'));
    Outcome outcome = run(input.replace("PATH", PATH), "count", "--generators", file.toString());
    assertTrue((outcome.stdout() + outcome.stderr()).contains(expected), outcome.toString());
    assertEquals(expected.startsWith("classes"), outcome.exitCode() == 0);
  }

  @Test
  void aVariableWithoutEndIsRefusedByNameOrOnlyNeedsToExist() {
    String script = "(declare-const p Bool)(declare-const n Int)(assert (= p (> n 0)))";
    Outcome refused = run(script, "count", "--over=p n");
    assertTrue(
        refused.exitCode() != 0 && refused.stderr().contains("'n' has infinitely many values"),
        refused.toString());
    assertTrue(run(script, "count").stdout().endsWith("models 2\n"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      12 # (declare-const a (Array Bool Bool))(declare-const b (Array Bool Bool))(assert (distinct a b))
      0  # (declare-datatypes ((D 0)) (((mk (f Bool)))))(declare-const p Bool)(declare-const a D)(declare-const b D)(declare-const c D)(assert (distinct a b c))
      2  # (declare-sort U 0)(declare-const a U)(declare-const b U)(declare-const c U)(assert (distinct a b))(assert (or (= c a) (= c b)))
      0  # (declare-const a Int)(assert false)
      """)
  void constantsThatDifferAndQueriesWithoutModelsAreCountedRightly(int models, String script) {
    Outcome outcome = run(script, "count");
    assertTrue(outcome.stdout().endsWith("models " + models + "\n"), outcome.toString());
  }

  @Test
  void figuresThatAreNotExactAreBounds() {
    assertTrue(
        run(triangleFree(14), "count", "--timeout=1")
            .stdout()
            .matches("classes at least \\d+\nmodels at least \\d+\n"));
    assertTrue(
        run(triangleFree(5), "count", "--budget=1")
            .stdout()
            .matches("classes at most \\d+\nmodels 388\n"));
  }

  @Test
  void aResumedRunHasEachClassOnce() throws IOException {
    String out = "--out=" + folder;
    assertEquals(
        40,
        run(triangleFree(7), "enumerate", "--json", "--limit=40", out).stdout().lines().count());
    Files.writeString(
        folder.resolve("runs/local.jsonl"), "{\"format\":1,\"par", StandardOpenOption.APPEND);
    Outcome resumed = run(triangleFree(7), "enumerate", "--json", "--jobs=2", out);
    assertFalse(resumed.stderr().contains(" 0 done"), resumed.stderr());
    assertEquals(
        List.of(107L, 107L),
        List.of(resumed.stdout().lines().count(), resumed.stdout().lines().distinct().count()));
    assertEquals("classes 107\nmodels 133501\n", run(triangleFree(7), "count", out).stdout());
    assertTrue(run(triangleFree(6), "count", out).stderr().contains("another input"));
  }

  @Test
  void theLibraryHasAStreamAndACount() throws InterruptedException {
    try (Stream<SolutionClass> classes = Symbreak.create().enumerate(PATH)) {
      assertEquals(
          List.of(new SolutionClass(Map.of("a", "1", "b", "2", "c", "1"), BigInteger.valueOf(6))),
          classes.limit(1).toList());
    }
    assertEquals(
        new Count(2, BigInteger.valueOf(12), BigInteger.valueOf(12), true, true),
        Symbreak.create().count(PATH));
  }

  private static String triangleFree(int vertices) {
    IntBinaryOperator edge = (low, high) -> high * (high - 1) / 2 + low + 1;
    List<String> clauses = new ArrayList<>();
    for (int c = 0; c < vertices; c++) {
      for (int b = 0; b < c; b++) {
        for (int a = 0; a < b; a++) {
          clauses.add(
              "-%d -%d -%d 0\n"
                  .formatted(edge.applyAsInt(a, b), edge.applyAsInt(a, c), edge.applyAsInt(b, c)));
        }
      }
    }
    return "p cnf "
        + vertices * (vertices - 1) / 2
        + " "
        + clauses.size()
        + "\n"
        + String.join("", clauses);
  }

  private static Outcome run(String input, String... arguments) {
    return Programs.run(
        Map.of(),
        input,
        Stream.concat(Stream.of(Programs.LAUNCHER), Stream.of(arguments)).toList());
  }
}
