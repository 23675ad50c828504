package symbreak.symmetry.detect;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.ints.Int2IntArrayMap;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import symbreak.algebra.group.Permutation;
import symbreak.format.smtlib.Script;
import symbreak.normal.Formula;
import symbreak.normal.Kind;

class DetectionTest {
  private static final String DECLARATIONS =
      """
      (declare-sort U 0)
      (declare-const p Bool) (declare-const q Bool) (declare-const r Bool) (declare-const s Bool)
      (declare-const x Int) (declare-const y Int) (declare-const z Int)
      (declare-const u Real) (declare-const v Real)
      (declare-const a (_ BitVec 8)) (declare-const b (_ BitVec 8)) (declare-const c (_ BitVec 8))
      (declare-const d U) (declare-const e U) (declare-const t U)
      (declare-fun f (Int) Int) (declare-fun g (Int) Int) (declare-fun h (U) Int)
      (declare-fun k (Int Int) Bool) (declare-fun real (Real) Int)
      (declare-fun flag ((_ BitVec 8)) Bool)
      (declare-datatype C ((red) (green) (blue))) (declare-datatype B ((box (unbox C))))
      (declare-const m C) (declare-const n C) (declare-fun next (C) C)
      (declare-const i String) (declare-const j String) (declare-const w (Array Int Int))
      (define-fun-rec uses-x ((n Int)) Int (ite (<= n 0) x (uses-x (- n 1))))
      """;

  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "group-orders.txt", delimiter = '|', quoteCharacter = '`')
  void findsTheGroupOrder(String what, int order, String formula) {
    Symmetries symmetries = detector(formula).all();
    assertTrue(symmetries.group().complete());
    assertEquals(BigInteger.valueOf(order), symmetries.group().order());
  }

  @Test
  void theCheckTellsSymmetriesFromNearMisses() {
    Formula formula = detector("(> (+ x y (* 2 z)) 0)").all().formula();
    int[] symbols =
        Arrays.stream(formula.used())
            .filter(ref -> formula.nodes().kind(ref) == Kind.SYMBOL)
            .toArray();
    int x = symbols[0];
    int y = symbols[1];
    int z = symbols[2];
    SymmetryCheck check = new SymmetryCheck(formula);

    assertTrue(accepts(check, new int[] {x, y}, new int[] {y, x}));
    assertFalse(accepts(check, new int[] {x, z}, new int[] {z, x}));
    assertFalse(accepts(check, new int[] {x, y}, new int[] {y ^ 1, x ^ 1}));
    assertFalse(accepts(check, new int[] {x}, new int[] {y}));
  }

  /** In the sum, neighbours have equal weights in pairs. */
  @ParameterizedTest
  @CsvSource({"+, (* %2$d (f %1$d)), false", "*, (f %d), true", "xor, (k %d 0), true"})
  void anExchangeInALongNodeCostsOnlyTheExchangedOperands(
      String head, String operand, boolean allAlike) {
    String node =
        IntStream.range(2, 102)
            .mapToObj(n -> operand.formatted(n, n / 2))
            .collect(Collectors.joining(" ", "(" + head + " ", ")"));
    Formula formula = detector(head.equals("xor") ? node : "(> " + node + " 7)").all().formula();
    int[] f = Arrays.stream(formula.used()).filter(formula.nodes()::isConstant).toArray();
    SymmetryCheck check = new SymmetryCheck(formula);

    assertTrue(accepts(check, new int[] {f[0], f[1]}, new int[] {f[1], f[0]}));
    assertEquals(head.equals("xor") ? 2 : 3, check.work());
    assertEquals(allAlike, accepts(check, new int[] {f[1], f[2]}, new int[] {f[2], f[1]}));
    assertFalse(accepts(check, new int[] {f[0], f[1]}, new int[] {f[1] ^ 1, f[0]}));
  }

  @Test
  void explainsRowsValuesAndSigns() {
    assertEquals(
        List.of("values 1..4 of x, y, z are interchangeable", "3 interchangeable symbols: x, y, z"),
        findings("(and (distinct x y z) (<= 1 x 4) (<= 1 y 4) (<= 1 z 4))"));
    assertEquals(
        List.of("2 interchangeable rows of 2, such as p, x"),
        findings("(and (=> p (> x 0)) (=> q (> y 0)))"));
    assertEquals(List.of("numbers whose sign can flip: u"), findings("(= (* u u) 2.0)"));
  }

  @Test
  void namesConstructorsAndEntriesAsTheUserDoes() {
    assertEquals(
        List.of(
            "values red, green, blue of m, n are interchangeable",
            "2 interchangeable symbols: m, n"),
        findings("(distinct m n)"));
    assertEquals(
        List.of("3 interchangeable symbols: (f 1)..(f 3)"),
        findings("(and (> (f 1) 0) (> (f 2) 0) (> (f 3) 0))"));
  }

  @Test
  void printsCyclesInTheUsersNames() {
    Description description = Description.of(detector("(> (- x y) 3)").structure());
    assertEquals(List.of("(x -y)"), description.generators());
    assertEquals(List.of(List.of("x", "y")), description.orbits());
  }

  @Test
  void thePapersMethodMovesNeitherSignsNorNumerals() {
    String formula = "(and (= (* u u) 2.0) (distinct x y) (<= 1 x 4) (<= 1 y 4))";
    assertEquals(BigInteger.TWO, detector(formula, true).all().group().order());
  }

  private static boolean accepts(SymmetryCheck check, int[] leaves, int[] images) {
    return check.extend(Permutation.of(new Int2IntArrayMap(leaves, images))).isPresent();
  }

  private static List<String> findings(String formula) {
    return Description.of(detector(formula).structure()).findings();
  }

  private static Detector detector(String formula) {
    return detector(formula, false);
  }

  private static Detector detector(String formula, boolean literal) {
    String declarations =
        formula.contains("uses-x") ? DECLARATIONS : DECLARATIONS.replaceAll("\\(define.*", "");
    Script script = Script.of(declarations + "(assert " + formula + ")");
    return new Detector(script.query(), literal, Long.MAX_VALUE, new AnalysisStatistics());
  }
}
