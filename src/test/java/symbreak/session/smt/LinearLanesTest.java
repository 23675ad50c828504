package symbreak.session.smt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import symbreak.format.smtlib.Script;
import symbreak.logic.model.Evaluator;
import symbreak.logic.model.Model;
import symbreak.logic.model.Truth;
import symbreak.logic.model.Value;
import symbreak.logic.term.Query;
import symbreak.logic.term.Rational;
import symbreak.portfolio.race.Schedule;
import symbreak.proof.Certificates;
import symbreak.session.Sessions;
import symbreak.session.Sessions.Result;

/** The lanes that start from the linear view of a query. For a longer run: -Dlinear.seeds. */
class LinearLanesTest {
  private static final int SEEDS = Integer.getInteger("linear.seeds", 8);
  private static final Pattern HOLE = Pattern.compile("[BI]");

  /** For each sort its leaves, then its other terms. The term q stands for a division. */
  private static final Map<String, List<String>> GRAMMAR =
      Map.of(
          "B",
          List.of("(< x y)", "(= I I),(= I I),(< I I I),(>= I I),(distinct I I),(or B B),(not B)"),
          "I",
          List.of(
              "x,x,y,y,q,1,(- 2),3",
              "(* I I),(* I I),(* I I I),(+ I I),(- I I),(- I),(abs I),(ite B I I),(mod I 3),"
                  + "(div I (- 2))"));

  private static final String INTEGERS =
      "(set-logic QF_NIA)(declare-const x Int)(declare-const y Int)(declare-const z Int)";

  @ParameterizedTest
  @ValueSource(strings = {"boxes", "sparse", "lemmas", "factors", "benders"})
  void boundedFormulasGetTheAnswerOfBruteForce(String lane) throws Exception {
    int satisfiable = 0;
    Random random = new Random(lane.hashCode());
    for (int i = 0; i < SEEDS; i++) {
      String script = boundedScript(random);
      String expected = hasModel(Script.of(script).query()) ? "sat" : "unsat";
      assertAnswer(expected, lane, "z3", script);
      satisfiable += expected.equals("sat") ? 1 : 0;
    }
    assertTrue(satisfiable > 0 && satisfiable < SEEDS, satisfiable + " are sat");
  }

  /** A walk may miss a model, but seldom among so few values. */
  @Test
  void aWalkFindsModelsOfBoundedFormulas() throws Exception {
    int satisfiable = 0;
    int found = 0;
    Random random = new Random(1);
    for (int i = 0; i < 5 * SEEDS; i++) {
      String script = boundedScript(random);
      boolean hasModel = hasModel(Script.of(script).query());
      Result result = run("walk", "z3", script);
      assertEquals(List.of(hasModel ? "sat" : "unsat"), result.answers(), script);
      satisfiable += hasModel ? 1 : 0;
      found += result.winner().equals("walk") ? 1 : 0;
    }
    assertTrue(
        0.8 * satisfiable < found && found <= satisfiable, found + " of " + satisfiable + " found");
  }

  @ParameterizedTest
  @CsvSource({
    "(and (= (* x y) (* 37 x)) (> x 1000) (= (* y z) 3700)), walk",
    "(and (distinct x y z 0) (= (* (ite (> z 5) x 0) y) 6)), walk",
    "(and (= (* x x x x x x x x x x y) 3072) (> x 1)), walk",
    "(and (= y 0) (= (div x y) 7) (= (mod x y) (- 3))), walk",
    // The form allows one division by zero two results.
    "(and (= y 0) (= x z) (distinct (div x y) (div z 0))), plain",
    // In 64 bits, 2^32 would have the square 0.
    "(and (>= x 4294967296) (<= (* x x) 0)), plain",
    "(and (> x 100000000000000000000) (= z (* x y))), plain",
    "(and (= (* x y) 6) false), plain",
  })
  void aWalkWinsOnlyWithAModel(String formula, String winner) throws Exception {
    Result result = run("walk", "z3", INTEGERS + "(assert " + formula + ")");
    assertEquals(winner, result.winner(), result.toString());
  }

