package symbreak.session.smt;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import symbreak.portfolio.race.Schedule;
import symbreak.session.Sessions;
import symbreak.session.Sessions.Result;
import symbreak.session.Settings;

/** Whole dialogues that CP-SAT and z3's other engines win. */
class FiniteLanesTest {
  private static final String DECLARATIONS =
      """
      (set-option :produce-models true)(set-logic ALL)
      (declare-datatypes ((Shift 0)) (((early) (late) (night))))
      (declare-const x Int)(declare-const y Int)(declare-const z Int)(declare-const r Real)(declare-const s Shift)
      (declare-const w (_ BitVec 3))(declare-fun f (Int) Int)(declare-fun pay (Shift) Int)
      (declare-const a (Array Int Int))
      """;
  private static final String SMALL = "(<= 0 x 2) (<= 0 y 2)";
  private static final String TABLE = SMALL + " (= (f 0) 5) (= (f 1) 7) (= (f 2) 11)";

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      sat   # TABLE (= (+ (f x) (f y)) 18)
      unsat # TABLE (= (+ (f x) (f y)) 13)
      sat   # SMALL (= (select (store (store a 0 4) 1 6) x) 6) (= (select a 2) 0)
      unsat # (<= 0 x 1) (= (select (store (store a 0 4) 1 6) x) (+ x 6)) (<= 0 (select a 0) 1) (<= 0 (select a 1) 1)
      sat   # (= (pay early) 1) (= (pay late) 2) (= (pay night) 4) (> (pay s) 3)
      unsat # (= (pay early) 1) (= (pay late) 2) (= (pay night) 4) (= (pay s) 3)
      sat   # (= (bvmul w w) (_ bv4 3)) (bvugt w (_ bv2 3))
      unsat # (= (bvmul w w) (_ bv3 3))
      sat   # (= (* x y) 3599) (< 1 x y)
      sat   # (= (+ (* x x x) (* y y y) (* z z z)) 807)
      sat   # (< 0.5 r 0.75) (= (* 8 r) x)
      """)
  void cpSatWinsAndTheBackendShowsTheModel(String answer, String formulas) throws Exception {
    String claim = "(and " + formulas.replace("TABLE", TABLE).replace("SMALL", SMALL) + ")";
    String script =
        DECLARATIONS + "(define-fun claim () Bool " + claim + ")(assert claim)(check-sat)";
    boolean sat = answer.equals("sat");
    Result result = Sessions.run(only("z3", "cpsat"), script + (sat ? "(get-value (claim))" : ""));
    assertEquals(sat ? "sat\n((claim true))\n" : "unsat\n", result.stdout(), result.toString());
    assertEquals("cpsat", result.winner(), result.toString());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(<= 0 x 2) (= (* 3 r) 1.0) (< (* x r) 0.0)",
        "(<= 0 x 2) (<= 0 y 2) (= (+ (* 1073741824 x) (* 3 y)) 7)"
      })
  void itsRefutationDoesNotCountWithRealsOrLargeNumbers(String formulas) throws Exception {
    Result result =
        Sessions.run(
            only("z3", "cpsat"), DECLARATIONS + "(assert (and " + formulas + "))(check-sat)");
    assertEquals("unsat\n", result.stdout());
    assertEquals("plain", result.winner());
  }

  @ParameterizedTest
  @CsvSource({
    "z3, simplex, simplex",
    "embedded, bits, bits",
    "cvc5, simplex, plain",
    "cvc5, bits, plain"
  })
  void onlyZ3HasOtherEngines(String backend, String strategy, String winner) throws Exception {
    Result result =
        Sessions.run(
            only(backend, strategy),
            DECLARATIONS + "(assert (and " + SMALL + " (= (+ x y) 4)))(check-sat)(get-value (x))");
    assertEquals("sat\n((x 2))\n", result.stdout());
    assertEquals(winner, result.winner());
  }

  @Test
  void theSatCoreGetsNoRemainder() throws Exception {
    Result result =
        Sessions.run(
            only("embedded", "bits"),
            DECLARATIONS + "(assert (and (<= 0 x 3) (<= 0 y 3) (= (mod x 3) (+ y 3))))(check-sat)");
    assertEquals("unsat\n plain", result.stdout() + " " + result.winner());
  }

  private static Settings.Builder only(String backend, String strategy) throws IOException {
    return Sessions.on(backend)
        .schedule(Schedule.LANES_FIRST)
        .switchAfterMillis(20_000)
        .portfolio(Sessions.only(strategy));
  }
}
