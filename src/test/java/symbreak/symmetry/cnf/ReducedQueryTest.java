package symbreak.symmetry.cnf;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import symbreak.format.smtlib.Script;
import symbreak.logic.model.Evaluator;
import symbreak.logic.model.Model;
import symbreak.logic.model.Truth;
import symbreak.logic.model.Value;
import symbreak.logic.term.Query;
import symbreak.logic.term.Symbol;

class ReducedQueryTest {
  private static final String DECLARATIONS =
      "(declare-const x Int)(declare-const a Bool)(declare-const b Bool)(declare-const c Bool)(declare-const d Bool)";
  private static final String[] ATOMS = {
    "a", "a", "b", "b", "c", "c", "d", "(> x 0)", "(= x 1)", "(= (ite d x 1) 2)"
  };
  private static final String[] SHAPES = {
    "(or # #)",
    "(or # #)",
    "(=> # #)",
    "(not (and # #))",
    "(=> # # #)",
    "(and # (or # #))",
    "(or # (and # #))",
    "(not (=> (or # #) #))"
  };

  @Test
  void whatIsLeftAllowsTheSameNumbersAndItsModelsAreRepaired() {
    int reductions = 0;
    for (int seed = 0; seed < 400; seed++) {
      Query query = Script.of(script(new Random(seed))).query();
      ReducedQuery reduced = ReducedQuery.of(query).orElse(null);
      if (reduced == null) {
        continue;
      }
      reductions++;
      Query left = reduced.left();
      for (int x = 0; x <= 2; x++) {
        List<Model> models = models(left, x);
        assertEquals(models(query, x).isEmpty(), models.isEmpty(), "seed " + seed);
        for (Model model : models) {
          assertTrue(holds(query, reduced.lift(model, left.terms())), "seed " + seed);
        }
      }
    }
    assertTrue(reductions > 150, "only " + reductions);
  }

  private static String script(Random random) {
    StringBuilder script = new StringBuilder(DECLARATIONS);
    for (int count = 2 + random.nextInt(6); count > 0; count--) {
      String shape = SHAPES[random.nextInt(SHAPES.length)];
      while (shape.contains("#")) {
        String atom = ATOMS[random.nextInt(ATOMS.length)];
        shape = shape.replaceFirst("#", random.nextBoolean() ? atom : "(not " + atom + ")");
      }
      script.append("(assert ").append(shape).append(")");
    }
    return script + "(check-sat)";
  }

  private static List<Model> models(Query query, int x) {
    List<Model> models = new ArrayList<>();
    for (int bits = 0; bits < 16; bits++) {
      Int2ObjectMap<Value> values = new Int2ObjectOpenHashMap<>();
      for (Symbol symbol : query.terms().symbols()) {
        values.put(
            query.terms().apply(symbol),
            symbol.sort().isBool()
                ? Value.of((bits >> symbol.id() - 1 & 1) == 1)
                : Value.of(BigInteger.valueOf(x)));
      }
      models.add(Model.of(values));
    }
    return models.stream().filter(model -> holds(query, model)).toList();
  }

  private static boolean holds(Query query, Model model) {
    return new Evaluator(query.terms(), model).holds(query.assertions()) == Truth.TRUE;
  }
}
