package symbreak.fuzz;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import symbreak.cli.InProcess;
import symbreak.testing.Programs;

class DialogueFuzzTest {
  private static final List<String> SOLVERS = List.of("z3", "cvc4", "cvc5");
  private static final int LEAST_SEEDS_PER_LANE = 8;
  private static final int MOST_SEEDS_PER_LANE = 80;
  private static final int WINS_PER_LANE = 4;

  /** A guess is often refuted, so a lane gets more seeds until it has won enough checks. */
  @Test
  void symbreakSaysWhatTheSolverSaysWhicheverLaneWins() throws Exception {
    SOLVERS.forEach(Programs::require);
    List<String> lanes = InProcess.strategies();
    Tally tally = new Tally();
    try (Oracle oracle = new Oracle()) {
      for (int seed = 0; seed < MOST_SEEDS_PER_LANE * lanes.size(); seed++) {
        Trial trial = TrialGenerator.generate(seed, SOLVERS);
        if (seed < LEAST_SEEDS_PER_LANE * lanes.size()
            || tally.get("wins-" + lanes.get(seed % lanes.size())) < WINS_PER_LANE) {
          Optional<Fault> fault = Judge.faultOf(trial, oracle, tally);
          if (fault.isPresent()) {
            fail("seed " + seed + "\n" + Shrinker.shrink(trial, fault.get(), oracle));
          }
        }
      }
    }
    for (String lane : lanes) {
      assertTrue(tally.get("wins-" + lane) >= WINS_PER_LANE, lane + " seldom wins: " + tally);
    }
    assertTrue(
        SOLVERS.stream().anyMatch(other -> tally.get("wins-" + other) > 0), "--also: " + tally);
    int tenth = tally.get("scripts") / 10;
    assertTrue(tally.get("sat") > 2 * tally.get("unsat"), tally.toString());
    assertTrue(tally.get("checked-model") > tenth, tally.toString());
    assertTrue(tally.get("oracle-undecided") + tally.get("cut-short") < tenth, tally.toString());
  }

  /** The oracle must object to these replies to the last commands of a fixed dialogue. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          model | z3 | (check-sat) sat (get-value (x)) ((x 0)) (get-value (y)) ((y 0))
          model | z3 | (check-sat) sat (get-model) ((define-fun x () Int 1)) (eval y) 1
          model | cvc5 | (check-sat-assuming ((= x 1))) sat (get-value (y)) ((y 1))
          core | z3 | (assert (! (> x 1) :named big)) () (check-sat) unsat (get-unsat-core) (big)
          verdict after blocking | cvc5 | (check-sat) sat (get-value (x)) ((x 0)) \
          (block-model-values (x)) () (check-sat) unsat
          """)
  void falseClaimsAreFaults(String kind, String solver, String exchanges) throws Exception {
    Programs.require(solver);
    String start =
        """
        (declare-const x Int) () (declare-const y Int) () (assert (= (+ x y) 1)) ()
        (assert (! (<= 0 x 1) :named small)) ()
        """;
    List<Expr> turns = Expr.parse(start + exchanges);
    try (Oracle oracle = new Oracle()) {
      Claims claims =
          new Claims(new Trial(solver, List.of(), false, List.of()), oracle, new Tally());
      assertEquals(kind, assertThrows(Fault.class, () -> follow(turns, claims)).kind);
    }
  }

  private static void follow(List<Expr> turns, Claims claims) throws Exception {
    for (int i = 0; i < turns.size(); i += 2) {
      if (turns.get(i).head().startsWith("check-sat")) {
        claims.check(turns.get(i), turns.get(i + 1).atom());
      } else {
        claims.accept(turns.get(i), List.of(turns.get(i + 1)), false);
      }
    }
    claims.settle();
  }

  @Test
  void aTrialReplaysFromItsText() {
    Trial trial = TrialGenerator.generate(1, SOLVERS);
    assertEquals(trial, Trial.parse("; what went wrong\n" + trial));
  }
}
