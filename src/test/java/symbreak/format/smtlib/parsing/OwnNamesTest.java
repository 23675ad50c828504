package symbreak.format.smtlib.parsing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import symbreak.format.smtlib.Scripts;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Query;

/** A script's own name is never taken for a built-in, nor a built-in for it. */
class OwnNamesTest {
  private static final String PRELUDE =
      """
      (declare-const x Int) (declare-const r Real) (declare-const b (_ BitVec 2))
      (declare-datatypes ((T 0)) (((u) (v)))) (declare-const t T)
      """;

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ~ ",
      quoteCharacter = '`',
      textBlock =
          """
          (declare-fun extract ((_ BitVec 2)) (_ BitVec 1)) (assert (= ((_ extract 0 0) b) #b1)) ~ 'extract' is both
          (define-fun is ((y T)) Bool false) (assert ((_ is u) t)) ~ 'is' is both
          (assert (let ((bv1 b)) (= (_ bv1 2) bv1))) ~ 'bv1' is both
          (define-fun is-u ((y T)) Bool false) ~ 'is-u' is already declared
          (declare-fun is-w (Int) Bool) (declare-datatypes ((W 0)) (((w)))) ~ 'is-w' is already declared
          (assert (< r (root-obj (+ x (- 1)) 1))) ~ root-obj
          (declare-fun abs (Real) Real) (assert (= (abs x) r)) ~ 'abs' may be the script's own or a built-in
          (declare-const true Bool) ~ 'true' redefines
          (declare-fun |!| (Bool) Bool) ~ '|!|' redefines
          (declare-const |-1| Int) (assert (< x -1)) ~ unknown symbol '-1'
          (assert (let ((-1 x)) (< x -1))) ~ '-1' is a number
          (define-sort Int () Real) ~ the sort 'Int' is already declared
          (declare-const s String) (declare-sort String 0) ~ the sort 'String' is already declared
          (reset-assertions) (declare-const x Real) ~ 'x' has had another meaning
          (push 1) (define-const c Int 1) (reset-assertions) (define-const c Int 2) ~ 'c' has had another meaning
          (define-sort S () Int) (reset-assertions) (define-sort S () Real) ~ 'S' has had another meaning
          (reset-assertions) (declare-datatypes ((T 0)) (((u)))) ~ 'T' has had another meaning
          (set-option :global-declarations true) (reset) (push 1) (declare-const c Int) (pop 1) (declare-const c Real) ~ 'c' has had another meaning
          """)
  void whatSolversReadInDifferentWaysIsDeclined(String commands, String reason) {
    String message =
        assertThrows(Declined.class, () -> Scripts.query(PRELUDE + commands)).getMessage();
    assertTrue(message.contains(reason), message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ~ ",
      textBlock =
          """
          (assert (<= x 1)) (define-fun <= ((y Int) (z Int)) Bool false) ~ <=
          (assert (< (div x 2) 1)) (declare-fun div (Int Int) Int) ~ div
          (assert (= ((_ repeat 1) b) b)) (declare-const repeat Int) ~ repeat
          (declare-const - Int) (assert (< x -1)) ~ -
          (declare-const / Int) (assert (< r 0.5)) ~ /
          (assert (< x 1)) (push 1) (declare-const < Int) (pop 1) ~ <
          (define-fun to_real ((n Int)) Real 0.0) (define-fun low ((z Real)) Bool (< z r)) (assert (low x)) ~ to_real
          """)
  void aBuiltInIsNotPrintedOnceItsNameIsTaken(String commands, String name) {
    Query query = Scripts.query(PRELUDE + commands).copy();
    String message = assertThrows(Declined.class, () -> Scripts.printed(query)).getMessage();
    assertTrue(message.contains("redefines '" + name + "'"), message);
  }

  @Test
  void aRecursiveFunctionIsNotTheOperatorWhoseNameItTakes() {
    String use = "(assert (= (div x 2) 1))";
    Query query =
        Scripts.query(PRELUDE + use + "(define-fun-rec div ((y Int) (z Int)) Int y)" + use);
    assertNotEquals(query.assertions().getInt(0), query.assertions().getInt(1));
  }

  @Test
  void aRepeatedDeclarationKeepsItsSymbol() {
    Query query =
        Scripts.query(
            PRELUDE
                + "(define-const old Int x) (reset-assertions)"
                + PRELUDE
                + "(assert (< old 1)) (assert (< x 1))");
    assertEquals(query.assertions().getInt(0), query.assertions().getInt(1));
  }

  @Test
  void aTesterOfAnEnumerationIsAnEquality() {
    Query query = Scripts.query(PRELUDE + "(assert (is-u t)) (assert ((_ is |v|) t))");
    assertEquals(List.of("(= t u)", "(= t v)"), Scripts.printed(query));
  }

  @Test
  void aPrintedPatternVariableIsNoConstructor() {
    String script =
        """
        (declare-datatypes ((L 0)) (((?sv0) (link (next L))))) (declare-const l L)
        (assert (match l ((other (= other l)))))""";
    Query query =
        Scripts.query(script + "(assert " + Scripts.printed(Scripts.query(script)).get(0) + ")");
    assertEquals(query.assertions().getInt(0), query.assertions().getInt(1));
  }
}
