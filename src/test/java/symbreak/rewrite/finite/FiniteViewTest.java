package symbreak.rewrite.finite;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import symbreak.engine.cpsat.CpSatEngine;
import symbreak.engine.cpsat.SearchKind;
import symbreak.engine.process.Backend;
import symbreak.engine.process.Processes;
import symbreak.engine.process.Solvers;
import symbreak.engine.process.Spare;
import symbreak.format.smtlib.Script;
import symbreak.logic.term.Query;
import symbreak.logic.term.Rational;

/** The view and the real CP-SAT against brute force. Longer runs take {@code -Dfinite.seeds=N}. */
class FiniteViewTest {
  private static final int SEEDS = Integer.getInteger("finite.seeds", 400);
  private static final int FIRST_SEED = Integer.getInteger("finite.first", 0);

  @Test
  void eachSolutionAndBoundAndTheOptimumAreRight() throws Exception {
    int proved = 0;
    int refuted = 0;
    try (Solvers solvers = new Solvers(Backend.SMTINTERPOL, 0, "")) {
      CpSatEngine engine = new CpSatEngine(new Processes(new Spare(solvers)));
      for (int seed = FIRST_SEED; seed < FIRST_SEED + SEEDS; seed++) {
        RandomFinite trial = new RandomFinite(seed);
        String context = "seed " + seed + "\n" + trial.text;
        Query query = trial.query;
        Optional<Rational> least = trial.leastCost();
        FiniteView view =
            new FiniteView(query.terms(), query.assertions(), query.objectives().get(0), 0);
        List<Rational> costs = new ArrayList<>();
        CpSatEngine.Listener listener =
            new CpSatEngine.Listener() {
              @Override
              public boolean solution(long[] values) {
                costs.add(
                    trial.cost(view.lift(values)).orElseThrow(() -> new AssertionError(context)));
                return true;
              }

              @Override
              public boolean bound(long cost) {
                assertTrue(
                    !view.proves()
                        || least.isEmpty()
                        || view.cost(cost).compareTo(least.get()) <= 0,
                    context);
                return true;
              }
            };
        assertEquals(
            CpSatEngine.Ending.EXHAUSTED,
            engine.solve(
                view.form(),
                view.visible(),
                new long[0],
                seed % 3 == 0 ? SearchKind.COMPLETE : SearchKind.SYMMETRIC,
                listener),
            context);
        if (view.proves()) {
          assertEquals(least, costs.stream().reduce((earlier, later) -> later), context);
          proved++;
          refuted += least.isEmpty() ? 1 : 0;
        }
      }
    }
    assertTrue(
        proved > 0.9 * SEEDS && refuted > SEEDS / 20 && refuted < proved * 0.7,
        proved + " proved, " + refuted + " refuted");
    System.out.println(proved + " views proved their answer, and " + refuted + " had no model");
  }

  /** In this trial each round of narrowing doubles a bound, until it is past the widest box. */
  @Test
  void aBoundThatRunsAwayLeavesNoEmptyDomain() {
    Query query = new RandomFinite(1_072_283).query;
    FiniteForm form =
        new FiniteView(query.terms(), query.assertions(), query.objectives().get(0), 0).form();
    for (int variable = 0; variable < form.lows().length; variable++) {
      assertTrue(form.lows()[variable] <= form.highs()[variable], "variable " + variable);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      true  # (and (<= 0 x 5) (= y (+ x x)) (<= y z (* x y)))
      true  # (and (<= 0 (- x z) 5) (<= 0 (- y z) 5) (distinct x y z))
      true  # (and (<= 0 x 5) (= y (ite (> x 2) x 7)) (= z (div x (+ y 1))))
      true  # (and (<= 0 x 5) (<= 0 y 5) (= z (* 16777216 (- x x))))
      false # (and (<= 0 (- x z) 5) (<= 0 (- y z) 5) (> (* x y) 3))
      false # (and (<= 0 (- x z) 5) (<= 0 (- y z) 5) (distinct x y 3))
      false # (and (<= 0 (- x z) 5) (<= 0 (- y z) 5) (= 1 (div 5 x)))
      false # (and (<= 0 x 5) (<= 0 y 5) (= z (div x y)) (<= 0 z 5))
      true  # (and (<= 0 x 5) (<= 0 y 5) (> z x) (> z y))
      false # (and (<= 0 x 5) (> z x) (> y z) (distinct y 7))
      false # (and (<= 0 x 5) (<= 0 y 5) (<= 0 z 5) (>= (+ (* 1073741824 x) (* 3 y)) (+ z 7)))
      false # (and (<= 0 x 5) (<= 0 r 1) (< r x))
      """)
  void onlyAViewThatLosesNoModelAndHasSmallNumbersProves(boolean proves, String formula) {
    Query query =
        Script.of(
                "(declare-const x Int)(declare-const y Int)(declare-const z Int)(declare-const r Real)(assert "
                    + formula
                    + ")")
            .query();
    assertEquals(proves, new FiniteView(query.terms(), query.assertions(), null, 0).proves());
  }
}
