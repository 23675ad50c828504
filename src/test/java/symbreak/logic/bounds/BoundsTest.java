package symbreak.logic.bounds;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import symbreak.format.smtlib.Script;
import symbreak.logic.model.Evaluator;
import symbreak.logic.model.Value;
import symbreak.logic.term.Allowance;
import symbreak.logic.term.Query;
import symbreak.logic.term.Rational;
import symbreak.testing.RandomArithmetic;

class BoundsTest {
  private static final int SEEDS = Integer.getInteger("bounds.seeds", 600);

  @Test
  void noModelLiesOutsideABound() {
    int checked = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      RandomArithmetic random = new RandomArithmetic(seed);
      Query query = random.query();
      Allowance allowance = new Allowance(seed % 4 == 0 ? seed % 37 : Long.MAX_VALUE);
      Bounds bounds = Bounds.from(query.terms(), query.assertions(), allowance);
      for (Evaluator model : random.assignments().stream().filter(random::isModel).toList()) {
        for (int term : bounds.subjects()) {
          Rational value = ((Value.Numeric) model.value(term).orElseThrow()).number();
          assertTrue(bounds.of(term).contains(value), random::toString);
          assertTrue(
              bounds.mostValues(term) > 100 || bounds.values(term).contains(value),
              random::toString);
          checked++;
        }
      }
    }
    assertTrue(checked > 10 * SEEDS, "only " + checked + " values were checked");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          (< 0 x 4)                                            | [1, 2, 3]
          (not (or (< x 1) (>= (* 2 x) 5)))                    | [1, 2]
          (not (=> (<= 0 x 1) (= y 0)))                        | [0, 1]
          (and (< 0.5 x) (< x r) (<= r 2.5))                   | [1, 2]
          (and (< 0 y x) (<= (- x y) 1) (< y 3))               | [2, 3]
          (and (= x (+ y 1)) (<= 0 y 1))                       | [1, 2]
          (or (<= 0 x 1) (and (= y 0) (<= 2 x 3)))             | [0, 1, 2, 3]
          (or (= x 9) (= 1 x) (= x 2.5))                       | [1, 9]
          (and (or (= x 9) (= x 1) (= x 5)) (> x 1))           | [5, 9]
          (and (<= 0 x 3) (distinct x 0) (not (= x 2)))        | [1, 3]
          (and (< x 0) (> x 0))                                | []
          """)
  void findsTheValuesOfAnInteger(String formula, String values) {
    Query query =
        Script.of(
                "(declare-const x Int) (declare-const y Int) (declare-const r Real)"
                    + ("(assert " + formula + ")"))
            .query();
    int x = query.terms().apply(query.terms().symbols().get(0));
    assertEquals(values, Bounds.from(query.terms(), query.assertions()).values(x).toString());
  }
}
