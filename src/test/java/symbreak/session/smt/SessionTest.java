package symbreak.session.smt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import symbreak.portfolio.race.Schedule;
import symbreak.session.Sessions;
import symbreak.session.Sessions.Result;
import symbreak.session.Settings;
import symbreak.testing.Pigeons;
import symbreak.testing.Programs;

/** Scripts go on correctly whichever lane wins. */
@Tag("solvers")
class SessionTest {
  private static final String PAIR =
      "(declare-const x Int)(declare-const y Int)(assert (and (<= 0 x 1) (<= 0 y 1) (distinct x y)))\n";

  @ParameterizedTest
  @ValueSource(strings = {"embedded", "z3", "cvc4", "cvc5", "smtinterpol"})
  void hardQueryInTheMiddleOfAScriptIsBroken(String backend) throws Exception {
    String script =
        "(set-option :produce-models true)(set-logic QF_UF)\n"
            + Pigeons.declarations(Pigeons.HARD)
            + "(declare-fun q () Bool)(assert q)(check-sat)\n"
            + ("(push 1)(assert " + Pigeons.formula(Pigeons.HARD) + ")\n(check-sat)\n(pop 1)\n")
            + "(assert p0_0)(assert p1_0)(check-sat)(get-value (q))(assert (not q))(check-sat)";
    Result result = Sessions.run(Sessions.on(backend), script);
    assertEquals("sat\nunsat\nsat\n((q true))\nunsat\n", result.stdout());
    assertEquals(0, result.exitCode());
    assertEquals("3", result.statistics().get("wins-plain"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"embedded", "z3"})
  void theWinnerServesFollowUpsAndLeavesNoPredicateBehind(String backend) throws Exception {
    String script =
        "(set-option :produce-assignments true)(set-option :produce-assertions true)"
            + PAIR
            + "(assert (! (>= (+ x y) 1) :named n))(check-sat)(get-assignment)"
            + "(define-fun sum () Int (+ x y))(get-value (sum))(echo \"sat\")(get-assertions)"
            + "(check-sat-assuming ((< x y)))(check-sat-assuming ((> x y)))(get-value (x sum))";
    Result result = Sessions.run(Sessions.on(backend).schedule(Schedule.BROKEN), script);
    assertEquals(Programs.run(script, Programs.require("z3"), "-in").stdout(), result.stdout());
    assertEquals("2", result.statistics().get("wins-plain"));
  }

  @Test
  void theModelOutlivesAnEnquiry() throws Exception {
    String script = PAIR + "(check-sat)(get-info :assertion-stack-levels)(get-value ((+ x y)))";
    Result result = Sessions.run(Sessions.on("z3").schedule(Schedule.BROKEN), script);
    assertEquals(Programs.run(script, Programs.require("z3"), "-in").stdout(), result.stdout());
  }

  @Test
  void aRejectedIncludeMayHaveAssertedSomething(@TempDir Path folder) throws Exception {
    Path part = Files.writeString(folder.resolve("part"), "(assert false)(get-value (nothing))");
    String script = PAIR + "(include \"" + part + "\")(check-sat)";
    Result result = Sessions.run(Sessions.on("z3").schedule(Schedule.BROKEN), script);
    assertTrue(result.stdout().endsWith("\nunsat\n"), result.stdout());
  }

  @Test
  void anOptionThatChangesMeaningKeepsTheQueryInThePlainLane() throws Exception {
    String script = "(set-option :fmf-fun true)(set-logic ALL)" + PAIR + "(check-sat)";
    Result result = Sessions.run(Sessions.on("cvc4").schedule(Schedule.BROKEN), script);
    assertEquals("plain", result.statistics().get("winner"));
    assertTrue(result.statistics().get("declined").contains(":fmf-fun"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"embedded", "z3"})
  void rejectedCommandsAreNotPartOfTheFormula(String backend) throws Exception {
    // The rejected assertion would make the formula unsatisfiable, and x and y symmetric.
    String head =
        "(set-logic QF_IDL)(declare-const x Int)(declare-const y Int)(assert (distinct x y))\n";
    for (String rest : List.of("(> x y)", "(< x y)")) {
      String mirror = rest.replace('x', 't').replace('y', 'x').replace('t', 'y');
      String script =
          head
              + "(declare-const a Bool)(declare-const b Bool)(assert (xor a b))\n"
              + ("(assert "
                  + rest
                  + ")(assert (and "
                  + mirror
                  + " (<= (+ x y x) (* 3 y) undeclared)))\n")
              + "(pop 1)(check-sat)";
      Result result = Sessions.run(Sessions.on(backend).schedule(Schedule.BROKEN), script);
      assertEquals(Programs.run(script, Programs.require("z3"), "-in").stdout(), result.stdout());
      assertEquals(1, result.exitCode());
      assertNotEquals("plain", result.winner());
    }
  }

  @Test
  void commandThatIsRejectedHalfWayLeavesTheQueryToThePlainLane() throws Exception {
    Settings.Builder settings = Sessions.on("z3").schedule(Schedule.BROKEN);
    Result result = Sessions.run(settings, PAIR + "(assert false junk)(check-sat)");
    assertEquals(List.of("unsat"), result.answers());
  }

  @ParameterizedTest
  @ValueSource(strings = {"embedded", "z3"})
  void globalDeclarationsSurviveAPop(String backend) throws Exception {
    String script =
        "(set-option :print-success true)(set-option :global-declarations true)(push 2)"
            + PAIR
            + "(check-sat)(pop 1)(pop 1)(assert (= (+ x y) 7))(check-sat)(get-value ((+ x y)))\n(assert z)";
    String expected = Programs.run(script, Programs.require("z3"), "-in").stdout();
    for (Schedule schedule : List.of(Schedule.RACE, Schedule.BROKEN)) {
      assertEquals(
          expected, Sessions.run(Sessions.on(backend).schedule(schedule), script).stdout());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"embedded", "z3"})
  void outputChannelsAreHonoured(String backend, @TempDir Path folder) throws Exception {
    Path file = folder.resolve("replies");
    String script =
        PAIR
            + "(check-sat)(set-option :regular-output-channel \""
            + file
            + "\")(echo \"a\")(check-sat)"
            + "(set-option :regular-output-channel \"stdout\")(check-sat)(assert false)(check-sat)";
    Result result = Sessions.run(Sessions.on(backend).schedule(Schedule.BROKEN), script);
    assertEquals("sat\nsat\nunsat\n", result.stdout());
    assertEquals("a\nsat\n", Files.readString(file));
  }

  @Test
  void statusNeitherSiftsNorPicksAnAnswer() throws Exception {
    Settings.Builder settings = Sessions.on("z3").schedule(Schedule.BROKEN);
    Result result = Sessions.run(settings, "(set-info :status unsat)" + PAIR + "(check-sat)");
    assertEquals("sat\n", result.stdout());
    assertNotEquals("plain", result.winner());
  }

  @Test
  void theDeadlineAnswersEveryOpenCheckWithUnknown() throws Exception {
    Settings.Builder settings = Sessions.on("z3").schedule(Schedule.PLAIN).timeoutMillis(1500);
    String script = "(check-sat)(reset)" + Pigeons.script() + "(get-model)(check-sat)";
    Result result = Sessions.run(settings, script);
    assertEquals("sat\nunknown\nunknown\n", result.stdout());
    assertEquals(0, result.exitCode());
    assertEquals("none", result.winner());
  }

  @ParameterizedTest
  @ValueSource(strings = {"embedded", "z3"})
  void perQueryTimeoutBindsAllLanesAndTheScriptGoesOn(String backend) throws Exception {
    Settings.Builder settings = Sessions.on(backend).portfolio(Sessions.only("reseed"));
    String script =
        "(set-option :timeout 700)"
            + Pigeons.script()
            + "(get-info :reason-unknown)(reset)(check-sat)";
    String output = Sessions.run(settings, script).stdout();
    assertTrue(output.matches("unknown\n\\(:reason-unknown \"[a-z. ]+\"\\)\nsat\n"), output);
  }

  @Test
  void nestingOfDepth100000IsSolved() throws Exception {
    int depth = 100_000;
    String script =
        PAIR
            + "(assert "
            + "(not (let ((x y) (y x)) ".repeat(depth / 2)
            + "(= (+ x y) 1)"
            + ")".repeat(depth)
            + ")(check-sat)";
    for (Schedule schedule : List.of(Schedule.RACE, Schedule.BROKEN)) {
      assertEquals(
          "sat\n", Sessions.run(Sessions.on("embedded").schedule(schedule), script).stdout());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"embedded", "z3", "cvc4", "cvc5", "smtinterpol"})
  void modelsWithFunctionsAndSortsAreVerified(String backend) throws Exception {
    String script =
        "(set-logic QF_UFLIA)(declare-sort U 0)(declare-const a U)(declare-const b U)"
            + "(declare-fun f (U) Int)"
            + PAIR
            + "(assert (= (- (f a) (f b)) (+ x y)))(check-sat)(assert (= a b))(check-sat)";
    Result result =
        Sessions.run(Sessions.on(backend).schedule(Schedule.BROKEN).checkModels(true), script);
    assertEquals("sat\nunsat\n", result.stdout());
    assertEquals("true", result.statistics().get("model-checked"), result.stderr());
  }
}
