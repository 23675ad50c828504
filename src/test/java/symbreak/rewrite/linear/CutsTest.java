package symbreak.rewrite.linear;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import symbreak.format.smtlib.Script;
import symbreak.logic.model.Evaluator;
import symbreak.logic.model.Model;
import symbreak.logic.model.Truth;
import symbreak.logic.model.Value;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Query;
import symbreak.logic.term.Rational;

/** A false cut would show as a wrong unsat, so cuts for random templates are tried on a grid. */
class CutsTest {
  private static final int SEEDS = Integer.getInteger("cuts.seeds", 150);
  private static final List<String> NAMES = List.of("n", "c", "x", "y", "z");
  private static final List<String> RELATIONS = List.of("<", "<=", "=", ">=", ">");

  @ParameterizedTest
  @ValueSource(strings = {"Int", "Real"})
  void cutsHoldWhereverProductsAreTrueAndExcludeTheirModel(String sort) {
    Random random = new Random(sort.hashCode());
    int cutCount = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      String script = template(sort, random);
      Query query = Script.of(script).query();
      Linearisation linear = new Linearisation(query.terms(), query.assertions());
      Model spurious = spuriousModel(linear, random);
      Lemmas lemmas = new Lemmas(linear.write);
      if (spurious != null) {
        new Cuts(linear, lemmas).exclude(spurious);
      }
      IntList cuts = lemmas.drain();
      if (spurious != null && !cuts.isEmpty()) {
        cutCount++;
        IntPredicate isNew = m -> spurious.value(linear.monomials.term(m)).isEmpty();
        assertEquals(Truth.FALSE, holds(linear, cuts, spurious, isNew), script);
        assertHoldOnGrid(linear, cuts, script);
      }
    }
    assertTrue(cutCount > SEEDS / 10, cutCount + " have cuts");
  }

  @Test
  void aBlockTooLargeForEliminationStillGetsACut() {
    Linearisation linear = chain(2000);
    Lemmas lemmas = new Lemmas(linear.write);
    Model spurious = zerosWithProductsOfOne(linear);
    new Cuts(linear, lemmas).exclude(spurious);
    assertEquals(Truth.FALSE, holds(linear, lemmas.drain(), spurious, none -> false));
  }

  /** The values are at hand, so only the elimination itself can notice. */
  @Test
  void eliminationStopsWhenItsLaneIsCancelled() {
    Linearisation linear = chain(3);
    List<Constraint> constraints = new Implicant(linear).of(zerosWithProductsOfOne(linear));
    Block block = Block.split(constraints, linear.monomials, factor -> Rational.ZERO).get(0);
    Constraint conflict = block.conflict(block.constraints).orElseThrow();
    Multipliers multipliers = new Multipliers(linear, block);
    Thread.currentThread().interrupt();
    try {
      assertThrows(Declined.class, () -> multipliers.generalise(conflict, block.constraints));
    } finally {
      Thread.interrupted();
    }
  }

  /** One block with many equations, which is in conflict where n is 0. */
  private static Linearisation chain(int length) {
    StringBuilder script = new StringBuilder("(declare-const n Int)(declare-const x0 Int)");
    for (int i = 1; i <= length; i++) {
      script.append("(declare-const x%d Int)(assert (= x%d x%d))".formatted(i, i, i - 1));
    }
    Query query = Script.of(script + "(assert (<= 0 n 1))(assert (>= (* n x0) 1))").query();
    return new Linearisation(query.terms(), query.assertions());
  }

  private static Model zerosWithProductsOfOne(Linearisation linear) {
    Int2ObjectMap<Value> values = new Int2ObjectOpenHashMap<>();
    linear.unknowns().forEach(unknown -> values.put(unknown, Value.of(Rational.ZERO)));
    linear.multiplications.forEach(m -> values.put(m.result(), Value.of(Rational.ONE)));
    return Model.of(values);
  }

  /** A claim about all points in y and z, and the point x. Relations and bounds are random. */
  private static String template(String sort, Random random) {
    StringBuilder script = new StringBuilder();
    NAMES.forEach(name -> script.append("(declare-const " + name + " " + sort + ")"));
    script.append("(assert (or (= n (- 1)) (= n 0) (= n 1)))");
    List<String> sides =
        List.of("(+ (* c y) (* K z) (* K c))", "(+ (* n y) (* K z) (* K n))", "(+ c (* K n x))");
    for (String side : List.of(sides.get(0), sides.get(1), sides.get(2), "y", "z", "x")) {
      String relation = side.equals(sides.get(1)) ? "=" : RELATIONS.get(random.nextInt(5));
      String atom = "(" + relation + " " + side + " K)";
      String literal =
          !side.equals(sides.get(1)) && random.nextInt(4) == 0 ? "(not " + atom + ")" : atom;
      script.append("(assert " + literal + ")");
    }
    return Pattern.compile("K")
        .matcher(script)
        .replaceAll(hole -> List.of("(- 1)", "0", "1", "1", "2").get(random.nextInt(5)));
  }

  /** Moves one unknown at a time, and keeps each move that breaks no more formulas. */
  private static @Nullable Model spuriousModel(Linearisation linear, Random random) {
    Int2ObjectMap<Value> values = new Int2ObjectOpenHashMap<>();
    IntList unknowns = linear.unknowns();
    unknowns.forEach(unknown -> values.put(unknown, Value.of(Rational.ZERO)));
    long fewest = Long.MAX_VALUE;
    for (int step = 0; step < 300 && fewest > 0; step++) {
      int moved = unknowns.getInt(random.nextInt(unknowns.size()));
      Value old = values.put(moved, Value.of(Rational.of(random.nextInt(9) - 4)));
      Evaluator evaluator = new Evaluator(linear.terms(), Model.of(values));
      long broken =
          linear
              .formulas()
              .intStream()
              .filter(f -> evaluator.holds(IntList.of(f)) != Truth.TRUE)
              .count();
      if (broken > fewest) {
        values.put(moved, old);
      }
      fewest = Math.min(fewest, broken);
    }
    return fewest == 0 ? Model.of(values) : null;
  }

  private static void assertHoldOnGrid(Linearisation linear, IntList cuts, String script) {
    IntList variables = Model.unknowns(linear.terms(), linear.originals);
    for (int code = 0; code < Math.pow(5, variables.size()); code++) {
      Int2ObjectMap<Value> values = new Int2ObjectOpenHashMap<>();
      for (int i = 0, rest = code; i < variables.size(); i++, rest /= 5) {
        values.put(variables.getInt(i), Value.of(Rational.of(rest % 5 - 2)));
      }
      assertEquals(Truth.TRUE, holds(linear, cuts, Model.of(values), all -> true), script);
    }
  }

  /** Whether the formulas hold once the chosen products have their true values. */
  private static Truth holds(
      Linearisation linear, IntList formulas, Model model, IntPredicate chosen) {
    IntFunction<Rational> values = linear.numbers(model);
    Int2ObjectMap<Value> products = new Int2ObjectOpenHashMap<>();
    for (int monomial : linear.monomials.named().toIntArray()) {
      if (chosen.test(monomial)) {
        Rational product = linear.monomials.value(Expansion.of(Rational.ONE, monomial), values);
        products.put(linear.monomials.term(monomial), Value.of(product));
      }
    }
    return new Evaluator(linear.terms(), model.with(products)).holds(formulas);
  }
}
