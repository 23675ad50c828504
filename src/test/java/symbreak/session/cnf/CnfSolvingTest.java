package symbreak.session.cnf;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static symbreak.session.cnf.CnfRuns.on;
import static symbreak.session.cnf.CnfRuns.onScript;
import static symbreak.session.cnf.CnfRuns.only;
import static symbreak.session.cnf.CnfRuns.parse;
import static symbreak.session.cnf.CnfRuns.run;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import symbreak.engine.process.Backend;
import symbreak.format.dimacs.Cnf;
import symbreak.portfolio.Portfolio;
import symbreak.portfolio.race.Schedule;
import symbreak.session.Settings;
import symbreak.session.cnf.CnfRuns.Ran;
import symbreak.session.smt.Session;
import symbreak.symmetry.breaking.BreakingOptions;
import symbreak.testing.DsrChecker;
import symbreak.testing.Pigeons;
import symbreak.testing.Programs;

/** The race on a CNF. A solver that misbehaves is a real one behind a script. */
class CnfSolvingTest {
  private static final String HARD = Pigeons.cnf(Pigeons.HARD + 1, Pigeons.HARD);

  /** Its one model has 1 false and 2 true. */
  private static final String FORCED = "p cnf 2 2\n1 2 0\n-1 0\n";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cadical",
        "cadical --sat",
        "cryptominisat5",
        "minisat",
        "z3",
        "cvc4",
        "cvc5",
        "embedded",
        "smtinterpol"
      })
  void everySolverGivesBothAnswers(String solver) throws Exception {
    Ran sat = run(on(solver).schedule(Schedule.PLAIN), parse(FORCED));
    assertEquals(new Ran(10, "s SATISFIABLE\nv -1 2 0\n", "", sat.statistics()), sat);
    Ran unsat = run(on(solver).schedule(Schedule.PLAIN), parse(Pigeons.cnf(4, 3)));
    assertEquals(new Ran(20, "s UNSATISFIABLE\n", "", unsat.statistics()), unsat);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cadical", "cryptominisat5", "minisat", "z3", "embedded"})
  void degenerateFormulasAreAnswered(String solver) throws Exception {
    Settings.Builder settings = on(solver).schedule(Schedule.PLAIN);
    assertEquals("s SATISFIABLE\nv 0\n", run(settings, parse("p cnf 0 0\n")).stdout());
    assertEquals(20, run(settings, parse("p cnf 1 2\n1 0\n0\n")).exitCode());
    assertEquals(10, run(settings, parse("p cnf 3 2\n1 -1 0\n2 2 0\n")).exitCode());
  }

  @ParameterizedTest
  @ValueSource(strings = {"exec cadical \"$@\"", "exec z3 -in"})
  void anUnknownProgramIsTriedOutForItsLanguage(String body) throws Exception {
    Programs.require("z3");
    Ran ran = run(onScript(folder.resolve("solver"), body).schedule(Schedule.PLAIN), parse(FORCED));
    assertEquals("s SATISFIABLE\nv -1 2 0\n", ran.stdout());
    assertEquals(1, ran.lanes());
  }

  @ParameterizedTest
  @EnumSource(names = {"RACE", "HYBRID", "BROKEN"})
  void symmetryWinsWhatTheSolverAloneCannot(Schedule schedule) throws Exception {
    Ran ran = run(on("cadical").schedule(schedule), parse(HARD));
    assertEquals(20, ran.exitCode());
    assertNotEquals("plain", ran.winner());
  }

  @Test
  void oneJobTakesTurnsWithThePlainLane() throws Exception {
    assertEquals(20, run(on("cadical").jobs(1), parse(HARD)).exitCode());
  }

  @Test
  void thePapersPresetBreaksTheSkeleton() throws Exception {
    Portfolio paper = new Portfolio(List.of("skeleton"), List.of(), true, BreakingOptions.PAPER);
    Ran ran =
        run(on("cadical").schedule(Schedule.HYBRID).portfolio(paper), parse(Pigeons.cnf(7, 6)));
    assertEquals(List.of(20, "skeleton"), List.of(ran.exitCode(), ran.winner()));
  }

  @Test
  void withoutSymmetryOnlyTheControlRuns() throws Exception {
    Portfolio off = new Portfolio(List.of(), List.of(), false, BreakingOptions.DEFAULT);
    Ran ran = run(on("cadical").portfolio(off).timeoutMillis(700), parse(HARD));
    assertEquals(new Ran(0, "s UNKNOWN\n", "", ran.statistics()), ran);
    assertEquals(2, ran.lanes());
    assertFalse(ran.statistics().containsKey("generators"));
  }

  @Test
  void aCnfWithNoSymmetryGetsNoSecondLane() throws Exception {
    Random random = new Random(1);
    IntList literals = new IntArrayList();
    for (int i = 0; i < 4 * 500; i++) {
      literals.add(i % 4 == 3 ? 0 : (1 + random.nextInt(50)) * (random.nextBoolean() ? 1 : -1));
    }
    Ran ran = run(on("cadical").schedule(Schedule.LANES_FIRST), new Cnf(50, literals, List.of()));
    assertEquals(List.of(20, "plain", 1), List.of(ran.exitCode(), ran.winner(), ran.lanes()));
  }

  @Test
  void anotherSolverAnswersForOneThatStalls() throws Exception {
    Backend minisat = Backend.named(Programs.require("minisat"));
    Portfolio both =
        new Portfolio(List.of("fix"), List.of(minisat), false, BreakingOptions.DEFAULT);
    Ran ran =
        run(onScript(folder.resolve("cadical"), "exec sleep 100").portfolio(both), parse(FORCED));
    assertEquals(List.of(10, "minisat"), List.of(ran.exitCode(), ran.winner()));
  }

  @Test
  void aWrongModelIsNeverShown() throws Exception {
    String liar = Programs.require("cadical") + " \"$@\" | sed '/^v/s/ \\([1-9]\\)/ -\\1/g'";
    Settings.Builder settings = onScript(folder.resolve("cadical"), liar).portfolio(only("theory"));
    Ran ran = run(settings.schedule(Schedule.LANES_FIRST), parse("p cnf 4 2\n1 2 0\n3 4 0\n"));
    String message = "symbreak: the backend said sat but gave no model\n";
    assertEquals(new Ran(Session.UNSOUND, "s UNKNOWN\n", message, ran.statistics()), ran);
  }

  @Test
  void aDeadlineBetweenSatAndTheModelIsUnknown() throws Exception {
    Settings.Builder stalls = onScript(folder.resolve("cadical"), "echo s SATISFIABLE; sleep 100");
    Ran ran = run(stalls.schedule(Schedule.PLAIN).timeoutMillis(400), parse(FORCED));
    assertEquals(new Ran(0, "s UNKNOWN\n", "", ran.statistics()), ran);
  }

  @Test
  void aCrashIsNamedAndLeavesTheRaceToTheOthers() throws Exception {
    String body =
        "mkdir \"$0.first\" 2>/dev/null && kill -9 $$\nexec " + Programs.require("cadical");
    Ran raced = run(onScript(folder.resolve("cadical"), body), parse(HARD));
    assertEquals(List.of(20, ""), List.of(raced.exitCode(), raced.stderr()));
    Ran alone = run(onScript(folder.resolve("kissat"), body).schedule(Schedule.PLAIN), parse(HARD));
    String message = "symbreak: the backend was ended by signal 9\n";
    assertEquals(new Ran(137, "s UNKNOWN\n", message, alone.statistics()), alone);
  }

  @Test
  void aSolversRefusalIsPassedOn() throws Exception {
    Ran ran = run(on("cadical --nonsense").schedule(Schedule.PLAIN), parse(FORCED));
    assertEquals(1, ran.exitCode());
    assertTrue(ran.stderr().contains("--nonsense"), ran.stderr());
  }

  @Test
  void crossCheckCatchesASolverThatContradictsTheWinner() throws Exception {
    Settings.Builder liar = onScript(folder.resolve("cadical"), "echo s UNSATISFIABLE");
    Backend minisat = Backend.named(Programs.require("minisat"));
    liar.portfolio(new Portfolio(List.of("fix"), List.of(minisat), false, BreakingOptions.DEFAULT));
    Ran ran = run(liar.schedule(Schedule.LANES_FIRST).crossCheck(true), parse(FORCED));
    assertEquals(List.of(Session.UNSOUND, "s UNKNOWN\n"), List.of(ran.exitCode(), ran.stdout()));
    assertTrue(ran.stderr().contains("minisat says sat and plain says unsat"), ran.stderr());
  }

  @Test
  void aLaneWithNoProofLeavesUnsatToOneThatHasOne() throws Exception {
    Cnf cnf = parse(Pigeons.cnf(5, 4));
    Settings.Builder settings =
        on("cadical").portfolio(only("skeleton")).schedule(Schedule.LANES_FIRST);
    assertEquals("skeleton", run(settings, cnf).winner());
    assertEquals("plain", run(settings, cnf, folder.resolve("proof")).winner());
    assertTrue(DsrChecker.refutes(cnf, Files.readString(folder.resolve("proof"))));
  }

  @Test
  void anotherSolverMayWriteTheProof() throws Exception {
    Cnf cnf = parse(Pigeons.cnf(4, 3));
    Backend cadical = Backend.named(Programs.require("cadical"));
    Portfolio both =
        new Portfolio(List.of("fix"), List.of(cadical), false, BreakingOptions.DEFAULT);
    Ran ran = run(on("minisat").portfolio(both), cnf, folder.resolve("proof"));
    assertEquals("cadical", ran.winner());
    assertTrue(DsrChecker.refutes(cnf, Files.readString(folder.resolve("proof"))));
  }

  @Test
  void aSolverWhoseProofIsNotTextDratIsRefused() throws Exception {
    Settings.Builder binary = onScript(folder.resolve("solver"), "exec cadical \"$@\"");
    IOException refusal =
        assertThrows(IOException.class, () -> run(binary, parse(FORCED), folder.resolve("proof")));
    assertTrue(refusal.getMessage().contains("text DRAT"), refusal.getMessage());
    assertEquals(List.of("solver"), List.of(folder.toFile().list()));
  }

  @Test
  void noProofAndNoOtherFileIsLeftWithoutAnUnsat() throws Exception {
    Path proof = Files.writeString(folder.resolve("proof"), "0\n");
    assertEquals(10, run(on("cadical"), parse(FORCED), proof).exitCode());
    assertEquals(List.of(), List.of(folder.toFile().list()));
    Settings.Builder slow = on("cadical").schedule(Schedule.PLAIN).timeoutMillis(400);
    assertEquals("s UNKNOWN\n", run(slow, parse(HARD), proof).stdout());
    assertEquals(List.of(), List.of(folder.toFile().list()));
  }
}
