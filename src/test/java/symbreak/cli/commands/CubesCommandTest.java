package symbreak.cli.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static symbreak.batch.sweep.Sweeps.assertContains;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import symbreak.testing.Pigeons;
import symbreak.testing.Programs;

/** Cubes as a user lists and solves them. */
class CubesCommandTest {
  private static final String NUMBERS =
      """
      (set-info :status sat)
      (declare-const p Bool) (declare-const r Real) (declare-const x Int) (declare-const y Int)
      (assert (and (<= 0 x 9) (<= 0 y 9) (=> p (= 56 (* x y))) (> r 0)))
      (check-sat-assuming (p))
      (get-value ((+ x y)))
      """;

  private static final Path FORMAT_1 = Path.of("src/test/resources/symbreak/batch/cubes-format-1");

  @TempDir Path folder;

  @Test
  void aLineRepeatsTheAssumptionsOfTheCheck() {
    assertEquals(
        "(check-sat-assuming (p (= x 7) (= y 8)))\n",
        symbreak(0, NUMBERS, "cubes", "--prefix", "x y").stdout());
  }

  @Test
  void aNegationIsSplitLikeItsArgument() {
    String script = "(declare-const p Bool)(declare-const q Bool)(assert (or p q))";
    assertEquals(
        "(check-sat-assuming (p q))\n(check-sat-assuming (p (not q)))\n",
        symbreak(0, script, "cubes", "--prefix", "(not p) q").stdout());
  }

  @Test
  void withoutSymmetryAnUnusedVariableTakesBothValues() {
    String cnf = "p cnf 2 1\n1 0\n";
    assertEquals("a 1 2 0\n", symbreak(0, cnf, "cubes", "--prefix=1 2").stdout());
    assertEquals(
        "a 1 2 0\na 1 -2 0\n",
        symbreak(0, cnf, "cubes", "--prefix=1 2", "--symmetry=off").stdout());
  }

  @Test
  void anEmptyListIsExplained() {
    Programs.Outcome outcome = symbreak(0, "p cnf 1 2\n1 0\n-1 0\n", "cubes");
    assertEquals("", outcome.stdout());
    assertContains(outcome.stderr(), "there is no model");
  }

  @Test
  void badRequestsNameTheirCause() {
    assertContains(
        symbreak(2, NUMBERS, "cubes", "--prefix", "x z").stderr(), "--prefix: unknown symbol 'z'");
    assertContains(symbreak(1, NUMBERS, "cubes", "--prefix", "r").stderr(), "cannot split on r");
    assertContains(
        symbreak(2, "p cnf 2 1\n1 2 0\n", "cubes", "--prefix", "3").stderr(),
        "3 is no variable from 1 to 2");
    assertContains(symbreak(2, NUMBERS, "--out", "out").stderr(), "need --strategies cubes");
  }

  @Test
  void theStrategyAnswersInBothFormats() {
    Programs.require("z3");
    String[] solve = {"--strategies=cubes", "--backend=z3", "--stats"};
    Programs.Outcome script = symbreak(0, NUMBERS, solve);
    assertEquals("sat\n(((+ x y) 15))\n", script.stdout());
    assertContains(script.stderr(), "winner cubes");
    Programs.Outcome cnf = symbreak(0, Pigeons.cnf(6, 5), solve);
    assertEquals("s UNSATISFIABLE\n", cnf.stdout());
    assertContains(cnf.stderr(), "winner cubes");
  }

  @Test
  void aProofIsLeftToThePlainLane() throws IOException {
    Programs.require("cadical");
    String[] solve = {"--strategies=cubes", "--backend=cadical", "--proof=proof", "--stats"};
    assertContains(symbreak(0, Pigeons.cnf(5, 4), solve).stderr(), "winner plain");
    assertTrue(Files.size(folder.resolve("proof")) > 0);
  }

  @Test
  void aFolderResumesAndBelongsToItsInput() throws IOException {
    Programs.require("z3");
    String[] solve = {"cubes", "--out=out", "--count=6", "--symmetry=off", "--backend=z3"};
    String pigeons = Pigeons.script(4);
    assertEquals("unsat\n", symbreak(0, pigeons, solve).stdout());

    // A kill has torn the last record, and the first is about other cubes.
    Path log = folder.resolve("out/runs/local.jsonl");
    String records = Files.readString(log);
    long cubes = records.lines().count();
    Files.writeString(log, records.strip().replaceFirst("\"cubes\":\"", "$0other"));
    Programs.Outcome resumed =
        symbreak(0, pigeons, "--strategies", "cubes", "--out=out", "--backend=z3");
    assertContains(resumed.stderr(), (cubes - 2) + " refuted, 2 to run");
    assertEquals("unsat\n", resumed.stdout());
    assertEquals(cubes + 1, Files.readAllLines(log).size());

    assertContains(symbreak(1, NUMBERS, solve).stderr(), "holds the cubes of another input");
  }