  @ParameterizedTest
  @CsvSource({
    "boxes, sat, (and (= (* x y) (* 37 x)) (> x 1000) (= (* y z) 3700))",
    "boxes, sat, (= (* x x) 1000000)",
    "boxes, unsat, (and (<= 2 x 50) (<= 2 y 50) (= (* x y) 1009))",
    "boxes, unsat, (and (> (* x y) 0) (< (* y x) 0))",
    "boxes, sat, (and (= y 0) (= (div x y) 7) (= (mod x y) (- 3)))",
    "boxes, unsat, (and (= y 0) (= x z) (distinct (div x y) (div z 0)))",
    "lemmas, sat, (and (= y 0) (= (div x y) 7) (= (mod x y) (- 3)))",
    "lemmas, unsat, (and (= y 0) (= x z) (distinct (mod x y) (mod z 0)))",
    "lemmas, unsat, (and (> x 2) (> y 2) (< (* x y) (+ x y)))",
    "lemmas, unsat, (and (> x 0) (> y 0) (> z 0) (< (* x y z) (* x z)) (< (* x y) (* y z)))",
    "benders, unsat, (and (<= 0 x 2) (> y 0) (> z 0) (< (+ (* x y) (* (- 2 x) z)) 2))",
    "factors, unsat, (and (= (* x x x x x) (* y y y y y)) (distinct x y))",
    "factors, unsat, (and (= (* x x) (* y y) (* z z)) (distinct x y z))",
    "factors, sat, (and (= (* x x) (* y y)) (distinct x y) (> x 5))",
    "factors, unsat, (and (= (* x y) (* x z)) (distinct x 0) (distinct y z))",
    "factors, unsat, (and (> y 0) (= (mod x 3) 0) (= (mod (div x 3) y) 0) (distinct (mod x y) 0))",
    "lemmas, unsat, (< (+ (* x x) (* y y)) 0)",
    "lemmas, sat, (and (> x 100000000000000000000) (> y 5) (= z (* x y)))",
  })
  void unboundedIntegers(String lane, String expected, String formula) throws Exception {
    assertAnswer(expected, lane, "z3", INTEGERS + "(assert " + formula + ")");
  }

  @ParameterizedTest
  @CsvSource({
    "boxes, sat, (and (= (* x x y) 1) (< 0 x 1))",
    "boxes, sat, (and (= y 0) (= (/ x y) 2))",
    "lemmas, sat, (and (< 0.1 x 0.11) (= (/ y x) 3))",
    "walk, sat, (and (> (* 0.5 x y) 2.5) (< y (- 0.5)) (<= (- 3.5) x))",
    "lemmas, unsat, (and (> x 0) (< y 0) (>= (* x y) 0))",
  })
  void reals(String lane, String expected, String formula) throws Exception {
    String declarations = "(set-logic QF_NRA)(declare-const x Real)(declare-const y Real)";
    assertAnswer(expected, lane, "z3", declarations + "(assert " + formula + ")");
  }

  @Test
  void aWalkDeclinesALongSumThatManyComparisonsShare() throws Exception {
    IntFunction<String> declaration = i -> "(declare-const v" + i + " Int)";
    String script =
        INTEGERS
            + joined(declaration)
            + "(assert (let ((s (+ (* x y) %s))) (or %s)))"
                .formatted(joined(i -> " v" + i), joined(i -> "(< s " + i + ")"));
    String statistics = run("walk", "z3", script).statistics().toString();
    assertTrue(statistics.contains("summands"), statistics);
  }

  private static String joined(IntFunction<String> part) {
    return IntStream.range(0, 1100).mapToObj(part).collect(Collectors.joining());
  }

  @Test
  void boxesThatCannotGrowRefuteNothing() throws Exception {
    Result result = run("boxes", "z3", "(declare-const x Real)(assert (= (* x x) 2))");
    assertEquals(List.of("sat"), result.answers());
    assertEquals("plain", result.winner());
  }

