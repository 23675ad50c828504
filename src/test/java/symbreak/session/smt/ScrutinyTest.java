package symbreak.session.smt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import symbreak.engine.process.Arguments;
import symbreak.portfolio.race.Schedule;
import symbreak.session.Sessions;
import symbreak.session.Sessions.Result;

/** Optima that z3's optimiser gets wrong. {@code -Doptimum.seeds=N} tries more random ones. */
class ScrutinyTest {
  private static final int SEEDS = Integer.getInteger("optimum.seeds", 1);
  private static final String BOX = "(set-option :opt.priority box)";
  private static final String ASK = "(check-sat)(get-objectives)";
  private static final String NUMBERS =
      "(declare-const a Real)(declare-const b Real)"
          + "(declare-const k Int)(declare-const m Int)(declare-const n Int)";

  @ParameterizedTest
  @CsvSource({"embedded, 0", "z3, 1000"})
  void optimaAreExact(String backend, int first) throws Exception {
    for (int seed = first; seed < first + SEEDS; seed++) {
      Random random = new Random(seed * 0x9E3779B97F4A7C15L);
      for (RandomPlane problem :
          List.of(
              RandomPlane.ofReals(random, 4, true),
              RandomPlane.ofReals(random, 1, true),
              RandomPlane.ofReals(random, 1, false),
              RandomPlane.ofProducts(random, 3),
              RandomPlane.ofProducts(random, 1))) {
        Result result = Sessions.run(Sessions.on(backend), BOX + problem.commands() + ASK);
        String context = problem.commands() + "\n" + result;
        if (problem.optima().isEmpty()) {
          assertTrue(result.stdout().startsWith("unsat\n"), context);
        } else {
          assertEquals("sat " + String.join(" ", problem.optima()), values(result), context);
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          embedded | box | (<= 1 b 6) | (minimize b)(maximize b) | 1 6
          embedded | box | (and (>= a 2) (<= a (+ b 7)) (> b 1) (<= b 6)) \
            | (minimize a)(maximize (+ a b))(minimize b)(maximize b) | 2 19 (+ 1.0 epsilon) 6
          embedded | lex | (and (= m (+ (^ (- n 7) 2) 5)) (<= n 20)) | (minimize m)(minimize n) | 5 7
          z3 | lex | (not (<= a 1)) | (minimize a) | (+ 1.0 epsilon)
          z3 | lex | (and (>= a 0) (distinct a 0)) | (minimize a) | epsilon
          z3 | lex | (<= 0 a 9) | (maximize (ite (< a 3) a 1)) | (+ 3.0 (* (- 1.0) epsilon))
          z3 | lex | (= (to_int a) 4) | (maximize a) | (+ 5.0 (* (- 1.0) epsilon))
          z3 | lex | (and (> a 1) (< a 1000000)) | (maximize a) | (+ 1000000.0 (* (- 1.0) epsilon))
          z3 | box | (= (mod n 7) 3) | (maximize n)(minimize (div n 3)) | oo (* (- 1) oo)
          z3 | lex | (and (> m 0) (> (* m n) 5)) | (maximize n) | oo
          z3 | lex | (forall ((i Int)) (=> (> i 10) (< n i))) | (maximize n)(minimize m) | 10 (* (- 1) oo)
          z3 | lex | (forall ((i Int)) (=> (> i 10) (< n i))) | (minimize n) | (* (- 1) oo)
          z3 | lex | (> (select r m) 4) | (maximize (select r m)) | oo
          z3 | lex | (and (= m n) (< (select r m) 9000)) | (maximize (select r n)) | 8999
          z3 | lex | (= r (store ((as const (Array Int Int)) 0) 1 9000)) | (maximize (select r n)) | 9000
          z3 | lex | (and (<= 0 (select r 1.5) 5000000) (<= (select r 1) (select r 2))) | (maximize (select r 1)) | 5000000
          z3 | lex | (and (> a 1) (> (g a) (g 0.0))) | (minimize a) | (+ 1.0 epsilon)
          z3 | lex | (and (<= 0 a 9) (> (g a) (g 9.0))) | (maximize a) | (+ 9.0 (* (- 1.0) epsilon))
          z3 | lex | (and (= a b) (< (g a) 9000)) | (maximize (g b)) | (+ 9000.0 (* (- 1.0) epsilon))
          z3 | lex | (> (select r n) (select r 0)) | (maximize n) | oo
          z3 | lex | (< 5 n 20) | (assert-soft (forall ((i Int)) (=> (> i 10) (< n i))) :weight 3 :id s) \
            (assert-soft (> n 15) :weight 2 :id s) | 2
          z3 | lex | (<= 0 n 5) | (maximize m)(maximize n) | oo 5
          z3 | lex | (and (<= m k) (distinct n 0) (<= n 0)) | (maximize m) | oo
          embedded | lex | (and (<= m k) (distinct n 0) (<= n 0)) | (maximize m) | oo
          embedded | pareto | (and (<= m k) (distinct n 0) (<= n 0)) | (maximize m) | oo
          z3 | lex | (and (<= (- 5) a 7) (<= (- 5) n 7)) | (minimize a)(minimize (- n a)) | (- 5) 0
          embedded | lex | (and (<= (- 5) k 7) (<= (- 5) a 7) (<= (- 5) m 7) (<= (- 5) n 7) \
            (= (+ (- 4 k) (- (- 1) m)) m) (<= (* (- 1) (- n k)) a)) | (maximize (+ k a m n)) | 19
          z3 | lex | (and (<= (- 5) m 7) (<= (- 5) n 7) (distinct n (- 1)) (<= (abs n) n)) \
            | (minimize m)(assert-soft (<= n m) :weight 2 :id s)(assert-soft (> n 0) :weight 3 :id s) \
            (assert-soft p :weight 3 :id s)(minimize n) | (- 5) 2 1
          cvc5 | box | (> a 1) | (minimize a)(maximize a) | (+ 1.0 epsilon) oo
          """)
  void theOptimumIsRight(
      String backend, String priority, String formula, String objectives, String expected)
      throws Exception {
    String script =
        "(set-option :opt.priority %s)(set-logic ALL)%s%s(assert %s)%s%s"
            .formatted(
                priority,
                NUMBERS,
                "(declare-const p Bool)(declare-const r (Array Int Int))(declare-fun g (Real) Real)",
                formula,
                objectives,
                ASK);
    Result result = Sessions.run(Sessions.on(backend), script);
    assertEquals("sat " + expected, values(result), result.toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"embedded", "z3"})
  void aRepeatedCheckGivesTheModelOfEachObjective(String backend) throws Exception {
    String show = "(check-sat)(get-value (n))";
    String script =
        BOX
            + NUMBERS
            + "(assert (<= 1 n 6))(minimize n)(maximize n)"
            + (show + show + "(check-sat)" + show)
            + "(push)(assert (< 2 n))"
            + show
            + "(pop)(check-sat-assuming ((< n 4)))(get-objectives)";
    assertEquals(
        "sat 1 sat 6 unsat sat 1 sat 3 sat 1 3",
        values(Sessions.run(Sessions.on(backend), script)));
  }

  @Test
  void anObjectiveThatFollowsAnUnboundedOneMayHaveNoValue() throws Exception {
    String script = NUMBERS + "(assert (<= m n))(maximize m)(minimize n)" + ASK;
    String values = values(Sessions.run(Sessions.on("z3"), script));
    assertTrue(values.matches("sat oo \\(interval .* oo\\)"), values);
  }

  @Test
  void eachPointOfANonlinearFrontIsConfirmed() throws Exception {
    String script =
        "(set-option :opt.priority pareto)"
            + NUMBERS
            + "(assert (and (<= 1 m 3) (<= 1 n 3) (<= (* m n) 3)))(maximize m)(maximize n)"
            + (ASK + ASK + "(check-sat)");
    String front = values(Sessions.run(Sessions.on("z3"), script));
    assertTrue(front.matches("sat (1 3 sat 3 1|3 1 sat 1 3) unsat"), front);
  }

  @Test
  void anOptimumThatCannotBeConfirmedIsUnknown() throws Exception {
    String script = NUMBERS + "(set-option :opt.rlimit 90000000)(assert (> a 1))(minimize a)" + ASK;
    Result result = Sessions.run(Sessions.on("z3"), script);
    assertEquals("unknown (interval (* (- 1) oo) oo)", values(result));
    assertTrue(result.stderr().contains("strict bounds"), result.stderr());
  }

  @Test
  void aLinearQueryNeedsNoSecondSolver() throws Exception {
    String script = NUMBERS + "(assert (and (<= 1 m 6) (< 2 n)))(minimize (- n m))" + ASK;
    Result result =
        Sessions.run(Sessions.on("z3").schedule(Schedule.HYBRID).plainFirst(true), script);
    assertEquals("sat (- 3)", values(result));
    assertEquals("1", result.statistics().get("lanes-started"));
  }

  @Test
  void aStandInKeepsTheReplyOfItsSolver() throws Exception {
    String script = NUMBERS + "(assert (< 1 a 2))(minimize a)" + ASK;
    assertEquals(
        Sessions.run(Sessions.on("z3").schedule(Schedule.PLAIN), script).stdout(),
        Sessions.run(Sessions.on("z3").standIn(true), script).stdout());
  }

  @ParameterizedTest
  @CsvSource({"embedded, bisect", "z3, bisect"})
  void afterUnsatTheObjectivesAreTheBackends(String backend, String lane) throws Exception {
    String script =
        NUMBERS
            + "(declare-const c Int)(assert (<= 3 c 9))(minimize c)"
            + "(assert (and (<= 0 k 1) (<= 0 m 1) (<= 0 n 1) (distinct k m n)))"
            + ASK;
    Result result =
        Sessions.run(
            Sessions.on(backend).schedule(Schedule.LANES_FIRST).portfolio(Sessions.only(lane)),
            script);
    assertEquals(lane, result.winner());
    assertEquals(
        Sessions.run(Sessions.on(backend).schedule(Schedule.PLAIN), script).stdout(),
        result.stdout());
  }

  @Test
  void aDoubtedReplyOfTheCrossCheckLeavesOurOptimum() throws Exception {
    String script =
        "(declare-const s String)(declare-const t String)(declare-const u String)"
            + "(assert-soft (or (= s t) (= s u)) :weight 2 :id a)"
            + ASK;
    Result result =
        Sessions.run(
            Sessions.on("z3")
                .schedule(Schedule.LANES_FIRST)
                .portfolio(Sessions.only("bisect"))
                .crossCheck(true),
            script);
    assertEquals("bisect", result.winner());
    assertEquals("sat 0", values(result));
  }

  @Test
  void aLaneThatAsksTheOptimiserRefutesNothing() throws Exception {
    String script =
        NUMBERS
            + "(declare-const p Bool)(declare-const q Bool)(assert (or p q))"
            + "(assert (and (<= m k) (distinct n 0) (<= n 0)))(maximize m)"
            + ASK;
    Result result =
        Sessions.run(
            Sessions.on("z3").schedule(Schedule.BROKEN).portfolio(Sessions.only("theory")), script);
    assertTrue(values(result).matches("sat oo|unknown .*"), result.toString());
  }

  /** The answers, and the last member of each pair in the other replies. */
  private static String values(Result result) {
    List<String> values = new ArrayList<>();
    for (String reply : Arguments.parts("(" + result.stdout() + ")")) {
      if (!reply.startsWith("(")) {
        values.add(reply);
      }
      Arguments.parts(reply).stream()
          .map(Arguments::parts)
          .filter(pair -> !pair.isEmpty())
          .forEach(pair -> values.add(pair.get(pair.size() - 1)));
    }
    return String.join(" ", values);
  }
}
