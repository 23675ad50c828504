package symbreak.rewrite.linear;

import static org.junit.jupiter.api.Assertions.assertEquals;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import symbreak.logic.model.Evaluator;
import symbreak.logic.model.Model;
import symbreak.logic.model.Truth;
import symbreak.logic.model.Value;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;

/** A false lemma would show as a wrong unsat, so each kind is tried on a whole grid. */
class LemmasTest {
  private final Terms terms = new Terms();

  @ParameterizedTest
  @CsvSource({"1, false", "1, true", "2, false", "2, true"})
  void lemmasHoldForTrueProductsAndExcludeAWrongOne(int denominator, boolean square) {
    LinearTerms write = new LinearTerms(terms, denominator == 1 ? Sort.INT : Sort.REAL);
    int x = write.fresh(write.sort);
    Multiplication m =
        new Multiplication(write.fresh(write.sort), x, square ? x : write.fresh(write.sort));
    List<Rational> grid =
        IntStream.rangeClosed(-3, 3)
            .mapToObj(i -> Rational.of(i).dividedBy(Rational.of(denominator)))
            .toList();
    for (Rational a : grid) {
      for (Rational b : square ? List.of(a) : grid) {
        Lemmas lemmas = new Lemmas(write);
        lemmas.addTangent(m, a, b);
        IntList all = lemmas.drain();
        assertEquals(Truth.FALSE, holds(all, point(m, a, b, 1)));
        assertEquals(Truth.FALSE, holds(all, point(m, a, b, -1)));
        lemmas.addCase(m, a);
        lemmas.addSigns(m);
        all.addAll(lemmas.drain());
        for (Rational u : grid) {
          for (Rational v : square ? List.of(u) : grid) {
            assertEquals(Truth.TRUE, holds(all, point(m, u, v, 0)), u + " " + v);
          }
        }
      }
    }
  }

  @Test
  void digitsAllowExactlyTheTrueProductInTheirRangeAndAnyOutside() {
    LinearTerms write = new LinearTerms(terms, Sort.INT);
    Multiplication m =
        new Multiplication(write.fresh(Sort.INT), write.fresh(Sort.INT), write.fresh(Sort.INT));
    Lemmas lemmas = new Lemmas(write);
    lemmas.addDigits(List.of(m), Rational.of(-3), Rational.of(5));
    IntList all = lemmas.drain();
    int[] digits =
        Model.unknowns(terms, all).intStream().filter(t -> terms.sort(t).isBool()).toArray();
    for (int x = -5; x <= 7; x++) {
      for (int error = 0; error <= 1; error++) {
        Int2ObjectMap<Value> point = point(m, Rational.of(x), Rational.of(-7), error);
        boolean allowed = false;
        for (int bits = 0; bits < 1 << digits.length; bits++) {
          for (int i = 0; i < digits.length; i++) {
            point.put(digits[i], Value.of((bits >> i & 1) == 1));
          }
          allowed |= holds(all, point) == Truth.TRUE;
        }
        assertEquals(error == 0 || x < -3 || x > 5, allowed, x + " " + error);
      }
    }
  }

  private static Int2ObjectMap<Value> point(Multiplication m, Rational a, Rational b, int error) {
    Int2ObjectMap<Value> values = new Int2ObjectOpenHashMap<>();
    values.put(m.pivot(), Value.of(a));
    values.put(m.other(), Value.of(b));
    values.put(m.result(), Value.of(a.times(b).plus(Rational.of(error))));
    return values;
  }

  private Truth holds(IntList lemmas, Int2ObjectMap<Value> values) {
    return new Evaluator(terms, Model.of(values)).holds(lemmas);
  }
}
