package symbreak.symmetry.breaking;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import symbreak.format.smtlib.Script;
import symbreak.format.smtlib.printing.TermPrinter;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Query;
import symbreak.testing.Programs;

/** The shape and strength of predicates. {@link OrbitTest} covers their soundness. */
class PredicatesTest {
  private static final String INTS =
      "(declare-const x Int)(declare-const y Int)(declare-const z Int)";
  private static final String UNITS_THEN_CLAUSE =
      INTS + "(assert (> x 0))(assert (> y 0))(assert (or (> x 5) (> y 5)))";

  @Test
  void ordersDistinctSquaresStrictlyAndStatesTheirBounds() {
    assertEquals(
        Set.of("(> x y)", "(> y z)", "(>= x 0)", "(>= y 0)", "(>= z 0)", "(>= y 1)", "(>= x 2)"),
        Set.copyOf(theory(INTS + "(assert (distinct (* x x) (* y y) (* z z)))")));
  }

  @Test
  void valuePrecedenceBoundsTheFirstCells() {
    String path = "(assert (and (<= 1 x 5) (<= 1 y 5) (<= 1 z 5) (distinct x y z)))";
    assertTrue(theory(INTS + path).containsAll(List.of("(<= x 1)", "(<= y 2)", "(<= z 3)")));
  }

  @Test
  void theFirstCellOfASortTakesTheFirstConstant() {
    List<String> predicates =
        theory(
            "(declare-sort U 0)(declare-const a U)(declare-const b U)(declare-const c U)"
                + "(declare-const t U)(assert (distinct a b c))"
                + "(assert (or (= t a) (= t b) (= t c)))");
    assertEquals(Set.of("(not (= t b))", "(not (= t c))"), Set.copyOf(predicates));
  }

  @Test
  void aRuleAboutAnOpenSortIsReadAtItsConstants() {
    String pigeons =
        """
        (declare-sort P 0) (declare-const p P) (declare-const q P) (declare-const r P)
        (declare-sort H 0) (declare-const a H) (declare-const b H) (declare-fun in (P) H)
        (assert (distinct a b)) (assert (forall ((h H)) (or (= h a) (= h b))))
        (assert (forall ((u P) (v P)) (=> (= (in u) (in v)) (= u v))))""";
    assertEquals(List.of("false"), theory(pigeons + "(assert (distinct p q r))"));
    String fewer = pigeons + "(assert (distinct p q))";
    List<String> predicates = theory(fewer);
    assertFalse(predicates.isEmpty());
    String broken = fewer + "(assert (and " + String.join(" ", predicates) + "))(check-sat)";
    assertEquals("sat\n", Programs.run(broken, Programs.require("z3"), "-in").stdout());
  }

  @Test
  void staysInsideDifferenceLogic() {
    String script = INTS + "(assert (or (> (- x y) 2) (> (- y x) 2)))";
    assertFalse(theory("(set-logic QF_IDL)" + script).toString().matches(".*(\\(- | 0).*"));
    assertTrue(theory("(set-logic QF_LIA)" + script).contains("(>= x 0)"));
  }

  @Test
  void onlyThePaperSpendsTheCapOnUnits() {
    assertEquals(List.of("(or (not (> x 0)) (> y 0))"), skeleton(SkeletonOrder.UNIT_FIRST, true));
    assertEquals(List.of("(or (not (> x 5)) (> y 5))"), skeleton(SkeletonOrder.UNIT_FIRST, false));
  }

  @Test
  void theOrderDecidesWhichAtomLeads() {
    String script = INTS + "(assert (or (> x 5) (> y 5)))(assert (> x 0))(assert (> y 0))";
    assertEquals(
        List.of("(or (not (> x 0)) (> y 0))"),
        predicates(script, Breaker.SKELETON, capOne(SkeletonOrder.UNIT_FIRST, true)));
    assertEquals(
        List.of("(or (not (> x 5)) (> y 5))"),
        predicates(script, Breaker.SKELETON, capOne(SkeletonOrder.APPEARANCE, true)));
  }

