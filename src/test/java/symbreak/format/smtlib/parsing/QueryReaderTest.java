package symbreak.format.smtlib.parsing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import symbreak.format.smtlib.Scripts;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Op;
import symbreak.logic.term.Query;
import symbreak.logic.term.Terms;

class QueryReaderTest {
  private static final String PRELUDE =
      """
      (declare-const x Int) (declare-const y Int) (declare-const r Real)
      (declare-const p Bool) (declare-const q Bool) (declare-const b (_ BitVec 8))
      (declare-fun f (Int) Int) (declare-const a (Array Int Real)) (declare-const s String)
      (declare-datatypes ((L 1)) ((par (T) ((nil) (cons (hd T) (tl (L T)))))))
      """;

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ~ ",
      textBlock =
          """
          (assert (let ((x y) (y x)) (< x y))) ~ (< y x)
          (assert (and (let ((p q)) p) p)) ~ (and q p)
          (define-fun g ((x Int)) Bool (< x y)) (assert (let ((y 1)) (g y))) ~ (< 1 y)
          (define-const c Real 2) (assert (< c r)) ~ (< 2.0 r)
          (define-fun g ((z Real)) Bool (< z r)) (assert (g x)) ~ (< (to_real x) r)
          (assert (! p :named n :weight 3)) (assert (not n)) ~ p; (not p)
          (assert (= |x| (as y Int) -3)) ~ (= x y (- 3))
          (declare-const reset Bool) (declare-const |-1| Bool) (assert (or |reset| |-1|)) ~ (or |reset| |-1|)
          (declare-const lambda Int) (assert (< lambda 1)) ~ (< |lambda| 1)
          (define-fun abs ((z Int)) Int 7) (assert (< (abs x) y)) ~ (< 7 y)
          (assert (= b #xff #b00000001 (_ bv258 8))) ~ (= b (_ bv255 8) (_ bv1 8) (_ bv2 8))
          (assert p) (push 3) (assert q) (pop 2) (assert (not q)) (push) (assert q) (pop) ~ p; (not q)
          (push 1) (define-const c Bool p) (pop 1) (define-const c Bool q) (assert c) ~ q
          (set-option :global-declarations true) (push 1) (define-const c Bool p) (pop 1) (assert c) ~ p
          (assert p) (push 1) (assert p) (reset-assertions) (declare-const p Bool) (assert (and q p)) ~ (and q p)
          (maximize x) (reset) (set-logic QF_LRA) (declare-const x Real) (assert (< x 1)) ~ (< x 1.0)
          (check-sat-assuming (p)) (get-value (U!val!0)) (eval x) (check-sat-assuming ((not p) q)) ~ (not p); q
          (assert p) (check-sat q) ~ p; q
          (assert (= (+ p x) q)) ~ (= (+ (ite p 1 0) x) (ite q 1 0))
          (declare-datatypes (T) ((O none (some (it T))))) (assert (< (it (some 1)) x)) ~ (< (it (some 1)) x)
          """)
  void theLiveAssertionsAreExpanded(String commands, String expected) {
    assertEquals(expected, String.join("; ", Scripts.printed(Scripts.query(PRELUDE + commands))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ~ ",
      textBlock =
          """
          (forall ((y Int)) (above y)) ~ (forall ((u Int)) (exists ((v Int)) (< u v)))
          (forall ((u Int)) (and some (< u 0))) ~ (forall ((u Int)) (and (exists ((v Int)) (< x v)) (< u 0)))
          (let ((e (above x))) (forall ((x Int)) e)) ~ (forall ((u Int)) (exists ((v Int)) (< x v)))
          (always (above x)) ~ (forall ((u Int)) (or (exists ((v Int)) (< x v)) (< u 0)))
          (exists ((w Int)) (always (above w))) ~ (exists ((w Int)) (forall ((u Int)) (or (exists ((v Int)) (< w v)) (< u 0))))
          """)
  void expansionCapturesNoVariable(String abbreviated, String spelledOut) {
    Query query =
        Scripts.query(
            PRELUDE
                + """
                (define-fun above ((x Int)) Bool (exists ((y Int)) (< x y)))
                (define-fun some () Bool (above x))
                (define-fun always ((c Bool)) Bool (forall ((y Int)) (or c (< y 0))))
                (assert %s) (assert %s)"""
                    .formatted(abbreviated, spelledOut));
    assertEquals(query.assertions().getInt(1), query.assertions().getInt(0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ~ ",
      textBlock =
          """
          (+ x 1) ~ ADD ~ Int
          (+ x r) ~ ADD ~ Real
          (/ x 2) ~ DIVIDE ~ Real
          (ite p x r) ~ ITE ~ Real
          (div x 2) ~ DIV ~ Int
          (div r 2) ~ OTHER ~ Int
          (mod x 2 3) ~ OTHER ~ Int
          (bvult b b b) ~ OTHER ~ Bool
          ((_ divisible 0) x) ~ OTHER ~ Bool
          ((_ pble 1 1) p p) ~ OTHER ~ Bool
          (select a 0 1) ~ OTHER ~ Real
          ((_ map y) a) ~ SEALED ~ ''
          (^ x 2) ~ POWER ~ Int
          (^ x y) ~ POWER ~ ''
          (+ x (novel x)) ~ OTHER ~ ''
          (< x (novel x)) ~ OTHER ~ Bool
          (= x (novel x)) ~ OTHER ~ Bool
          (and p (novel x)) ~ AND ~ Bool
          (select (store a 0 r) x) ~ SELECT ~ Real
          (concat b ((_ extract 2 1) b)) ~ CONCAT ~ (_ BitVec 10)
          ((_ repeat 2) ((_ zero_extend 1) b)) ~ REPEAT ~ (_ BitVec 18)
          (bvcomp b b) ~ BV_COMP ~ (_ BitVec 1)
          (str.len (str.++ s "a")) ~ STANDARD ~ Int
          (fp.neg (fp #b0 b #b11)) ~ STANDARD ~ (_ FloatingPoint 8 3)
          (cons r nil) ~ DATATYPE ~ (L Real)
          (hd (tl (as nil (L Bool)))) ~ DATATYPE ~ Bool
          (is-cons (cons 1 nil)) ~ DATATYPE ~ Bool
          (match (cons x nil) ((nil 0) ((cons h t) h))) ~ MATCH ~ Int
          (lambda ((z Int)) p) ~ LAMBDA ~ (Array Int Bool)
          """)
  void operatorsAreInterpretedOnlyOnKnownSorts(String term, Op op, String sort) {
    Query query = Scripts.query(PRELUDE + "(assert (probe " + term + "))");
    Terms terms = query.terms();
    int built = terms.argument(query.assertions().getInt(0), 0);
    assertEquals(op, terms.op(built));
    assertEquals(sort, terms.sort(built).text());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ~ ",
      textBlock =
          """
          (define-const c Int y) (define-fun-rec g ((n Int)) Int (ite p c (g (f n)))) ~ f p y
          (assert (= x (select (_ as-array f) y))) ~ f
          (define-fun g ((z Real)) Real (+ z r)) (assert (= a ((_ map (g (Real) Real)) a))) ~ r
          (push 1) (define-fun-rec g () Int x) (pop 1) ~ ''
          (set-option :global-decls true) (push 1) (define-fun-rec g () Int x) (pop 1) ~ x
          """)
  void symbolsThatAnalysisCannotFollowArePinned(String commands, String names) {
    Query query = Scripts.query(PRELUDE + commands);
    List<String> pinned =
        query
            .pinned()
            .intStream()
            .mapToObj(id -> query.terms().symbols().get(id).name())
            .sorted()
            .toList();
    assertEquals(names, String.join(" ", pinned));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ~ ",
      quoteCharacter = '`',
      textBlock =
          """
          (maximize p) ~ 5:11: an objective must be
          (assert-soft p :cost 2) ~ 5:16: assert-soft takes
          (declare-rel g (Int)) ~ 5:2: unknown command 'declare-rel'
          (set-option :NUMERAL_AS_REAL true) ~ 5:13: the option :numeral-as-real
          (declare-const x Real) ~ 5:16: 'x' is already declared
          (assert (< x z)) ~ 5:14: unknown symbol 'z'
          (declare-const z Integer) ~ 5:18: unknown sort 'Integer'
          (assert (and p x)) ~ 5:10: 'and' cannot be applied to (Bool Int)
          (assert (< s s)) ~ 5:10: '<' cannot be applied
          (assert (= (f r) x)) ~ 5:13: 'f' cannot be applied to (Real)
          (assert (bvult b #b1)) ~ 5:10: 'bvult' cannot be applied
          (assert x) ~ 5:9: expected a term of sort Bool
          (assert (let ((z p) (z q)) z)) ~ 5:26: 'z' is bound twice
          (assert (forall ((z Int)) (! (< z 0) :named n))) ~ 5:38: a term with bound variables
          (push 1) (define-fun g ((z Int)) Bool (< z x)) (pop 1) (assert (g y)) ~ 5:65: 'g' is no longer in scope
          (define-fun or ((u Bool) (v Bool)) Bool false) ~ 5:13: 'or' redefines
          (pop 1) ~ 5:6: pop has no matching push
          (exit) (check-sat) ~ 5:8: the script exits
          (assert (and p q) ~ 5:1: syntax error: the input ends inside a command
          (assert p q) ~ 5:11: syntax error: expected ')' but found 'q'
          (assert) ~ 5:8: syntax error: expected a term but found ')'
          (assert p)) ~ 5:11: syntax error: expected a command but found ')'
          (assert {) ~ 5:9: syntax error: unexpected character '{'
          (echo "open) ~ 5:7: syntax error: this string is never closed
          (assert |p\\|) ~ 5:9: syntax error: this quoted symbol
          """)
  void whatIsNotUnderstoodIsDeclinedWithItsPlace(String commands, String start) {
    String message =
        assertThrows(Declined.class, () -> Scripts.query(PRELUDE + commands)).getMessage();
    assertTrue(message.startsWith(start), message);
  }

  @Test
  void aCommentThatSolversEndInDifferentPlacesIsDeclined() {
    String script = PRELUDE + "; note\r(assert p)\n(check-sat)";
    String message = assertThrows(Declined.class, () -> Scripts.query(script)).getMessage();
    assertTrue(message.startsWith("5:1: syntax error: this comment"), message);
  }
}
