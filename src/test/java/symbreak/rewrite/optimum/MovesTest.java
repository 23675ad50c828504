package symbreak.rewrite.optimum;

import static org.junit.jupiter.api.Assertions.assertEquals;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.List;
import org.junit.jupiter.api.Test;
import symbreak.format.smtlib.Script;
import symbreak.logic.model.Evaluator;
import symbreak.logic.model.Model;
import symbreak.logic.model.Value;
import symbreak.logic.term.Query;
import symbreak.logic.term.Rational;
import symbreak.symmetry.breaking.Analysis;
import symbreak.symmetry.breaking.BreakingOptions;

class MovesTest {
  private static final String DIFFERENT =
      """
      (declare-const a Int)(declare-const b Int)(declare-const c Int)(declare-const d Int)
      (assert (and (<= 1 a 4) (<= 1 b 4) (<= 1 c 4) (<= 1 d 4) (distinct a b c d)))
      """;
  private static final String WEIGHTS = "(minimize (+ a (* 2 b) (* 3 c) (* 4 d)))";

  @Test
  void swapsSortTheValuesAgainstTheWeights() {
    assertEquals(Rational.of(4 + 6 + 6 + 4), climb(DIFFERENT + WEIGHTS, "", 1, 2, 3, 4));
  }

  @Test
  void integersThatAreZeroOrOneMove() {
    String script =
        "(declare-const a Int)(declare-const b Int)(declare-const c Int)"
            + "(assert (and (<= 0 a 1) (<= 0 b 1) (<= 0 c 1) (= (+ a b c) 2)))(minimize (+ (* 3 a) (* 2 b) c))";
    assertEquals(Rational.of(3), climb(script, "", 1, 1, 0));
  }

  @Test
  void aSignIsFlipped() {
    assertEquals(
        Rational.of(-3), climb("(declare-const a Int)(assert (= (* a a) 9))(minimize a)", "", 3));
  }

  @Test
  void anImageThatFailsTheQueryIsDropped() {
    assertEquals(Rational.of(30), climb(DIFFERENT + WEIGHTS, "(assert (< a d))", 1, 2, 3, 4));
  }

  /** The cost after climbing with the symmetries of the script, which do not know of the extra. */
  private static Rational climb(String script, String extra, int... values) {
    Query query = Script.of(script + extra).query();
    int known = query.assertions().size() - (extra.isEmpty() ? 0 : 1);
    Query hard =
        new Query(query.terms(), query.assertions().subList(0, known), query.pinned(), "ALL");
    Moves moves = Moves.of(new Analysis(hard, BreakingOptions.DEFAULT).structure());
    Int2ObjectMap<Value> start = new Int2ObjectOpenHashMap<>();
    for (int i = 0; i < values.length; i++) {
      start.put(
          query.terms().apply(query.terms().symbols().get(i)), Value.of(Rational.of(values[i])));
    }
    Model model = Model.of(start);
    Evaluator evaluator = new Evaluator(query.terms(), model);
    Solution solution = Solution.of(model, query.objectives(), evaluator::value).orElseThrow();
    List<Rational> costs = moves.climb(query, solution).costs();
    return costs.get(0);
  }
}