  @Test
  void aDeclaredSortNamedIntHasNoOrder() {
    String script = "(set-logic QF_UFLRA)(declare-sort Int 0)" + INTS + "(assert (distinct x y))";
    assertEquals(List.of(), theory(script));
  }

  @Test
  void aRecursiveFunctionDoesNotObeyTheLawsOfItsNamesake() {
    String script =
        """
        (define-fun-rec bvadd ((a (_ BitVec 2)) (b (_ BitVec 2))) (_ BitVec 2) a)
        (declare-const x (_ BitVec 2)) (declare-const y (_ BitVec 2))
        (assert (= (bvadd x y) #b01))""";
    assertEquals(List.of(), theory(script));
  }

  @Test
  void declinesOperatorsThatAreNoFunctions() {
    assertThrows(
        Declined.class, () -> Script.of("(declare-const x Int)(assert (sep (pto x 5) true))"));
  }

  /** A shift of all variables has infinite orbits, so a solver stands in for brute force. */
  @Test
  void machinesMeasuredFromAnOriginKeepTheAnswer() {
    String z3 = Programs.require("z3");
    StringBuilder original = new StringBuilder();
    StringBuilder broken = new StringBuilder();
    for (int seed = 0; seed < 40; seed++) {
      String script = schedule(new Random(seed));
      List<String> predicates = theory(script);
      assertTrue(predicates.toString().contains("ref"), script);
      String added =
          predicates.stream().map(p -> "(assert " + p + ")").collect(Collectors.joining());
      original.append(script).append("(check-sat)(reset)\n");
      broken.append(script).append(added).append("(check-sat)(reset)\n");
    }
    String expected = Programs.run(original.toString(), z3, "-in").stdout();
    assertEquals(Set.of("sat", "unsat"), Set.copyOf(expected.lines().toList()));
    assertEquals(expected, Programs.run(broken.toString(), z3, "-in").stdout());
  }

  @Test
  void cyclicGuessTurnsJobsAndMachinesTogether() {
    String script = schedule(new int[] {2, 2, 2, 2}, 0, 1, 4);
    List<String> guess = predicates(script, Breaker.CYCLIC, BreakingOptions.DEFAULT);
    String guessed = script + "(assert (and " + String.join(" ", guess) + "))";
    String twins = "(and (= s0 s1) (= s2 s3) (distinct m0 m1) (distinct m2 m3))";
    assertEquals(
        "sat\nunsat\n",
        Programs.run(
                guessed + "(check-sat)(assert (not " + twins + "))(check-sat)",
                Programs.require("z3"),
                "-in")
            .stdout());
  }

  @Test
  void thereIsNoGuessWhereNoModelCanBeSymmetric() {
    String coprime = schedule(new int[] {2, 2, 2}, 0, 1, 4);
    String fixedCells = schedule(new int[] {1, 2, 3}, 0, 1, 4);
    for (String script : List.of(coprime, fixedCells)) {
      assertFalse(theory(script).isEmpty());
      assertEquals(List.of(), predicates(script, Breaker.CYCLIC, BreakingOptions.DEFAULT));
      assertEquals(List.of(), predicates(script, Breaker.MIRRORED, BreakingOptions.DEFAULT));
    }
  }

