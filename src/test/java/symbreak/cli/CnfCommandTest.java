package symbreak.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import symbreak.format.dimacs.Cnf;
import symbreak.testing.DsrChecker;
import symbreak.testing.Pigeons;
import symbreak.testing.Programs;
import symbreak.testing.Programs.Outcome;

/** Solving a CNF from the command line. */
@Tag("solvers")
class CnfCommandTest {
  @TempDir Path folder;

  @BeforeEach
  void requireSolver() {
    Programs.require("cadical");
  }

  private Outcome symbreak(String arguments) {
    List<String> command = new ArrayList<>(List.of(arguments.split(" ", -1)));
    command.add(0, Programs.LAUNCHER);
    return Programs.run(new ProcessBuilder(command).directory(folder.toFile()), new byte[0]);
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Set<String> files() {
    return Set.of(folder.toFile().list());
  }

  @Test
  void aProofHoldsForTheOriginalFile() throws IOException {
    Path file = write("a.cnf", Pigeons.cnf(6, 5));
    assertEquals(
        new Outcome(20, "s UNSATISFIABLE\n", ""),
        symbreak("--sat-exit-codes --schedule broken --proof out a.cnf"));
    try (InputStream input = Files.newInputStream(file)) {
      Cnf cnf = Cnf.read(input, "a.cnf", Assertions::fail);
      assertTrue(DsrChecker.refutes(cnf, Files.readString(folder.resolve("out"))));
    }
    assertEquals(Set.of("a.cnf", "out"), files());
  }

  @ParameterizedTest
  @ValueSource(strings = {"cadical", "minisat", "cryptominisat5", "z3", "embedded"})
  void satlibsEndingIsNoEmptyClauseThoughTheSolverStartsOnTheFile(String solver)
      throws IOException {
    if (!solver.equals("embedded")) {
      Programs.require(solver);
    }
    assertHasItsOneModel("p cnf 2 2\n1 2 0\n-1 0\n%\n0\n", solver);
  }

  @Test
  void aClauseThatTheSolverTakesForACommentStillCounts() throws IOException {
    assertHasItsOneModel("p cnf 2 2\n1 2 0\nc\r-1 0\n", "cadical");
  }

  @Test
  void aLiteralThatTheSolverTakesForACommentStillCounts() throws IOException {
    assertHasItsOneModel("p cnf 2 2\n1 c\r2\n0\n-1 0\n", "cadical");
    assertHasItsOneModel("p cnf 2 2\n1\nc\r2\n0\n-1 0\n", "cadical");
  }

  @Test
  void aZeroAfterTheHeaderIsNoEmptyClause() throws IOException {
    Programs.require("minisat");
    assertHasItsOneModel("p cnf 2 2 0\n1 2 0\n-1 0\n", "minisat");
  }

  @Test
  void breakReplacesAnOldProofWithItsOwnSteps() throws IOException {
    Path file = write("a.cnf", Pigeons.cnf(6, 5));
    Path proof = write("out", "1 0\n-1 0\n");
    assertEquals(0, symbreak("break --proof out a.cnf").exitCode());
    try (InputStream input = Files.newInputStream(file)) {
      Cnf cnf = Cnf.read(input, "a.cnf", Assertions::fail);
      assertTrue(DsrChecker.refutes(cnf, Files.readString(proof)));
    }
  }

  private void assertHasItsOneModel(String text, String solver) throws IOException {
    write("a.cnf", text);
    assertEquals(
        new Outcome(0, "s SATISFIABLE\nv -1 2 \n", ""),
        symbreak("--schedule plain a.cnf --backend " + solver));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --proof out a.smt2         | 2 | --proof needs a DIMACS CNF, and a.smt2 is not one
          --backend cadical a.smt2   | 1 | cadical is a SAT solver, and this input is not a DIMACS CNF
          --proof ./a.cnf a.cnf      | 1 | --proof ./a.cnf: is the input
          --proof b.cnf a.cnf        | 1 | --proof b.cnf: holds a CNF or a script, which would be lost
          break --proof a.cnf a.cnf  | 1 | --proof a.cnf: is the input
          break --proof b.cnf a.cnf  | 1 | --proof b.cnf: holds a CNF or a script, which would be lost
          --proof nowhere/out a.cnf  | 1 | --proof nowhere/out: its folder does not exist
          --proof . a.cnf            | 1 | --proof .: is a directory
          """)
  void whatCannotBeDoneIsNamedAndNothingIsLost(String arguments, int exitCode, String message)
      throws IOException {
    String clauses = Pigeons.cnf(3, 2);
    List<Path> inputs = List.of(write("a.cnf", clauses), write("b.cnf", clauses));
    write("a.smt2", "(check-sat)\n");
    assertEquals(new Outcome(exitCode, "", "symbreak: " + message + "\n"), symbreak(arguments));
    assertEquals(Set.of("a.cnf", "b.cnf", "a.smt2"), files());
    for (Path input : inputs) {
      assertEquals(clauses, Files.readString(input));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aSignalLeavesNoSolverAndNoFile(boolean forcibly) throws Exception {
    write("a.cnf", Pigeons.cnf(Pigeons.HARD + 1, Pigeons.HARD));
    Process process =
        new ProcessBuilder(Programs.LAUNCHER, "--schedule", "plain", "--proof", "out", "a.cnf")
            .directory(folder.toFile())
            .start();
    try {
      await(() -> scratchBytes() > 10_000);
      List<ProcessHandle> children = process.descendants().toList();
      if (forcibly) {
        process.destroyForcibly();
      } else {
        process.destroy();
      }
      assertEquals(forcibly ? 137 : 143, process.waitFor());
      await(() -> files().equals(Set.of("a.cnf")));
      // An orphan that nobody has reaped yet has no command.
      await(() -> children.stream().allMatch(child -> child.info().command().isEmpty()));
    } finally {
      process.destroyForcibly();
    }
  }

  private long scratchBytes() {
    return Arrays.stream(folder.toFile().listFiles(File::isDirectory))
        .flatMap(scratch -> Arrays.stream(scratch.listFiles()))
        .mapToLong(File::length)
        .sum();
  }

  private static void await(BooleanSupplier condition) throws InterruptedException {
    for (int naps = 0; !condition.getAsBoolean(); naps++) {
      assertTrue(naps < 6000, "waited in vain");
      Thread.sleep(20);
    }
  }
}
