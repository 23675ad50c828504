package symbreak.session.smt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import symbreak.engine.process.Backend;
import symbreak.portfolio.Portfolio;
import symbreak.portfolio.race.Schedule;
import symbreak.session.Sessions;
import symbreak.session.Sessions.Result;
import symbreak.session.Settings;
import symbreak.symmetry.breaking.BreakingOptions;
import symbreak.testing.Programs;

/** {@code --also}: another solver finds the answer, and the backend presents it. */
@Tag("solvers")
class OtherSolversTest {
  private static final String ONE_MODEL =
      """
      (set-option :produce-models true)(set-logic ALL)
      (declare-const x Int)(declare-const r Real)(declare-const v (_ BitVec 8))
      (declare-fun f (Int) Int)
      (assert (and (= (+ x 3) 1) (= (* 3.0 r) 1.0) (= (bvadd v #x01) #x0b) (= (f x) 5)))
      (assert (= (div 7 (+ x 2)) 9))
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"z3, cvc5", "z3, cvc4", "cvc5, z3", "cvc4, embedded"})
  void theModelIsInTheBackendsFormat(String backend, String other) throws Exception {
    String script =
        ONE_MODEL + "(check-sat)(get-value (x r v (f (- 2))))(assert (> x 0))(check-sat)";
    Result result = Sessions.run(otherFirst(backend, other), script);
    assertEquals(Sessions.run(Sessions.on(backend), script).stdout(), result.stdout());
    assertEquals("2", result.statistics().get("wins-" + other), result.toString());
  }

  @Test
  void whatCannotBeEvaluatedIsCheckedByTheBackend() throws Exception {
    String script =
        """
        (declare-sort U 0)(declare-const a U)(declare-const b U)(declare-const i Int)
        (declare-const t (Array Int U))
        (assert (and (distinct a b) (= (select t i) a) (= (select t 4) b) (<= 4 i 5)))
        (check-sat)(get-value (i (= a b)))
        """;
    Result result = Sessions.run(otherFirst("z3", "cvc5"), script);
    assertEquals("sat\n((i 5)\n ((= a b) false))\n", result.stdout());
    assertEquals("cvc5", result.winner());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(set-option :rewriter.hi_div0 false)(assert (= (bvudiv #x1 #x0) #x3))",
        "(declare-const x Real)(assert (= x 0.0))(assert (= (^ x 0.0) 5.0))",
        "(assert (= (str.len \"\u00e9\") 2))",
        "(assert (= (str.len \"\\x41\") 1))"
      })
  void whatSolversReadDifferentlyStaysWithTheBackend(String commands) throws Exception {
    Result result = Sessions.run(otherFirst("z3", "cvc5"), commands + "(check-sat)");
    assertEquals(
        Sessions.run(Sessions.on("z3"), commands + "(check-sat)").stdout(), result.stdout());
    assertTrue(result.statistics().get("declined").contains("does not take"), result.toString());
  }

  @Test
  void anotherSolverGetsThePredicatesToo() throws Exception {
    Portfolio portfolio = with("cvc5", "theory");
    Settings.Builder settings = Sessions.on("z3").portfolio(portfolio);
    String script = "(declare-const x Int)(declare-const y Int)(assert (= (+ x y) 1))(check-sat)";
    assertEquals(
        "cvc5-theory", Sessions.run(settings.schedule(Schedule.LANES_FIRST), script).winner());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"sed -u 's/(assert/(assert oops/' | %s -in", "%s -in | sed -u 's/(- 2)/17/'"})
  void aSolverThatFailsOrHasAWrongModelDropsOutQuietly(String body) throws Exception {
    Path solver = folder.resolve("other");
    Files.writeString(solver, "#!/bin/sh\n" + body.formatted(Programs.require("z3")) + "\n");
    solver.toFile().setExecutable(true);
    String script = ONE_MODEL + "(check-sat)(get-value (x))";
    Result result = Sessions.run(otherFirst("z3", solver.toString()), script);
    assertEquals(new Result(0, "sat\n((x (- 2)))\n", "", result.statistics()), result);
    assertEquals("plain", result.winner());
  }

  @ParameterizedTest
  @CsvSource({"false, 1", "true, 0"})
  void aSolverThatDoesNotStartIsNamedOnceExceptByAStandIn(boolean standIn, int lines)
      throws Exception {
    Settings.Builder settings = otherFirst("z3", "cvc5 --nonsense").standIn(standIn);
    Result result = Sessions.run(settings, ONE_MODEL + "(check-sat)(check-sat)");
    assertEquals("sat\nsat\n", result.stdout());
    String warning = "symbreak: warning: cvc5 does not start; it ends with code 1: .*nonsense.*\n";
    assertTrue(result.stderr().matches(warning.repeat(lines)), result.stderr());
  }

  @Test
  void aBackendNeedsNothingButEcho() throws Exception {
    String strict = "sed -u 's/(get-option/(exit) (/' | $z3 -in; exit";
    String script = "(set-option :print-success true)(check-sat)(assert false)(check-sat)";
    Result result = Sessions.run(Sessions.onScript(folder, strict), script);
    assertEquals("success\nsat\nsuccess\nunsat\n", result.stdout());
  }

  @Test
  void withSymmetryOffNoneIsLookedFor() throws Exception {
    Portfolio off = new Portfolio(List.of(), List.of(), false, BreakingOptions.DEFAULT);
    Settings.Builder settings = Sessions.on("z3").portfolio(off).schedule(Schedule.LANES_FIRST);
    Result result =
        Sessions.run(
            settings, "(declare-const p Bool)(declare-const q Bool)(assert (xor p q))(check-sat)");
    assertTrue(result.winner().matches("reseed|bits|simplex|cpsat"), result.winner());
    assertFalse(result.statistics().containsKey("group-order"));
  }

  /** The other solver's is the only lane: a formula with no symmetry gives theory none. */
  @ParameterizedTest
  @CsvSource({"(xor p q), sat", "(and (xor p q) (= p q)), unsat"})
  void aSatSolverTakesAPropositionalScript(String formula, String answer) throws Exception {
    String script =
        "(declare-const p Bool)(declare-const q Bool)(assert (and p %s))(check-sat)(get-value (q))";
    Result result = Sessions.run(otherFirst("z3", "cadical"), script.formatted(formula));
    assertTrue(
        result.stdout().startsWith(answer.equals("sat") ? "sat\n((q false))" : "unsat\n"),
        result.toString());
    assertEquals("cadical", result.winner());
  }

  @Test
  void aSatSolverThatCannotTakeTheScriptSaysSo() throws Exception {
    Result result =
        Sessions.run(
            otherFirst("z3", "cadical"), "(declare-const x Int)(assert (> x 0))(check-sat)");
    assertEquals("sat\n", result.stdout());
    assertEquals(
        "symbreak: warning: cadical is left out: a SAT solver does not take the sort Int\n",
        result.stderr());
  }

  private static Settings.Builder otherFirst(String backend, String other) throws IOException {
    return Sessions.on(backend).portfolio(with(other, "skeleton")).schedule(Schedule.LANES_FIRST);
  }

  private static Portfolio with(String other, String strategy) throws IOException {
    Backend solver = Sessions.on(other).build().backend();
    return new Portfolio(List.of(strategy), List.of(solver), true, BreakingOptions.DEFAULT);
  }
}