  @Test
  void cyclicGuessLeavesOneThingInPlaceWhereNoLengthDividesAll() {
    StringBuilder script = new StringBuilder("(declare-fun on (Int Int) Bool)");
    for (int i = 0; i < 4; i++) {
      script.append("(assert (or (on %d 0) (on %1$d 1) (on %1$d 2)))".formatted(i));
    }
    for (int j = 0; j < 3; j++) {
      script.append(
          "(assert ((_ at-most 2) (on 0 %d) (on 1 %1$d) (on 2 %1$d) (on 3 %1$d)))".formatted(j));
    }
    // Each of the 12 entries is tied to the next in its cycle of 3.
    assertEquals(12, predicates(script.toString(), Breaker.CYCLIC, BreakingOptions.DEFAULT).size());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ~ ",
      quoteCharacter = '`',
      textBlock =
          """
          (assert (> (+ x (* 2 y)) 5)) ~ no two variables or values are constrained alike
          (assert (< 0 x y)) (assert (< 0 y)) ~ the assertions order
          (declare-fun f (Int) Int) (assert (> (f 1) (f x) 0)) ~ 'f' is not only read at literals
          (assert (forall ((n Int)) (> (* n n) x))) ~ no two numerals bound
          (define-fun-rec g () Int x) (assert (> (+ x y) g)) ~ 'x' is used in a recursive definition
          (declare-sort U 0) (declare-const a U) (declare-const b U) (assert (distinct a b)) ~ a finite list of values
          (set-logic QF_IDL) (assert (distinct (- x y) 2 (- 2))) (assert (distinct (- x z) 3 (- 3))) ~ declare a wider logic
          """)
  void saysWhyThereAreNoPredicates(String commands, String advice) {
    BreakingOptions theory =
        new BreakingOptions(List.of(Breaker.THEORY), SkeletonOrder.UNIT_FIRST, 9, false, 999_999);
    Analysis analysis = new Analysis(Script.of(INTS + commands).query(), theory);
    assertTrue(analysis.best().isEmpty());
    String reason = analysis.statistics().get("no-predicates");
    assertTrue(reason.contains(advice), reason);
  }

  @Test
  void guessesAreNeverTheBestPredicates() {
    Query query = Script.of(INTS + "(assert (distinct x y z))").query();
    List<Breaker> guesses = List.of(Breaker.CYCLIC, Breaker.MIRRORED);
    Analysis analysis =
        new Analysis(
            query, new BreakingOptions(guesses, SkeletonOrder.UNIT_FIRST, 9, false, 99_999));
    assertFalse(analysis.predicates(Breaker.CYCLIC).formulas().isEmpty());
    assertTrue(analysis.best().isEmpty());
  }

  private static String schedule(Random random) {
    int[] lengths = IntStream.range(0, 5).map(job -> 2 + random.nextInt(2)).toArray();
    int first = random.nextInt(7) - 3;
    int last = first + 1 + random.nextInt(2);
    return schedule(lengths, first, last, 4 + random.nextInt(4));
  }

  private static String schedule(int[] lengths, int first, int last, int deadline) {
    StringBuilder text = new StringBuilder("(set-logic QF_IDL)(declare-const ref Int)");
    for (int i = 0; i < lengths.length; i++) {
      text.append("(declare-const m%d Int)(declare-const s%1$d Int)".formatted(i));
      text.append("(assert (>= (- m%d ref) %d))".formatted(i, first));
      text.append("(assert (<= (- m%d ref) %d))".formatted(i, last));
      text.append("(assert (>= (- s%d ref) 0))".formatted(i));
      text.append("(assert (<= (- s%d ref) %d))".formatted(i, deadline - lengths[i]));
      for (int j = 0; j < i; j++) {
        text.append(
            "(assert (or (distinct m%d m%d) (>= (- s%1$d s%2$d) %d) (>= (- s%2$d s%1$d) %d)))"
                .formatted(i, j, lengths[j], lengths[i]));
      }
    }
    return text.toString().replaceAll("-(\\d)", "(- $1)");
  }

  private static List<String> skeleton(SkeletonOrder order, boolean paper) {
    return predicates(UNITS_THEN_CLAUSE, Breaker.SKELETON, capOne(order, paper));
  }

  private static BreakingOptions capOne(SkeletonOrder order, boolean paper) {
    return new BreakingOptions(List.of(Breaker.SKELETON), order, 1, paper, Long.MAX_VALUE);
  }

  private static List<String> theory(String script) {
    return predicates(script, Breaker.THEORY, BreakingOptions.DEFAULT);
  }

  private static List<String> predicates(String script, Breaker breaker, BreakingOptions options) {
    Query query = Script.of(script).query();
    return new Analysis(query, options)
        .predicates(breaker)
        .formulas()
        .intStream()
        .mapToObj(formula -> TermPrinter.print(query.terms(), formula))
        .toList();
  }
}
