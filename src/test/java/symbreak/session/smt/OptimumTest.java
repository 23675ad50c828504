package symbreak.session.smt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import symbreak.engine.process.Arguments;
import symbreak.engine.process.Backend;
import symbreak.portfolio.Portfolio;
import symbreak.portfolio.race.Schedule;
import symbreak.session.Sessions;
import symbreak.session.Sessions.Result;
import symbreak.session.Settings;
import symbreak.session.smt.RandomOptimisation.Expected;
import symbreak.symmetry.breaking.BreakingOptions;

/** Whole dialogues with objectives. {@code -Doptimum.seeds=N} tries more random ones. */
class OptimumTest {
  private static final int SEEDS = Integer.getInteger("optimum.seeds", 3);

  private static final String PAIR =
      """
      (set-option :produce-models true)(set-logic ALL)
      (declare-const x Int)(declare-const y Int)(declare-const r Real)(declare-const s Real)
      (declare-const m Int)(declare-const n Int)
      (assert (and (<= 0 x 9) (<= 0 y 9) (distinct x y)))
      """;

  @ParameterizedTest
  @CsvSource({
    "embedded, theory, 0",
    "embedded, bisect, 100",
    "z3, descend, 200",
    "z3, moves, 300",
    "cvc5, bisect, 400",
    "cvc4, descend, 500",
    "smtinterpol, bisect, 600",
    "embedded, cpsat, 700",
    "cvc5, cpsat, 800"
  })
  void optimaAreThoseOfBruteForce(String backend, String strategy, int first) throws Exception {
    int wins = 0;
    for (int seed = first; seed < first + SEEDS; seed++) {
      RandomOptimisation trial = new RandomOptimisation(seed, !backend.equals("smtinterpol"));
      Result result = Sessions.run(lanesFirst(backend, strategy), trial.script());
      if (backend.equals("cvc4") && result.stderr().contains("it gives no answer")) {
        // cvc4 1.8 crashes on some bounds of a Real sum, which leaves us with unknown.
        continue;
      }
      String context = "seed " + seed + "\n" + trial.script() + result;
      Iterator<String> replies = Arguments.parts("(" + result.stdout() + ")").iterator();
      for (Expected expected : trial.expected()) {
        assertEquals(expected.optima().isEmpty() ? "unsat" : "sat", replies.next(), context);
        if (!expected.optima().isEmpty()) {
          assertEquals(expected.optima(), numbers(replies.next()), context);
          int[] model = numbers(replies.next()).stream().mapToInt(value -> value).toArray();
          assertTrue(expected.isOptimal().test(model), context);
        }
      }
      assertFalse(replies.hasNext(), context);
      wins += result.statistics().containsKey("wins-" + strategy) ? 1 : 0;
    }
    assertTrue(wins > 0, strategy + " never won");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(maximize (+ m n))(check-sat)(get-objectives)",
        "(maximize (+ m n))(check-sat)(set-option :regular-output-channel \"stdout\")(get-objectives)",
        "(minimize (+ x y))(check-sat)(set-option :regular-output-channel \"stdout\")(get-objectives)",
        "(maximize (+ x y))(check-sat-assuming ((< (+ x y) 7)))(get-objectives)",
        "(maximize x)(reset-assertions)(assert (<= 0 x 2))(assert (<= 0 y 2))(minimize (+ x y))"
            + "(check-sat)(get-objectives)"
      })
  void aLaneWinsAndZ3SaysTheSame(String ending) throws Exception {
    Result result = Sessions.run(lanesFirst("embedded", "theory").standIn(true), PAIR + ending);
    assertEquals(plain("embedded", PAIR + ending), result.stdout());
    assertEquals("1", result.statistics().get("wins-theory"), result.toString());
  }

  /** On the lane's formulas z3's optimiser could err, where on the user's it does not. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "(assert (and (< r 3) (< s 3)))(maximize (+ r s))(check-sat)(get-objectives)",
        "(assert (and (< r 3) (< s 3)))(maximize (+ r s))(check-sat)"
            + "(set-option :regular-output-channel \"stdout\")(get-objectives)",
        "(maximize (+ m n))(minimize (+ x y))(check-sat)(get-objectives)",
        "(set-option :opt.maxsat_engine wmax)(minimize (+ x y))(check-sat)(get-objectives)",
        "(set-option :opt.priority box)(minimize (+ x y))(maximize (+ x y))"
            + "(check-sat)(get-objectives)(check-sat)(get-value ((+ x y)))(check-sat)(check-sat)"
      })
  void aStandInsLaneDoesNotAskAnOptimiserThatIsNotBelieved(String ending) throws Exception {
    Result result = Sessions.run(lanesFirst("embedded", "theory").standIn(true), PAIR + ending);
    assertEquals(plain("embedded", PAIR + ending), result.stdout());
    assertFalse(result.statistics().containsKey("wins-theory"), result.toString());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(set-option :opt.priority pareto)(minimize (+ x y))(maximize (+ x y))(check-sat)(check-sat)",
        "(assert-soft (= x 1) :weight 3)(assert-soft (= y 1))(check-sat)(get-objectives)",
        "(minimize (+ x y))(check-sat-using smt)"
      })
  void someQueriesStayWithThePlainLane(String ending) throws Exception {
    Result result = Sessions.run(lanesFirst("z3"), PAIR + ending);
    assertEquals(plain("z3", PAIR + ending), result.stdout());
    assertEquals("plain", result.winner());
    assertTrue(result.statistics().containsKey("declined"), result.toString());
  }

  @ParameterizedTest
  @CsvSource({"7, 14", "3, 10", "9, 14"})
  void aFloorOfOneMachineIsNotTakenForThatOfACheaperOne(int lastPrice, int optimum)
      throws Exception {
    String machine =
        """
        (declare-const on# Bool)(declare-const price# Int)
        (assert (=> on# (>= price# %s)))(assert (>= price# 0))
        """;
    StringBuilder script = new StringBuilder();
    for (int i = 0; i < 4; i++) {
      script.append(machine.formatted(i < 3 ? 7 : lastPrice).replace("#", "" + i));
    }
    script.append(
        "(assert ((_ at-least 2) on0 on1 on2 on3))(minimize (+ price0 price1 price2 price3))");
    Result result = Sessions.run(lanesFirst("z3", "bisect"), script + "(check-sat)");
    assertEquals("bisect", result.winner());
    assertEquals("" + optimum, result.statistics().get("bounds"));
  }

  @Test
  void aCostIsRightWherePinnedValuesMakeZ3MisreportIt() throws Exception {
    String script =
        """
        (set-option :produce-unsat-cores true)(set-logic QF_BV)
        (declare-const u (_ BitVec 2))(declare-const v (_ BitVec 2))
        (assert (! (distinct u #b00) :named m))(assert (! (= (bvadd u v) #b01) :named n))
        (assert (! (distinct v #b00) :named o))
        (assert-soft (= (bvadd u v) #b01) :weight 3 :id a)
        (assert-soft (= (bvand u v) #b00) :weight 3 :id a)
        (check-sat)(get-objectives)
        """;
    Result result = Sessions.run(lanesFirst("z3", "bisect"), script);
    assertEquals("sat\n(objectives\n (a 3)\n)\n", result.stdout());
    assertEquals("bisect", result.winner());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(maximize (* x y))",
        "(assert (forall ((i Int)) (=> (> i 10) (< (+ x y) i))))(maximize (+ x y))"
      })
  void z3sOptimiserGetsNoLaneWhereItProvesNothing(String objective) throws Exception {
    String script = PAIR + objective + "(check-sat)";
    assertEquals("bisect", Sessions.run(lanesFirst("z3", "theory", "reseed"), script).winner());
  }

  @Test
  void ourSearchFindsTheOptimumOfAProduct() throws Exception {
    String script = PAIR + "(maximize (* x y))(check-sat)(get-objectives)";
    assertEquals(
        "sat\n(objectives\n ((* x y) 72)\n)\n", Sessions.run(lanesFirst("z3"), script).stdout());
  }

  @Test
  void aLaneThatKnowsNoObjectivesNeverRuns() throws Exception {
    String script = PAIR + "(maximize (+ x y (* x y)))(check-sat)";
    List<String> blind = List.of("cyclic", "mirrored", "boxes", "lemmas");
    Portfolio portfolio =
        new Portfolio(
            blind,
            List.of(Backend.SMTINTERPOL, Backend.named("z3")),
            true,
            BreakingOptions.DEFAULT);
    assertEquals(
        "bisect", Sessions.run(lanesFirst("embedded").portfolio(portfolio), script).winner());
  }

  @Test
  void aRationalOptimumIsHitAndBoxPriorityIsOurs() throws Exception {
    String ending = "(assert (<= 1 (* 7 r) 30))(minimize r)(maximize r)(check-sat)(get-objectives)";
    assertEquals(
        "sat\n(objectives\n (r (/ 1.0 7.0))\n (r (/ 30.0 7.0))\n)\n",
        Sessions.run(Sessions.on("cvc5"), "(set-option :opt.priority box)" + PAIR + ending)
            .stdout());
  }

  @Test
  void aModelThatIsNotProvedOptimalIsNeverSat() throws Exception {
    String script = "(set-option :opt.priority pareto)" + PAIR + "(minimize x)(check-sat)";
    Result result = Sessions.run(Sessions.on("cvc5"), script);
    assertEquals("unknown\n", result.stdout());
    assertTrue(result.stderr().contains("pareto"), result.stderr());
  }

  @Test
  void aStandInHasNoObjectivesThatItsSolverLacks() throws Exception {
    Result result =
        Sessions.run(Sessions.on("cvc5").standIn(true), PAIR + "(minimize x)(check-sat)");
    assertTrue(result.stdout().startsWith("(error \"Parse Error"), result.stdout());
  }

  @Test
  void theDeadlineGivesTheBestModelAndTheBounds() throws Exception {
    // Without symmetry, nobody proves soon that 24 different numbers need 24 values.
    String names = IntStream.range(0, 24).mapToObj(i -> "c" + i).collect(Collectors.joining(" "));
    String script =
        "(declare-const top Int)"
            + names.replaceAll("c\\d+", "(declare-const $0 Int)(assert (<= 1 $0 top))")
            + "(assert (distinct %s))(minimize top)".formatted(names)
            + "(check-sat)(get-objectives)(get-value (top))(check-sat)";
    Portfolio portfolio =
        new Portfolio(List.of("descend"), List.of(), false, BreakingOptions.DEFAULT);
    Result result =
        Sessions.run(Sessions.on("z3").portfolio(portfolio).timeoutMillis(4000), script);
    String shape =
        "unknown\n\\(objectives\n \\(top \\(interval .* (\\d+)\\)\\)\n\\)\n\\(\\(top \\1\\)\\)\nunknown\n";
    assertTrue(result.stdout().matches(shape), result.toString());
  }

  private static Settings.Builder lanesFirst(String backend, String... strategies)
      throws IOException {
    return Sessions.on(backend)
        .schedule(Schedule.LANES_FIRST)
        .switchAfterMillis(20_000)
        .portfolio(Sessions.only(strategies));
  }

  private static String plain(String backend, String script) throws Exception {
    return Sessions.run(Sessions.on(backend).schedule(Schedule.PLAIN), script).stdout();
  }

  /** The last member of each pair in a reply. */
  private static List<Integer> numbers(String reply) {
    return Arguments.parts(reply).stream()
        .filter(part -> part.startsWith("("))
        .map(pair -> Arguments.parts(pair).get(1).replaceAll("\\.0$|^\\((_ bv|/ )| [18]\\)$", ""))
        .map(
            text ->
                text.startsWith("#b")
                    ? Integer.parseInt(text.substring(2), 2)
                    : Integer.decode(text.replace("#x", "0x")))
        .toList();
  }
}
