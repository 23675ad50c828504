package symbreak.testing;

import static org.junit.jupiter.api.Assertions.assertNotEquals;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import symbreak.format.smtlib.Script;
import symbreak.logic.model.Evaluator;
import symbreak.logic.model.Model;
import symbreak.logic.model.Truth;
import symbreak.logic.model.Value;
import symbreak.logic.term.Query;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Symbol;
import symbreak.logic.term.Terms;

/** A small random query about bounds, lists, differences and counts, and a grid of assignments. */
public final class RandomArithmetic {
  private static final String DECLARATIONS =
      "(declare-const x Int) (declare-const y Int) (declare-const z Int) (declare-const r Real)"
          + " (declare-const p Bool) (declare-const q Bool)\n";

  private final Random random;
  private final String text;
  private final Query query;

  public RandomArithmetic(long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    StringBuilder script = new StringBuilder(DECLARATIONS);
    if (random.nextInt(3) == 0) {
      script.append(
          pick(
              "(assert (and (<= 0 x 1) (<= 0 y 1) (or (= z 0) (= z 1))))\n",
              "(assert (and (<= 0 x 2) (<= 0 y 2) (<= 0 z 2)))\n"));
    }
    for (int i = 1 + random.nextInt(4); i >= 0; i--) {
      script.append("(assert ").append(formula(random.nextInt(3))).append(")\n");
    }
    text = script.toString();
    query = Script.of(text).query();
  }

  public Query query() {
    return query;
  }

  /** For each assignment, an evaluator. The grid reaches past every number in the formulas. */
  public List<Evaluator> assignments() {
    Terms terms = query.terms();
    List<Evaluator> all = new ArrayList<>();
    Random draws = new Random(text.hashCode());
    for (int code = 0; code < 6 * 6 * 6; code++) {
      Int2ObjectMap<Value> values = new Int2ObjectOpenHashMap<>();
      int rest = code;
      for (Symbol symbol : terms.symbols()) {
        Value value = draws.nextBoolean() ? Value.TRUE : Value.FALSE;
        if (symbol.sort().equals(Sort.INT)) {
          value = new Value.Numeric(Rational.of(rest % 6 - 2));
          rest /= 6;
        } else if (symbol.sort().equals(Sort.REAL)) {
          value = new Value.Numeric(Rational.of(draws.nextInt(11) - 4).dividedBy(Rational.of(2)));
        }
        values.put(terms.apply(symbol), value);
      }
      all.add(new Evaluator(terms, Model.of(values)));
    }
    return all;
  }

  public boolean isModel(Evaluator assignment) {
    Truth truth = assignment.holds(query.assertions());
    assertNotEquals(Truth.UNDECIDED, truth, text);
    return truth == Truth.TRUE;
  }

  @Override
  public String toString() {
    return text;
  }

  private String formula(int depth) {
    String pattern =
        depth == 0
            ? pick(
                "(O V N)",
                "(O V N)",
                "(O N V)",
                "(not (O V N))",
                "(O N V V)",
                "(not (O N V N))",
                "(O V V)",
                "(not (O V (+ V N)))",
                "(O (- V V) N)",
                "(O (* 2 V) N)",
                "(O (+ (* (- 2) V) 1) (* (- 2) V))",
                "(O (- N V) V)",
                "(O (+ V V) N)",
                "(O (* V V) N)",
                "(O r 0.5)",
                "(O (abs (- x y)) N)",
                "(O (+ x y z) N)",
                "(O (+ (* 3 x) (* 4 y) (* 4 z)) 7)",
                "(O (+ (ite p 2 0) (ite q 1 0) (ite (O V N) 2 0)) N)",
                "(or (= x N) (= N x) (= x N))",
                "(or (= r N) (= r 0.5))",
                "(or (< x y) (> x y))",
                "p",
                "(not q)")
            : pick(
                "(or F F)",
                "(or F F F)",
                "(and F F)",
                "(or (and F F) (and F F))",
                "(not (or F F))",
                "(not (and F F))",
                "(=> F F F)",
                "(not (=> F F))",
                "(ite F F false)",
                "(not (ite F F true))",
                "(ite F F F)",
                "(xor F F)",
                "(and (or p q) (or (not p) q F))",
                "(= F F)");
    return Pattern.compile("[OVNF]")
        .matcher(pattern)
        .replaceAll(
            hole ->
                switch (hole.group()) {
                  case "O" -> pick("<=", "<=", ">=", ">=", "<", ">", "=", "distinct");
                  case "V" -> pick("x", "x", "x", "y", "y", "z", "r");
                  case "N" -> pick("(- 1)", "0", "1", "2");
                  default -> formula(random.nextInt(depth));
                });
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
