package symbreak.cases;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import symbreak.portfolio.race.Schedule;
import symbreak.session.Sessions;
import symbreak.session.Sessions.Result;

/** Queries that a view once misread, with their right answers. */
class GatesTest {
  private static Result forced(String backend, String lane, String script) throws Exception {
    return Sessions.run(
        Sessions.on(backend).schedule(Schedule.LANES_FIRST).portfolio(Sessions.only(lane)), script);
  }

  @ParameterizedTest
  @ValueSource(strings = {"boxes", "sparse", "lemmas", "benders"})
  void theLinearViewDeclinesARecursiveFunctionAndSaysSo(String lane) throws Exception {
    Result result =
        forced(
            "z3",
            lane,
            """
            (define-fun-rec f ((k Int)) Int 7)
            (declare-const x Int)(declare-const y Int)
            (assert (and (> x 10) (> y 10) (= (* x y) 143) (< (f x) x)))
            (check-sat)""");
    assertEquals("sat\n", result.stdout());
    assertEquals(
        "the linear view does not take the recursive function 'f'",
        result.statistics().get("declined-" + lane));
  }

  @ParameterizedTest
  @ValueSource(strings = {"z3", "embedded"})
  void aLaneGetsARecursiveDefinitionThatHidesABuiltIn(String backend) throws Exception {
    Result result =
        forced(
            backend,
            "bisect",
            """
            (define-fun-rec abs ((a Int)) Int (ite (<= a 0) 0 (+ 1 (abs (- a 2)))))
            (declare-const x Int)
            (assert (<= 0 x 100))
            (assert (<= (abs x) 20))
            (maximize x)
            (check-sat)
            (get-objectives)""");
    assertEquals("sat\n(objectives\n (x 40)\n)\n", result.stdout());
    assertEquals("bisect", result.winner());
  }

  @ParameterizedTest
  @CsvSource({
    "z3, (set-option :rewriter.hi_div0 false)",
    "z3 rewriter.hi_div0=false, ''",
    "embedded, (set-option :rewriter.hi_div0 false)"
  })
  void aModelIsNotEvaluatedWhereAnOptionFreesDivision(String backend, String option)
      throws Exception {
    Result result =
        forced(
            backend,
            "bisect",
            option
                + """
            (declare-const x (_ BitVec 4))(declare-const y (_ BitVec 4))
            (assert (and (= y #x0) (= (bvudiv x y) x)))
            (maximize x)
            (check-sat)
            (get-value ((= (bvudiv x y) x)))""");
    assertFalse(result.stdout().contains("unsat"), result.toString());
    assertTrue(
        result.stdout().startsWith("unknown") || result.stdout().endsWith("true))\n"),
        result.toString());
  }
}