  /** A release wrote these folders, and was killed after two cubes. They must never be edited. */
  @ParameterizedTest
  @CsvSource({
    "script, z3, v5 v6 v7 v8 v9 v0, 33, unsat",
    "cnf, cadical, 1 4 7 10 13 16, 11, s UNSATISFIABLE"
  })
  void resumesAFolderOfFormat1(String name, String backend, String prefix, int cubes, String answer)
      throws IOException {
    Programs.require(backend);
    Path stored = FORMAT_1.resolve(name);
    Programs.Outcome resumed = resume(stored, "--backend=" + backend, "--prefix=" + prefix);
    assertContains(resumed.stderr(), cubes + " cubes: 2 refuted, " + (cubes - 2) + " to run");
    assertEquals(answer + "\n", resumed.stdout());

    assertEquals(
        -1, Files.mismatch(stored.resolve("cubes.json"), folder.resolve("out/cubes.json")));
    String log = Files.readString(folder.resolve("out/runs/local.jsonl"));
    assertTrue(log.startsWith(Files.readString(stored.resolve("runs/local.jsonl"))), log);
    assertEquals(cubes, log.lines().count());
  }

  @Test
  void showsTheModelInAFolderOfFormat1() throws IOException {
    Programs.require("z3");
    Programs.Outcome resumed = resume(FORMAT_1.resolve("model"), "--backend=z3");
    assertContains(resumed.stderr(), "one has a model");
    assertEquals("sat\n(((+ x y) 15))\n", resumed.stdout());
  }

  @Test
  void aModelIsKept() {
    Programs.require("z3");
    assertEquals(
        "sat\n(((+ x y) 15))\n",
        symbreak(0, NUMBERS, "cubes", "--out=out", "--backend=z3").stdout());
    Programs.Outcome again = symbreak(0, NUMBERS, "cubes", "--out=out", "--backend=z3");
    assertEquals("sat\n(((+ x y) 15))\n", again.stdout());
    assertTrue(again.stderr().contains("one has a model"));
    // That answer may rest on symmetry.
    assertContains(
        symbreak(1, NUMBERS, "cubes", "--out=out", "--backend=z3", "--symmetry=off").stderr(),
        "holds other cubes");
  }

  @Test
  void aQueryAfterAResetGivesItsValues() {
    Programs.require("cvc5");
    String script =
        """
        (set-logic QF_UF) (assert false) (reset)
        (set-logic QF_LIA) (declare-const x Int) (assert (and (< 0 x 4) (= 9 (+ x x x))))
        (check-sat) (set-info :source |between|) (get-value (x))
        """;
    assertEquals(
        "sat\n((x 3))\n", symbreak(0, script, "cubes", "--out=out", "--backend=cvc5").stdout());
  }

  @Test
  void theTimeoutCoversTheMakingOfCubes() {
    Programs.require("z3");
    String all = IntStream.rangeClosed(1, 60).mapToObj(v -> v + " ").collect(Collectors.joining());
    String[] solve = {
      "cubes", "--out=out", "--backend=z3", "--symmetry=off", "--timeout=0.5", "--prefix=" + all
    };
    assertEquals("s UNKNOWN\n", symbreak(0, "p cnf 60 1\n" + all + "0\n", solve).stdout());
    assertFalse(Files.exists(folder.resolve("out/cubes.json")));
  }

  private Programs.Outcome resume(Path stored, String... options) throws IOException {
    try (Stream<Path> files = Files.walk(stored)) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve("out").resolve(stored.relativize(file)));
      }
    }
    String[] command =
        Stream.concat(Stream.of("cubes", "--out=out"), Stream.of(options)).toArray(String[]::new);
    return symbreak(0, Files.readString(stored.resolve("cubes.input")), command);
  }

  private Programs.Outcome symbreak(int exitCode, String input, String... arguments) {
    ProcessBuilder command = new ProcessBuilder(Programs.LAUNCHER).directory(folder.toFile());
    command.command().addAll(List.of(arguments));
    Programs.Outcome outcome = Programs.run(command, input.getBytes(StandardCharsets.UTF_8));
    assertEquals(exitCode, outcome.exitCode(), outcome::toString);
    return outcome;
  }
}