  @ParameterizedTest
  @ValueSource(strings = {"z3", "cvc4", "cvc5", "smtinterpol"})
  void everyBackendShowsTheModel(String backend) throws Exception {
    String script =
        """
        (set-option :produce-models true)(set-logic QF_UFNIA)
        (declare-const x Int)(declare-const |h!0| Int)(declare-fun f (Int) Int)
        (assert (= (* x (f (* x |h!0|))) 35))(assert (< 1 x |h!0| 7))
        """;
    for (String lane : List.of("boxes", "lemmas")) {
      Result result = run(lane, backend, script + "(check-sat)(get-value ((f 30)))(exit)");
      assertEquals("sat(((f30)7))", result.stdout().replaceAll("\\s", ""), lane);
      assertEquals(lane, result.winner());
    }
  }

  @Test
  void smtInterpolGivesNoAnswerOfItsOwnWithoutANonlinearAssertion() throws Exception {
    String square = "(declare-const x Int)(assert (< (* x x) 0))(check-sat)";
    String script =
        "(push 1)" + square + "(pop 1)(check-sat)" + square + "(reset-assertions)(check-sat)";
    Result result = Sessions.run(Sessions.on("smtinterpol").schedule(Schedule.PLAIN), script);
    assertEquals("unknown\nsat\nunknown\nsat\n", result.stdout());
  }

  private static void assertAnswer(String expected, String lane, String backend, String script)
      throws Exception {
    String checked = script + "(check-sat)";
    Result result =
        Certificates.assertCertified(
            Certificates.solveBy(lane, backend, checked), backend, checked);
    assertEquals(List.of(expected), result.answers(), script);
    assertEquals(lane, result.winner(), script + result.statistics());
  }

  private static Result run(String lane, String backend, String script) throws Exception {
    return Sessions.run(
        Sessions.on(backend).schedule(Schedule.LANES_FIRST).portfolio(Sessions.only(lane)),
        script + "(check-sat)");
  }

  /** Every other one is symmetric, so that it has predicates. */
  private static String boundedScript(Random random) {
    String division = List.of("(div x y)", "(mod x y)", "(* x y)").get(random.nextInt(3));
    boolean symmetric = random.nextBoolean();
    String formula = term(random, "B", 3) + term(random, "B", 3);
    return INTEGERS
        + "(define-fun half ((x Int) (y Int)) Bool (let ((q %s)) (and (<= (- 12) x %d) %s %s)))"
            .formatted(
                division, 2 + random.nextInt(10), "(<= (- 3) (* y q) 9) (< (abs q) 4)", formula)
        + (symmetric ? "(assert (half y x))" : "(assert (<= 0 y 3))")
        + "(assert (half x y))";
  }

  private static String term(Random random, String sort, int depth) {
    String[] choices = GRAMMAR.get(sort).get(Math.min(depth, 1)).split(",", -1);
    return HOLE.matcher(choices[random.nextInt(choices.length)])
        .replaceAll(hole -> term(random, hole.group(), depth - 1));
  }

  private static boolean hasModel(Query query) {
    int[] unknowns =
        Model.unknowns(query.terms(), query.assertions())
            .intStream()
            .filter(term -> query.terms().arity(term) == 0 || isByConstant(query, term))
            .toArray();
    return hasModel(query, unknowns, new Int2ObjectOpenHashMap<>());
  }

  private static boolean isByConstant(Query query, int division) {
    return query.terms().arity(query.terms().argument(division, 1)) == 0;
  }

  private static boolean hasModel(Query query, int[] unknowns, Int2ObjectMap<Value> values) {
    if (values.size() == unknowns.length) {
      return new Evaluator(query.terms(), Model.of(values)).holds(query.assertions()) == Truth.TRUE;
    }
    int next = unknowns[values.size()];
    boolean isConstant = query.terms().arity(next) == 0;
    boolean matters =
        isConstant || Value.of(Rational.ZERO).equals(values.get(query.terms().argument(next, 1)));
    int limit = isConstant ? 12 : matters ? 3 : 0;
    for (int value = -limit; value <= limit; value++) {
      values.put(next, Value.of(Rational.of(value)));
      if (hasModel(query, unknowns, values)) {
        return true;
      }
    }
    values.remove(next);
    return false;
  }
}
