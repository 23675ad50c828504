package symbreak.session.smt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import symbreak.format.smtlib.Script;
import symbreak.logic.term.Query;
import symbreak.proof.Certificates;
import symbreak.proof.Steps;
import symbreak.proof.check.Ruling;
import symbreak.session.Sessions.Result;
import symbreak.symmetry.breaking.Analysis;
import symbreak.symmetry.breaking.BreakingOptions;

/** Symmetry behind a negated forall, a packed cell, or a chain of stores. */
class HiddenSymmetryTest {
  private static final String CELLS =
      "(declare-const s1 Int)(declare-const s2 Int)(declare-const s3 Int)(declare-const r1 Int)(declare-const r2 Int)(declare-const r3 Int)"
          + "(assert (and (<= 0 s1 1) (<= 0 s2 1) (<= 0 s3 1) (<= 0 r1 2) (<= 0 r2 2) (<= 0 r3 2)))";
  private static final String TABLE =
      "(declare-const a (Array Int Int))(declare-const t (Array Int Int))(declare-const i Int)(declare-const x Int)(declare-const y Int)(declare-const z Int)(assert (<= 0 i 2))";

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      72 # CELLS (assert (distinct (+ (* s1 3) r1) (+ (* s2 3) r2) (+ (* s3 3) r3)))
      72 # CELLS (assert (distinct (+ (* s1 10) r1) (+ (* s2 10) r2) (+ (* s3 10) r3)))
      6  # CELLS (assert (distinct (+ (* s1 2) r1) (+ (* s2 2) r2) (+ (* s3 2) r3)))
      6  # TABLE (assert (= t (store (store (store a 0 x) 1 y) 2 z)))(assert (> (+ (select t 0) (select t 1) (select t 2)) 7))(assert (= i 0))
      2  # TABLE (assert (> (select (store (store (store a 0 4) 1 9) 2 4) i) x))
      2  # TABLE (assert (> (select (store ((as const (Array Int Int)) 4) 1 9) i) x))
      1  # TABLE (assert (> (select (store (store (store (store a 0 4) 1 9) 2 4) 0 5) i) x))
      """)
  void theGroupIsThatOfThePlainSpelling(int order, String commands) {
    Query query = Script.of(commands.replace("CELLS", CELLS).replace("TABLE", TABLE)).query();
    assertEquals(order, new Analysis(query, BreakingOptions.DEFAULT).groupOrder().intValue());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      unsat # witnesses # (assert (not (forall ((a Int) (b Int) (c Int)) (=> (and (<= 0 a 1) (<= 0 b 1) (<= 0 c 1)) (or (= a b) (= a c) (= b c))))))
      sat   # witnesses # (assert (not (forall ((a Int) (b Int) (c Int)) (=> (and (<= 0 a 2) (<= 0 b 2) (<= 0 c 2)) (or (= a b) (= a c) (= b c))))))
      unsat # witnesses # (declare-const n Int)(assert (not (forall ((a Int)) (=> (< n a) (forall ((b Int)) (=> (< n b) (exists ((c Int)) (and (< c a) (< c b) (<= n c)))))))))
      sat   # witnesses # (declare-const n Int)(assert (exists ((a Int) (b Int)) (and (distinct a b) (< n a 3) (< n b 3))))
      unsat # theory    # CELLS (assert (and (= s1 s2 s3) (distinct r1 2) (distinct r2 2) (distinct r3 2) (distinct (+ (* s1 3) r1) (+ (* s2 3) r2) (+ (* s3 3) r3))))
      unsat # theory    # TABLE (assert (= t (store (store (store a 0 x) 1 y) 2 z)))(assert (and (< x 0) (< y 0) (< z 0) (> (select t i) 0)))
      """)
  void theLaneAnswersAndItsRefutationIsCertified(String answer, String lane, String commands)
      throws Exception {
    String script = commands.replace("CELLS", CELLS).replace("TABLE", TABLE) + "(check-sat)";
    Result result =
        Certificates.assertCertified(Certificates.solveBy(lane, "z3", script), "z3", script);
    assertEquals(
        answer + " " + lane, result.answers().get(0) + " " + result.winner(), result.toString());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(witness (exists ((a Int)) (< x a x)) w)",
        "(witness (exists ((a Int)) (< x a)) x)(derive (< x x))",
        "(witness (forall ((a Int)) (= a a)) w)",
        "(witness (exists ((a Int) (b Int)) (< a b)) w)"
      })
  void aWitnessMustBeNewAndOfAClaimThatFollows(String steps) throws Exception {
    Ruling ruling =
        Certificates.verify(
            "z3", "(declare-const x Int)(assert (> x 0))", Steps.HEADER + steps + "(refute)");
    assertEquals(Ruling.Kind.FAILED, ruling.kind());
    assertTrue(ruling.message().contains("witness"), ruling.message());
  }
}
