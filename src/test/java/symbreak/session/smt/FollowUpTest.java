package symbreak.session.smt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import symbreak.portfolio.race.Schedule;
import symbreak.session.Sessions;
import symbreak.session.Sessions.Result;
import symbreak.session.Settings;
import symbreak.testing.Pigeons;
import symbreak.testing.Programs;

/** After another lane has won, the user hears what their own solver would have said. */
@Tag("solvers")
class FollowUpTest {
  /** Two models, and the predicates cut off one of them. */
  private static final String PAIR =
      """
      (set-option :produce-models true)(set-logic ALL)(declare-const x Int)(declare-const y Int)
      (assert (<= 0 x 1))(assert (<= 0 y 1))(assert (= (+ x y) 1))
      """;

  private static final String REDIRECT = "(set-option :regular-output-channel \"stderr\")";

  private static final String THREE_IN_TWO =
      """
      (set-logic QF_LIA)(declare-const x Int)(declare-const y Int)(declare-const z Int)
      (assert (! (and (<= 1 x 2) (<= 1 y 2) (<= 1 z 2)) :named range))
      (assert (! (distinct x y z) :named apart))
      (check-sat)
      """;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(get-info :assertion-stack-levels)",
        "(get-assertions)(get-option :produce-models)",
        "(assert nothing)",
        "(frobnicate)",
        "(get-frobs)",
        "(check-sat-assuming (nothing))",
        "(get-consequences (nothing) (x))",
        "(get-info :assertion-stack-levels)(get-consequences () (nothing))",
        "(push 0)",
        "(get-unsat-core)",
        "(declare-const x Int)(apply skip)(declare-const w Int)",
        ")",
        "(set-option :regular-output-channel \"stdout\")"
      })
  void oneSatHasOneModel(String between) throws Exception {
    String script =
        "(set-option :produce-assertions true)%s(check-sat)(get-value (x y))\n%s\n(get-value (x y))"
            .formatted(PAIR, between);
    for (String strategy : List.of("theory", "reversed")) {
      Result result = won("z3", strategy, script);
      List<String> values = matches(result.stdout(), "\\(\\(x \\d\\)\\s+\\(y \\d\\)\\)");
      assertEquals(List.of(values.get(0), values.get(0)), values, result.stdout());
      Programs.Outcome real = Programs.run(script, Programs.require("z3"), "-in");
      assertEquals(withoutValues(real.stdout()), withoutValues(result.stdout()));
      assertEquals(real.exitCode(), result.exitCode());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"(assert true)", "(push 1)", "(push 1)(pop 1)", "(pop 1)", "(reset)"})
  void theModelGoesWhereTheSolverLosesIt(String between) throws Exception {
    String script = PAIR + "(check-sat)\n" + between + "\n(get-model)";
    assertEquals(
        Programs.run(script, Programs.require("z3"), "-in").stdout(),
        won("z3", "theory", script).stdout());
  }

  @ParameterizedTest
  @CsvSource({
    "cvc5, theory, (block-model-values (x y))",
    "cvc5, reversed, (block-model-values (x y))",
    "cvc5, theory, (block-model :values)",
    "cvc5, reversed, (block-model :values)",
    "cvc4 --produce-assertions, theory, (block-model-values (x y))",
    "cvc4 --produce-assertions, reversed, (block-model-values (x y))"
  })
  void theModelThatIsBlockedIsTheOneThatWasShown(String backend, String strategy, String block)
      throws Exception {
    String round = "(check-sat)(get-value (x y))" + block + "\n";
    Result result = won(backend, strategy, PAIR + round + round + "(check-sat)");
    assertEquals(List.of("sat", "sat", "unsat"), result.answers());
    assertEquals(Set.of("(x 0)", "(x 1)"), Set.copyOf(matches(result.stdout(), "\\(x \\d\\)")));
  }

  @Test
  void cvc4KeepsANonlinearModelPastADefinition() throws Exception {
    String script =
        """
        (set-option :produce-models true)(set-logic QF_NIA)(declare-const x Int)(declare-const y Int)
        (assert (and (= (* x y) 4) (> x 1) (> y 1)))(check-sat)(define-fun late () Int x)(get-value (y))
        """;
    Settings.Builder settings =
        Sessions.on("cvc4 --no-incremental").portfolio(Sessions.only("boxes"));
    Result result = Sessions.run(settings.schedule(Schedule.LANES_FIRST), script);
    assertEquals("sat\n((y 2))\n", result.stdout());
    assertEquals("boxes", result.winner());
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "(assert (= x b))(assert (= y g))(assert (= z g))"})
  void cvc4KeepsEveryModelAfterAGetModel(String between) throws Exception {
    String script =
        """
        (set-option :produce-models true)(set-logic QF_UFDT)(declare-datatypes ((C 0)) (((r) (g) (b))))
        (declare-const x C)(declare-const y C)(declare-const z C)(assert (distinct x y))
        (check-sat)(get-model)%s
        (check-sat)(define-fun late () Bool (distinct x y z))(get-value ((= x y)))
        """
            .formatted(between);
    String output = won("cvc4", "theory", script).stdout();
    assertTrue(output.endsWith("sat\n(((= x y) false))\n"), output);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "(set-option :produce-assignments true)"})
  void cvc4GoesOnAfterRefusingAModel(String option) throws Exception {
    String script = option + THREE_IN_TWO + "(get-model)(block-model-values (x))(check-sat)";
    String output = won("cvc4", "theory", script).stdout();
    assertTrue(output.matches("unsat\n(\\(error .*\n){2}unsat\n"), output);
  }

  @ParameterizedTest
  @ValueSource(strings = {"(! x :named t)", "(+ (! x :named |t t|) 0)"})
  void aModelIsBlockedAfterARequestThatGivesAName(String term) throws Exception {
    String round = "(check-sat)(get-value (%s))(block-model-values (x y))\n";
    String script = PAIR + round.formatted(term) + round.formatted("x") + "(check-sat)";
    Result result = won("cvc4 --produce-assertions", "theory", script);
    assertEquals(List.of("sat", "sat", "unsat"), result.answers());
  }

  @Test
  void aDefinitionLeavesAModelToBlock() throws Exception {
    String script =
        """
        (set-option :produce-models true)(set-logic ALL)(declare-datatypes ((C 0)) (((r) (g) (b))))
        (declare-fun f (Int) C)(assert (not (and (= (f 1) g) (= (f 0) g))))
        (assert (not (and (= (f 1) g) (= (f 2) g))))(assert (not (= (f 0) (f 1) (f 2))))
        (check-sat)(define-fun late () Bool (not (= (f 0) (f 1) (f 2))))
        (block-model-values ((f 0) (f 1) (f 2)))(check-sat)
        """;
    assertEquals("sat\nsat\n", won("cvc5", "skeleton", script).stdout());
  }

  /** cvc5 would build the model of the winner only after these, and get it wrong. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "(assert true)",
        "(define-fun late () Int 1)",
        "(declare-const v Int)(get-info :name)(define-fun late () Int 1)",
        "(declare-pool p Int ())(define-fun late () Int 1)"
      })
  void cvc5KeepsARightModelPastOtherCommands(String between) throws Exception {
    String script =
        """
        (set-option :produce-models true)(set-logic ALL)(declare-fun w (Int) Int)
        (declare-const x Int)(declare-const y Int)(declare-const z Int)(assert (<= (- 2) z 2))
        (assert (! (= (* (- z 1) (- x 1)) 0) :named one))(assert (! (= (w (* y z)) x) :named two))
        (assert (< z 0))(check-sat)%s(get-assignment)(get-value (x))
        """
            .formatted(between);
    assertEquals(
        "sat\n((one true) (two true))\n((x 1))\n",
        won("cvc5 --produce-unsat-cores", "boxes", script)
            .stdout()
            .replace("(:name \"cvc5\")\n", ""));
  }

  @ParameterizedTest
  @CsvSource({"(assert (= x y)), 0", "(assert nothing), 1"})
  void aRedirectedErrorCountsAfterThePlainLaneHasWonAgain(String last, int exitCode)
      throws Exception {
    // The new plain lane refuses the request, which it is shown for the sake of the name.
    String script = PAIR + "(check-sat)(get-value ((! x :named t)))(check-sat)" + REDIRECT + last;
    Result result = won("z3", "theory", script);
    assertEquals(exitCode, result.exitCode(), result.toString());
  }

  @Test
  void aRedirectedModelArrives() throws Exception {
    String script = PAIR + "(check-sat)" + REDIRECT + "(get-model)";
    Result result = won("z3", "theory", script);
    assertEquals("sat\n", result.stdout());
    assertEquals(0, result.exitCode());
    assertEquals(2, matches(result.stderr(), "define-fun").size());
  }

  @ParameterizedTest
  @CsvSource({
    "(set-option :pp.decimal true)(declare-const a Real)(assert (= (* 3 a) 1)), (eval a)",
    "(declare-sort U 0)(declare-const a U)(declare-const b U)(declare-const c U)"
        + "(assert (or (distinct a b) (distinct b c) (distinct a c))), (get-value (a b c))"
  })
  void valuesThatCannotBeWrittenDownAreKept(String problem, String request) throws Exception {
    String between = "(declare-tactic t smt)" + REDIRECT;
    String script = PAIR + problem + "(check-sat)" + request + between + request;
    Result result = won("z3", "theory", script);
    assertEquals(result.stdout(), "sat\n" + result.stderr());
  }

  @Test
  void aRedirectionAfterAWinGoesAsInZ3() throws Exception {
    String script =
        PAIR
            + "(check-sat)(set-option :print-success true)\n"
            + REDIRECT
            + """
            (get-option :regular-output-channel)(assert (= x y))
            (set-option :regular-output-channel "/no/such/file")(check-sat)
            (set-option :regular-output-channel "stdout")(get-model)
            """;
    Result result = won("z3", "theory", script);
    assertEquals(
        Programs.run(script, Programs.require("z3"), "-in"),
        new Programs.Outcome(result.exitCode(), result.stdout(), result.stderr()));
  }

  @Test
  void aPlainLaneIsLedToRoundedValuesAndDifferentElements() throws Exception {
    String script =
        """
        (set-option :pp.decimal true)(declare-const r Real)(assert (= (* 3 r) 1))
        (declare-sort U 0)(declare-const a U)(declare-const b U)(declare-const c U)
        (assert (or (distinct a b) (distinct b c) (distinct a c)))(check-sat)
        """;
    String request = "(get-value (r (= a b) (= b c) (= a c)))";
    String values = won("z3", "theory", PAIR + script + request).stdout().replace("sat\n", "");
    String afterStray = won("z3", "theory", PAIR + script + ")\n" + request).stdout();
    assertTrue(afterStray.endsWith(values), values + afterStray);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(get-value ((! x :named t)))",
        "(eval (! x :named t))",
        "(display (! x :named t))",
        "(simplify (! x :named t))",
        "(check-sat-assuming ((< (! x :named t) 5)))"
      })
  void aNameGivenInARequestOutlivesTheWinner(String request) throws Exception {
    String script = PAIR + "(check-sat)" + request + "(assert (> t 1))(check-sat)(assert (> t 2))";
    Result result = won("z3", "theory", script);
    assertEquals("unsat", result.answers().get(result.answers().size() - 1));
    assertEquals(0, result.exitCode(), result.stdout());
  }

  @Test
  void aPlainLaneIsLedToAnOptimumOverADatatype() throws Exception {
    String script =
        """
        (declare-datatypes ((Colour 0)) (((r) (g) (b))))
        (declare-const x Colour)(declare-const y Colour)(declare-const z Colour)
        (declare-const n Int)(declare-const p Bool)(declare-const q Bool)
        (assert (distinct x y))(assert (distinct y z))(assert (distinct x z))
        (assert (xor p q))(assert (= p (> n 1)))(assert (not q))
        (assert-soft (not (= x y z)) :weight 2 :id a)
        (assert-soft (not (and (= z g) (= y g))) :weight 2 :id a)
        (check-sat)(get-value (x y z n)))(get-value (x y z n))
        """;
    String output = won("z3", "descend", script).stdout();
    List<String> values = matches(output, "(?s)\\(\\(x .*?\\(n \\d+\\)\\)");
    assertEquals(List.of(values.get(0), values.get(0)), values, output);
  }

  @Test
  void anAcceptedGetConsequencesReplacesTheAnswer() throws Exception {
    String script =
        PAIR
            + "(declare-const p Bool)(check-sat)(assert (and p (= x y)))(get-consequences () (p))\n"
            + "(get-model)";
    assertEquals(
        Programs.run(script, Programs.require("z3"), "-in").stdout(),
        won("z3", "theory", script).stdout());
  }

  @ParameterizedTest
  @CsvSource({
    "cvc4, '', (check-sat)",
    "cvc5, '', (check-sat)",
    "cvc5, '', (assert (> x 0))(check-sat-assuming ((> y 0)))",
    "cvc5, '', (reset)(set-logic ALL)(check-sat)",
    "cvc4, (set-option :incremental true), (check-sat)"
  })
  void aSecondCheckNeedsIncrementalUse(String solver, String option, String rest) throws Exception {
    String script = option + PAIR + "(check-sat)\n" + rest + "\n";
    Result result = won(solver + " --no-incremental", "theory", script);
    Programs.Outcome real = Programs.run(script, Programs.require(solver), "--lang=smt2");
    assertEquals(real.stdout(), result.stdout());
    assertEquals(real.exitCode(), result.exitCode());
  }

  @ParameterizedTest
  @ValueSource(strings = {"--no-incremental", "--incremental"})
  void blockingAfterADefinitionDoesNotUseUpTheOnlyCheck(String flag) throws Exception {
    String script =
        """
        (set-option :produce-models true)(set-option :produce-unsat-cores true)(declare-sort U 0)
        (declare-const a U)(declare-const b U)(declare-const c U)(assert (distinct a b c))
        (declare-const h U)(declare-const k U)(assert (or (= h a) (= h b) (= h c)))
        (check-sat)(define-fun late () Bool (distinct h k))(block-model :values)(echo "on")
        (check-sat)
        """;
    Result result = won("cvc5 -q " + flag, "images", script);
    Programs.Outcome real =
        Programs.run(script, Programs.require("cvc5"), "--lang=smt2", "-q", flag);
    assertEquals(real.stdout(), result.stdout());
    assertEquals(real.exitCode(), result.exitCode());
  }

  @ParameterizedTest
  @CsvSource({
    "cvc4, theory, (assert (= x y))(check-sat)(block-model-values (x y))(check-sat)",
    "cvc5, theory, (assert (= x y))(check-sat)(block-model-values (x y))(check-sat)",
    "cvc5, cubes, (check-sat)(get-unsat-assumptions)",
    "cvc4, cubes, (check-sat)(get-unsat-assumptions)(get-value ((+ x y)))(check-sat)"
  })
  void aCvcThatIsNotIncrementalRefusesInItsOwnWords(String solver, String strategy, String rest)
      throws Exception {
    String script =
        (strategy.equals("cubes") ? "(set-option :produce-unsat-assumptions true)" : "")
            + PAIR
            + rest
            + "\n";
    Result result = won(solver + " --no-incremental", strategy, script);
    Programs.Outcome real = Programs.run(script, Programs.require(solver), "--lang=smt2");
    assertEquals(real.stdout(), result.stdout());
    assertEquals(real.exitCode(), result.exitCode());
  }

  @ParameterizedTest
  @ValueSource(strings = {"z3 UNSAT_CORE=true", "z3 unsat-core=true", "cvc5 --produce-unsat-cores"})
  void aCoreComesHoweverItWasSwitchedOn(String backend) throws Exception {

    Result result = won(backend, "theory", THREE_IN_TWO + "(get-unsat-core)");
    assertEquals(Set.of("unsat", "range", "apart"), Set.copyOf(matches(result.stdout(), "\\w+")));
  }

  @ParameterizedTest
  @CsvSource({
    "--produce-difficulty, (get-difficulty)",
    "--produce-diff, (get-difficulty)",
    "--produce-learned-literals, (get-learned-literals)",
    "--produce-proofs, (get-proof)",
    "-q, (get-difficulty)"
  })
  void evidenceIsThatOfTheUntouchedQuery(String flag, String request) throws Exception {
    String script = THREE_IN_TWO + request + "\n";
    assertEquals(
        Programs.run(script, Programs.require("cvc5"), "--lang=smt2", flag).stdout(),
        won("cvc5 " + flag, "theory", script).stdout());
  }

  @ParameterizedTest
  @ValueSource(strings = {"--dump-unsat-cores", "--dump-unsat-c"})
  void aCoreThatComesUnaskedIsThePlainLanes(String flag) throws Exception {
    Result result =
        Sessions.run(Sessions.on("cvc5 " + flag).schedule(Schedule.BROKEN), THREE_IN_TWO);
    assertEquals("plain", result.winner());
  }

  @Test
  void coresThatAreNeverAskedForCostNothing() throws Exception {
    String script = "(set-option :produce-unsat-cores true)" + Pigeons.script() + "(get-model)";
    assertEquals(List.of("unsat"), Sessions.run(Sessions.on("z3"), script).answers());
  }

  @Test
  void lanesUseTheUsersTactic() throws Exception {
    String hard = Pigeons.script().replace("(check-sat)", "(check-sat-using (then simplify sat))");
    assertEquals("unsat\n", Sessions.run(Sessions.on("z3"), hard).stdout());
    String idle = Pigeons.script().replace("(check-sat)", "(check-sat-using skip)");
    assertEquals("unknown\n", Sessions.run(Sessions.on("z3"), idle).stdout());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(declare-fun f (Real) Bool)(assert (f 1))(declare-fun f (Int) Bool)(assert (not (f 1)))",
        "(assert (= (abs (- 1)) 1))(define-fun abs ((n Int)) Int 7)(assert (= (abs 0) 7))"
      })
  void reseedingMovesNoAssertionPastADeclaration(String commands) throws Exception {
    // z3 5 refuses a new abs, where older versions take it.
    String script = commands + "(check-sat)";
    assertEquals(
        Programs.run(script, Programs.require("z3"), "-in").stdout(),
        won("z3", "reseed", script).stdout());
  }

  @Test
  void anErrorJustAfterACheckHasTheSolversColumn() throws Exception {
    String script = "(check-sat))\n(check-sat)(assert y)\n; note\n(check-sat))";
    for (String part : List.of(script, script.substring(script.indexOf('\n')))) {
      assertEquals(
          Programs.run(part, Programs.require("z3"), "-in").stdout(),
          Sessions.run(Sessions.on("z3"), part).stdout());
    }
  }

  /** Runs a script whose first check the strategy wins. */
  private static Result won(String backend, String strategy, String script) throws Exception {
    Settings.Builder settings = Sessions.on(backend).portfolio(Sessions.only(strategy));
    Result result = Sessions.run(settings.schedule(Schedule.LANES_FIRST), script);
    assertTrue(result.statistics().containsKey("wins-" + strategy), result.toString());
    return result;
  }

  private static String withoutValues(String output) {
    return output.replaceAll("\\(([xy]) \\d\\)", "$1");
  }

  private static List<String> matches(String text, String pattern) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group()).toList();
  }
}
