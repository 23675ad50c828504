package symbreak.proof.check;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import symbreak.format.smtlib.Script;
import symbreak.logic.model.Evaluator;
import symbreak.logic.model.Model;
import symbreak.logic.model.Value;
import symbreak.logic.term.Query;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Symbol;
import symbreak.logic.term.Terms;

/** Longer runs take {@code -Dlaws.seeds=N}. */
class LawsTest {
  private static final int SEEDS = Integer.getInteger("laws.seeds", 600);
  private static final String DECLARATIONS =
      """
      (declare-const x Int)(declare-const y Int)(declare-const r Real)(declare-const p Bool)
      (declare-const q Bool)(declare-const u (_ BitVec 2))(declare-const v (_ BitVec 2))""";

  /** For each sort its leaves, then its other terms. */
  private static final Map<String, List<String>> GRAMMAR =
      Map.of(
          "B",
              List.of(
                  "p,q,true,false",
                  "(not B),(and B B B),(or B B),(=> B B B),(xor B B B),(= B B B),(distinct B B),(ite B B B),"
                      + "(= I I),(= I I I),(distinct I I I),(< I I I),(<= I I),(> I I),(>= I I I),(= R R),(< R R),(>= R R),"
                      + "((_ at-most 1) B B B),((_ pbge 3 2 1) B B),((_ pbeq 2 1 2) B B),(= V V),(distinct V V V),"
                      + "(bvule V V),(bvult V V),(bvuge V V),(bvugt V V)"),
          "I",
              List.of(
                  "x,y,x,y,0,1,2,(- 3)",
                  "(+ I I I),(- I),(- I I I),(* I I),(* 2 I),(abs I),(ite B I I),(ite (>= x 0) x (- x)),(div I 2 (- 3)),(mod I 3)"),
          "R",
              List.of(
                  "r,0.5,(- 2.0),(to_real x)",
                  "(+ R R),(* R R),(- R R),(/ R 2.0 3.0),(to_real I),(ite B R R),(abs R)"),
          "V",
              List.of(
                  "u,v,#b01,#b10",
                  "(bvadd V V V),(bvmul V V),(bvxor V V),(bvand V V),(bvor V V),(bvsub V V),(ite B V V)"));

  @Test
  void noLawChangesAValue() {
    forRandomFormulas((laws, formula) -> new int[] {formula, laws.normal(formula)});
  }

  @Test
  void noLawAboutRenamedValuesChangesOne() {
    forRandomFormulas(
        (laws, formula) -> {
          Terms terms = laws.terms;
          Mapping plain = new Mapping(terms, terms::withArguments);
          Mapping lawful = new Mapping(terms, laws::apply);
          for (Symbol symbol : terms.symbols().stream().filter(s -> !s.sort().isBool()).toList()) {
            Int2IntMap cycle = new Int2IntOpenHashMap();
            int length = symbol.name().equals("v") ? 2 : 3;
            for (int i = 0; i < length; i++) {
              cycle.put(
                  terms.number(Rational.of(i), symbol.sort()),
                  terms.number(Rational.of((i + 1) % length), symbol.sort()));
            }
            int renamed = laws.renamings.of(terms.apply(symbol), cycle);
            plain.put(terms.apply(symbol), renamed);
            lawful.put(terms.apply(symbol), renamed);
          }
          Mapping spelling = new Mapping(terms, laws.renamings::spelt);
          return IntStream.of(plain.applyAsInt(formula), lawful.applyAsInt(laws.normal(formula)))
              .map(spelling)
              .toArray();
        });
  }

  private static void forRandomFormulas(BiFunction<Laws, Integer, int[]> pair) {
    int satisfied = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      String text = term(random, "B", 1 + seed % 4);
      Query query = Script.of(DECLARATIONS + "(assert " + text + ")").query();
      Terms terms = query.terms();
      int[] formulas = pair.apply(new Laws(terms), query.assertions().getInt(0));
      for (int trial = 0; trial < 12; trial++) {
        Int2ObjectMap<Value> values = new Int2ObjectOpenHashMap<>();
        terms
            .symbols()
            .forEach(symbol -> values.put(terms.apply(symbol), value(random, symbol.sort())));
        Evaluator model = new Evaluator(terms, Model.of(values));
        Value expected = model.value(formulas[0]).orElseThrow();
        assertEquals(expected, model.value(formulas[1]).orElseThrow(), text + values);
        satisfied += expected.equals(Value.TRUE) ? 1 : 0;
      }
    }
    assertTrue(satisfied > 2 * SEEDS && satisfied < 10 * SEEDS, satisfied + " were true");
  }

  private static Value value(Random random, Sort sort) {
    String choices =
        sort.isBool()
            ? "true,false"
            : sort.width() > 0
                ? "#b00,#b01,#b10,#b11"
                : sort.equals(Sort.INT) ? "0,1,2,3,(- 1),(- 3)" : "0.0,1.0,2.0,0.5,(- 2.0)";
    return Value.parse(pick(random, choices), sort).orElseThrow();
  }

  private static String term(Random random, String sort, int depth) {
    String shape = pick(random, GRAMMAR.get(sort).get(depth == 0 ? 0 : 1));
    return Pattern.compile("[BIRV]")
        .matcher(shape)
        .replaceAll(hole -> term(random, hole.group(), random.nextInt(depth)));
  }

  private static String pick(Random random, String choices) {
    String[] all = choices.split(",");
    return all[random.nextInt(all.length)];
  }
}
