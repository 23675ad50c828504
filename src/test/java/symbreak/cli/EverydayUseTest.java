package symbreak.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import symbreak.session.Sessions;
import symbreak.session.Sessions.Result;
import symbreak.session.smt.Session;
import symbreak.testing.Pigeons;
import symbreak.testing.Programs;
import symbreak.testing.Programs.Outcome;
import symbreak.testing.Rulers;

/** The choice of a solver, and what a user is told. */
class EverydayUseTest {
  private static final String SAT = "(declare-const x Int)(assert (< 0 x 2))";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"4.15.0, true", "4.14.1, false", "4.9.9, false"})
  void aNewerZ3OnPathServesAndIsAskedItsVersionOnce(String version, boolean serves)
      throws IOException {
    Map<String, String> environment = withZ3(version);
    for (int run = 0; run < 2; run++) {
      Outcome outcome =
          Programs.run(environment, SAT + "(check-sat)", List.of(Programs.LAUNCHER, "--stats"));
      assertEquals("sat\n", outcome.stdout());
      assertTrue(
          outcome
              .stderr()
              .contains(
                  "; symbreak solver " + (serves ? folder + "/z3 " + version : "embedded Z3")),
          outcome.stderr());
    }
    assertEquals(List.of("asked"), Files.readAllLines(folder.resolve("z3.log")));
  }

  @Test
  void aResumedSweepKeepsItsSolverAndItsReportSuitsAPaper() throws IOException {
    String file = Files.writeString(folder.resolve("a_1.smt2"), SAT + "(check-sat)").toString();
    Path out = folder.resolve("out");
    List<String> sweep =
        List.of(
            Programs.LAUNCHER,
            "sweep",
            "--out",
            out.toString(),
            "--timeout=60",
            "--compare=plain",
            "--config=my_own=--jobs=1",
            file);
    assertEquals(0, Programs.run(withZ3("4.8.0"), "", sweep).exitCode());
    assertTrue(Programs.run(withZ3("10.0.0"), "", sweep).stderr().contains("2 done, 0 to run"));
    assertTrue(
        Programs.run("", Programs.LAUNCHER, "report", "--latex", "--svg", out.toString())
            .stdout()
            .contains("Machine: "));
    assertTrue(Files.readString(out.resolve("report.tex")).contains("\nmy\\_own & 1 & 1 & 0 & "));
    assertTrue(Files.readString(out.resolve("cactus.svg")).contains(">my_own</text>"));
    assertEquals(2, Files.readString(out.resolve("scatter-my_own.svg")).split("<circle").length);
  }

  @ParameterizedTest
  @CsvSource({"embedded, race", "embedded, lanes-first", "cvc5, plain", "smtinterpol, race"})
  void aModelFollowsEachSat(String backend, String schedule) throws Exception {
    Sessions.on(backend);
    Session session =
        InProcess.session(
            backend.replace("cvc5", "cvc5 --incremental"),
            List.of("--model", "--schedule", schedule, "--strategies=reseed"));
    Result result =
        Sessions.run(
            session,
            "(set-logic QF_LIA)"
                + SAT
                + "(push 1)(assert false)(check-sat)(pop 1)(check-sat)(check-sat)");
    assertEquals(
        "unsat" + "sat((define-funx()Int1))".repeat(2), result.stdout().replaceAll("\\s", ""));
  }

  @ParameterizedTest
  @CsvSource({"'', true", "(check-sat), false", "(simplify x), false"})
  void aScriptThatAsksNothingGetsAHint(String ending, boolean hints) throws Exception {
    assertEquals(
        hints, Sessions.run(Sessions.on("z3"), SAT + ending).stderr().contains("no (check-sat)"));
  }

  @Test
  void theOptimisersTimeoutEndsItsCheckAndTheScriptGoesOn() throws Exception {
    Result result =
        Sessions.run(
            Sessions.on("embedded"),
            "(set-option :opt.timeout 3000)"
                + Rulers.shortest(14)
                + "(get-objectives)(echo \"next\")");
    assertTrue(result.stdout().matches("(?s)unknown\n.*interval.*next\n"), result.toString());
    assertTrue(result.lanes() > 1, result.toString());
  }

  @Test
  void theLogHasALineForEachRacedCheck() throws IOException {
    Path log = folder.resolve("log");
    Map<String, String> environment = Map.of("SYMBREAK_LOG", log.toString());
    Programs.run(
        environment,
        Pigeons.script(),
        List.of(Programs.LAUNCHER, "--jobs=2", "--strategies=theory"));
    Programs.run(
        environment,
        Pigeons.script(),
        List.of(Programs.LAUNCHER, "--jobs=2", "--strategies=residues", "--timeout=2"));
    Files.writeString(log, "{\"cut", StandardOpenOption.APPEND);
    String summary = Programs.run("", Programs.LAUNCHER, "report", log.toString()).stdout();
    assertTrue(
        summary.matches(
            "(?s)2 checks raced: 1 won by another lane, 0 by the solver alone, 1 left open\n1 damaged line.*unsat in \\S+ s by lane theory.*1  no lane found an answer.*"),
        summary);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      (assert (and (< x y) (< 0 x 5) (< 0 y 5)))                          # there would be symmetry without
      (assert (and (< x y) (< 0 x 5) (< 0 y 9) (< (* x x y) 9)))          # no two variables or values are constrained alike
      (assert (forall ((i Int)) (=> (<= 0 i 99999) (> (* i x) y))))       # too many instances
      (assert (forall ((i Int)) (=> (<= 0 i) (> (* i x) y))))             # no two numerals bound
      (assert (forall ((r Real)) (=> (<= 0.0 r 1.0) (> (* r x) y))))      # over Real
      """)
  void detectSaysWhatIsTrue(String assertion, String reason) {
    Outcome outcome =
        Programs.run(
            "(declare-const x Int)(declare-const y Int)" + assertion, Programs.LAUNCHER, "detect");
    assertEquals("group order: 1\n", outcome.stdout());
    assertTrue(outcome.stderr().contains(reason), outcome.stderr());
  }

  /** The installed z3, which claims another version. */
  private Map<String, String> withZ3(String version) throws IOException {
    String script =
        "#!/bin/sh\n[ \"$1\" = --version ] && echo asked >>\"$0.log\" && exec echo Z3 version "
            + version
            + " - 64 bit\nexec "
            + Programs.require("z3")
            + " \"$@\"\n";
    Files.writeString(folder.resolve("z3"), script).toFile().setExecutable(true);
    return Map.of("PATH", folder + ":" + System.getenv("PATH"), "SYMBREAK_Z3", "");
  }
}
