package symbreak.normal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import symbreak.format.smtlib.Script;

/** The normal form of a short script stays small. */
class SizeTest {
  @Test
  void manyLongDistinctsStayWholeAndShortOnesBecomePairs() {
    String lists = each(200, i -> "(assert (distinct " + each(300, j -> "x" + (i + j)) + "))");
    Formula formula = normalised(integers(500) + lists + "(assert (distinct x0 x1 x499))");
    assertEquals(200, Arrays.stream(formula.facts()).filter(formula.nodes()::isDistinct).count());
    assertEquals(203, formula.facts().length);
  }

  @Test
  void theCellsOfAWholeDistinctShareTheirValues() {
    String list = "(assert (not (distinct " + each(301, i -> "x" + i) + ")))";
    Formula formula = ValueClasses.introduce(normalised(bounded(301, 4) + list));
    assertEquals(5, count(formula, Kind.VALUE));

    String withSum = list.replace("x300", "(* 2 x300)");
    assertEquals(
        0, count(ValueClasses.introduce(normalised(bounded(301, 4) + withSum)), Kind.VALUE));
  }

  @Test
  void loneCellsGiveUpTheirValuesBeforeALargerClassDoes() {
    Formula lone = normalised(bounded(2000, 200));
    assertSame(lone, ValueClasses.introduce(lone));
    assertTrue(lone.nodes().size() < 10_000);

    Formula mixed = normalised(bounded(2000, 200) + "(assert (distinct x0 x1))");
    assertEquals(201, count(ValueClasses.introduce(mixed), Kind.VALUE));
  }

  @Test
  void aLongSumIsNotMultipliedOutByManyFactors() {
    String all = each(1000, i -> "x" + i);
    Formula formula = normalised(integers(1000) + "(assert (> (* (+ " + all + ") " + all + ") 0))");
    assertEquals(1, count(formula, Kind.PRODUCT));
  }

  private static long count(Formula formula, Kind kind) {
    return Arrays.stream(formula.used()).filter(ref -> formula.nodes().kind(ref) == kind).count();
  }

  private static Formula normalised(String script) {
    return Normaliser.normalise(Script.of(script).query(), new BitSet());
  }

  private static String bounded(int count, int high) {
    return integers(count) + each(count, i -> "(assert (<= 0 x" + i + " " + high + "))");
  }

  private static String integers(int count) {
    return each(count, i -> "(declare-const x" + i + " Int)");
  }

  private static String each(int count, IntFunction<String> text) {
    return IntStream.range(0, count).mapToObj(text).collect(Collectors.joining(" "));
  }
}
