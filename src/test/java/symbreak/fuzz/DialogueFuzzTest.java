package symbreak.fuzz;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import symbreak.testing.Programs;

class DialogueFuzzTest {
  private static final List<String> SOLVERS = List.of("z3", "cvc4", "cvc5");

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
