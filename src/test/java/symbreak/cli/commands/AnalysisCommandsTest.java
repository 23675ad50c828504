package symbreak.cli.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static symbreak.testing.Programs.LAUNCHER;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import symbreak.testing.Programs;
import symbreak.testing.Programs.Outcome;

class AnalysisCommandsTest {
  private static final String SCRIPT =
      """
      (declare-const |é "| Int)
      (declare-const y Int)
      (assert (and (> |é "| 0) (> y 0) (= (+ |é "| y) 3)))
      (check-sat)
      """;

  @Test
  void detectPrintsJsonInTheUsersNames() {
    JsonObject json = detect(SCRIPT);
    assertEquals("2", json.get("groupOrder").getAsString());
    assertTrue(json.get("complete").getAsBoolean());
    assertEquals("(|é \"| y)", json.getAsJsonArray("generators").get(0).getAsString());
  }

  @Test
  void anExportedGraphHasTheFormulasGroup(@TempDir Path folder) {
    String graph = folder.resolve("graph").toString();
    String cnf =
        symbreak("", "generate", "pigeonhole", "5", "4", "--cnf", "--shuffle", "1").stdout();
    assertEquals("2880", detect(cnf, "--export-graph", graph).get("groupOrder").getAsString());
    assertEquals("2880", detect("", "--graph", graph).get("groupOrder").getAsString());
  }

  @Test
  void breakAddsPredicatesBeforeTheCheck() {
    assertEquals(
        SCRIPT.replace("(check-sat)", "(assert (< |é \"| y))\n(assert (>= y 2))\n(check-sat)"),
        symbreak(SCRIPT, "break").stdout());
  }

  @Test
  void breakLeavesAScriptThatAsksForACoreAlone() {
    String script = SCRIPT + "(get-unsat-core)\n";
    Outcome outcome = symbreak(script, "break");
    assertEquals(script, outcome.stdout());
    assertTrue(outcome.stderr().contains("get-unsat-core"), outcome.stderr());
  }

  @Test
  void theQueryIsTheLastUnlessAnotherIsPicked() {
    String script = SCRIPT + "(assert (= y 1)) (check-sat-using smt)";
    assertEquals("1", detect(script).get("groupOrder").getAsString());
    assertEquals("2", detect(script, "--query", "1").get("groupOrder").getAsString());
  }

  @ParameterizedTest
  @CsvSource({
    "(check-sat)(check-sat)(exit)(check-sat), 3, there is no query 3; the script has 2",
    "(check-sat), 0, --query takes a whole number from 1",
    "p cnf 0 0, 2, this format has one query"
  })
  void aQueryThatIsNotThereIsAnError(String input, String number, String message) {
    Outcome outcome = symbreak(input, "break", "--query", number);
    assertNotEquals(0, outcome.exitCode());
    assertEquals("", outcome.stdout());
    assertTrue(outcome.stderr().contains(message), outcome.stderr());
  }

  @ParameterizedTest
  @ValueSource(strings = {"reset-overload", "indexed-shadow", "own-to-real", "root-obj"})
  void aScriptWhoseNamesClashPassesThroughBreak(String trap) throws IOException {
    String script = Files.readString(Path.of("src/test/resources/traps", trap + ".smt2"));
    Outcome outcome = symbreak(script, "break");
    assertEquals(0, outcome.exitCode());
    assertEquals(script, outcome.stdout());
    assertTrue(outcome.stderr().contains("no predicates added"), outcome.stderr());
  }

  /** The satisfiable ones have few models, so one predicate too many would make them unsat. */
  @ParameterizedTest
  @CsvSource({
    "pigeonhole 16 15 --cnf, s UNSATISFIABLE",
    "pigeonhole 15 15 --cnf, s SATISFIABLE",
    "pigeonhole 17 8 --per-hole 2, unsat",
    "pigeonhole 16 8 --per-hole 2, sat",
    "pigeonhole 15 5 --per-hole 3 --cnf, s SATISFIABLE",
    "ramsey 3 5 13 --cnf, s SATISFIABLE",
    "ramsey 3 5 14 --cnf, s UNSATISFIABLE",
    "parity 100 --cnf, s UNSATISFIABLE",
    "squares 6 55, sat"
  })
  void brokenFamiliesKeepTheirAnswers(String family, String answer) {
    String z3 = Programs.require("z3");
    String problem = symbreak("", ("generate " + family + " --shuffle 7").split(" ")).stdout();
    String broken = symbreak(problem, "break").stdout();
    String format = family.contains("--cnf") ? "-dimacs" : "-smt2";
    assertNotEquals(problem, broken);
    assertEquals(
        answer, Programs.run(broken, z3, format, "-in").stdout().lines().findFirst().get());
  }

  private static JsonObject detect(String input, String... options) {
    String[] words =
        Stream.concat(Stream.of("detect", "--json"), Stream.of(options)).toArray(String[]::new);
    return JsonParser.parseString(symbreak(input, words).stdout()).getAsJsonObject();
  }

  private static Outcome symbreak(String input, String... arguments) {
    return Programs.run(
        input, Stream.concat(Stream.of(LAUNCHER), Stream.of(arguments)).toArray(String[]::new));
  }
}
