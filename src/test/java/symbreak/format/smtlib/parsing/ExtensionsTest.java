package symbreak.format.smtlib.parsing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import symbreak.Answer;
import symbreak.Symbreak;
import symbreak.format.smtlib.Scripts;
import symbreak.logic.term.Declined;
import symbreak.testing.Programs;

/** What SMT-LIB 2.7 adds, and what Z3 reads beyond the standard. */
class ExtensionsTest {
  private static final String LIST = "(declare-datatype L ((n) (c (h Int) (t L))))";
  private static final String PAIR =
      "(declare-const x Int) (declare-const y Int) (assert (= (+ x y) 1))";
  private static final String GENERIC =
      "(declare-sort-parameter A) (declare-fun f (A) Int) (declare-const k A)";

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ~ ",
      textBlock =
          """
          z3 ~ %s (declare-const l L) ~ (match l ((n false) (_ true)))
          z3 ~ %s (declare-const l L) ~ (match l (((c _ r) (match r (((c _ _) true) (_ false)))) (_ (= l n))))
          z3 ~ (declare-const r (RoundingMode)) (declare-const i (Int)) ~ (and (= r RNE) (< i 0))
          z3 ~ (declare-const l (List Int)) ~ (or (= l nil) (= l (insert 1 nil)))
          z3 ~ %s (declare-datatype M ((m (h Bool)))) (declare-const l L) (declare-const u M) ~ (and (h u) (< (h l) 0))
          cvc5 ~ (declare-const f (-> Int Int Bool)) ~ (and (f 1 2) (@ (f 2) 1) (@ f 3 4))
          cvc5 ~ (declare-const f (-> Int (-> Int Int))) (declare-const g (-> Int Int Int)) ~ (= f g)
          cvc5 ~ (declare-const f (-> Int Int)) ~ (= (@ (ite (= (f 0) 0) f (lambda ((z Int)) 1)) 1) 1)
          cvc5 ~ (define-fun at ((g (-> Int Int))) Int (g 0)) (declare-const f (-> Int Int)) ~ (< (at f) (at (lambda ((z Int)) 3)))
          """)
  void theSolverFindsOurReadingEquivalent(String solver, String declarations, String formula) {
    String start = (solver.equals("z3") ? "" : "(set-logic HO_ALL)") + declarations.formatted(LIST);
    String ours = Scripts.printed(Scripts.query(start + "(assert " + formula + ")")).get(0);
    String script = start + "(assert (xor %s %s)) (check-sat)".formatted(formula, ours);
    String flag = solver.equals("z3") ? "-in" : "--quiet";
    assertEquals("unsat\n", Programs.run(script, Programs.require(solver), flag).stdout(), ours);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ~ ",
      textBlock =
          """
          (assert (forall ((u A)) (> (f u) 0))) ~ 2
          (assert (= (f x) (f y))) (assert (= (f true) (as k Int))) ~ 2
          (assert (forall ((u A)) (> (f u) x))) ~ 1
          (assert (! (> (f (as k A)) x) :named n)) ~ 1
          (define-fun g ((u A)) Int x) (assert (= (g true) 0)) ~ 1
          (define-fun id ((u A)) A u) (assert (< (* (id x) (id y)) 0)) ~ 2
          """)
  void polymorphicAxiomsPinOnlyTheirOwnSymbols(String commands, int order) {
    assertEquals(order, Symbreak.create().detect(PAIR + GENERIC + commands).order().intValue());
  }

  @Test
  void theEmbeddedZ3AcceptsABrokenPolymorphicScript() throws InterruptedException {
    String script =
        PAIR
            + "(declare-type-var A) (declare-fun f (A) A) (assert (= (f 1) (* x y))) (assert (f true))"
            + "(check-sat-using smt)";
    String broken = Symbreak.create().breakSymmetries(script);
    assertTrue(broken.length() > script.length());
    assertEquals(Answer.SAT, Symbreak.create().solve(broken).answer());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ~ ",
      quoteCharacter = '`',
      textBlock =
          """
          (declare-const l (List Int)) (declare-const m (List Bool)) (assert (= l nil)) ~ unknown symbol 'nil'
          (declare-const l (List Int)) (assert (match l ((nil true) (_ false)))) ~ solvers disagree
          (declare-datatype E ((|_|) (e))) (assert (match e ((_ true) (e false)))) ~ solvers disagree
          (declare-datatype D ((a (s Int)) (b (s Int)))) ~ 's' is already declared
          (declare-const f (-> Int Bool)) (assert (f true)) ~ 'f' cannot be applied to (Bool)
          (declare-const f (-> Int Bool)) (assert (@ f 1 2)) ~ '@' cannot be applied
          (declare-sort-parameter A) (declare-const k A) (assert (= k k)) ~ give it with 'as'
          (set-info :a (b), (assert false)) ~ unexpected character ','
          (set-info :a #| | |# ) (assert false) (set-info :b |) ~ unexpected character '#'
          """)
  void whatIsAmbiguousOrIllSortedIsDeclined(String script, String reason) {
    String message = assertThrows(Declined.class, () -> Scripts.query(script)).getMessage();
    assertTrue(message.contains(reason), message);
  }

  /** Each annotation holds an assertion that must not take effect, and is followed by a check. */
  @Test
  void z3EndsAMalformedAnnotationWhereWeDo() {
    StringBuilder script = new StringBuilder();
    int checks = 0;
    for (char c = 1; c < 256; c++) {
      for (String shape :
          List.of("%s", "#%s", "a %s(assert false)", "(b %s) c%<s (assert false)")) {
        if ("()|\";".indexOf(c) < 0) {
          script.append("(set-info :a ").append(shape.formatted(c)).append(")(check-sat)\n");
          checks++;
        }
      }
    }
    assertTrue(Scripts.query(script.toString()).assertions().isEmpty());
    ProcessBuilder z3 = new ProcessBuilder(Programs.require("z3"), "-in");
    String replies = Programs.run(z3, script.toString().getBytes(ISO_8859_1)).stdout();
    assertEquals(checks, replies.lines().filter("sat"::equals).count());
  }

  @Test
  void aMalformedAnnotationDoesNotStopTheRace() {
    String script = "(set-info :source by hand, 1.2.3)" + PAIR + "(check-sat)";
    Programs.Outcome outcome =
        Programs.run(
            script,
            Programs.LAUNCHER,
            "--backend",
            Programs.require("z3"),
            "--schedule",
            "broken",
            "--stats");
    assertTrue(outcome.stdout().endsWith("\nsat\n"), outcome.stdout());
    assertTrue(outcome.stderr().contains("group-order 2"), outcome.stderr());
  }
}
