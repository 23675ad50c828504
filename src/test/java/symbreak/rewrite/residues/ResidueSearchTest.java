package symbreak.rewrite.residues;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import symbreak.format.smtlib.Script;
import symbreak.format.smtlib.printing.TermPrinter;
import symbreak.logic.model.Evaluator;
import symbreak.logic.model.Model;
import symbreak.logic.model.Truth;
import symbreak.logic.model.Value;
import symbreak.logic.term.Query;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Symbol;
import symbreak.logic.term.Terms;
import symbreak.proof.Certificates;
import symbreak.proof.Steps;
import symbreak.proof.check.Ruling;
import symbreak.session.Sessions;

/** The search against a grid of values, and its certificates against the checker. */
class ResidueSearchTest {
  private static final int SEEDS = Integer.getInteger("residues.seeds", 300);
  private static final int CERTIFIED = 25;
  private static final int REACH = 7;
  private static final String INTEGERS =
      "(set-logic QF_NIA)(declare-const x Int)(declare-const y Int)(declare-const z Int)";

  /** For each hole, what may fill it. A formula is B, a term I, a variable V and a number N. */
  private static final Map<String, List<String>> GRAMMAR =
      Map.of(
          "B",
              List.of(
                  "(= I I)",
                  "(= I N)",
                  "(= (mod I M) N)",
                  "(distinct (mod I M) N)",
                  "(= V I)",
                  "(< (mod I M) N)",
                  "(not (= I I))",
                  "(or B B)",
                  "(not (=> B B))",
                  "(= B B)"),
          "I",
              List.of(
                  "(* V V)",
                  "(* V V V)",
                  "(* M I)",
                  "(* I I)",
                  "(+ I I)",
                  "(+ I N)",
                  "(- I I)",
                  "(- I)",
                  "(div I M)",
                  "(mod I M)",
                  "(ite B I I)",
                  "(abs I)"),
          "V", List.of("x", "y", "z"),
          "N", List.of("0", "1", "2", "3", "5", "(- 1)"),
          "M", List.of("2", "3", "4", "6", "(- 2)", "(- 3)"));

  @Test
  void noQueryWithAModelIsRefuted() throws Exception {
    int refuted = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      String script = script(seed);
      Query query = Script.of(script).query();
      ResidueSearch plain = search(query, false);
      boolean refutes = plain.refutes();
      if (refutes || search(query, true).refutes()) {
        assertFalse(models(query).findAny().isPresent(), script);
      }
      if (refutes && refuted++ < CERTIFIED) {
        Ruling ruling =
            Certificates.verify("z3", script, Steps.HEADER + plain.evidence().concluded(""));
        assertEquals(Ruling.Kind.VERIFIED, ruling.kind(), script + ruling);
      }
    }
    assertTrue(refuted > SEEDS / 10 && refuted < SEEDS * 0.8, refuted + " are refuted");
  }

  @Test
  void noModelFailsALemma() throws Exception {
    int pruned = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Query query = Script.of(script(seed)).query();
      IntList lemmas = search(query, false).lemmas();
      List<Evaluator> models = lemmas.isEmpty() ? List.of() : models(query).toList();
      for (Evaluator model : models) {
        assertEquals(Truth.TRUE, model.holds(lemmas), script(seed));
      }
      pruned += models.isEmpty() ? 0 : 1;
    }
    assertTrue(pruned > SEEDS / 30, pruned + " have both models and lemmas");
  }

  @Test
  void cubesThatSumToThreeAreEachOneModuloThree() throws Exception {
    Query query = Script.of(INTEGERS + "(assert (= (+ (* x x x) (* y y y) (* z z z)) 3))").query();
    assertEquals(
        "(or (and (= (mod x 3) 1) (= (mod y 3) 1) (= (mod z 3) 1)) false)",
        TermPrinter.print(query.terms(), search(query, false).lemmas().getInt(0)));
  }

  @Test
  void twoVariablesGetNoLemma() throws Exception {
    Query query = Script.of(INTEGERS + "(assert (= (- (* x x) (* 29 y y)) 1))").query();
    assertEquals(IntList.of(), search(query, false).lemmas());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(= (+ (* x x x) (* y y y) (* z z z)) 1003)",
        "(= (+ (* x x) (* y y) (* z z)) 1007)",
        "(distinct (mod (- (* x x x x x) x) 30) 0)",
        "(and (= (mod x 2) 1) (= y (* x (- 2 (* x x)))) (= z (* y (- 2 (* x y)))) (distinct (mod (* x z) 4096) 1))",
        "(and (= (mod (* 2 x y) 1024) z) (distinct (mod (* 2 (mod x 512) y) 1024) z))"
      })
  void theLaneRefutesWithACertificateThatAnotherSolverAccepts(String formula) throws Exception {
    String script = INTEGERS + "(assert " + formula + ")(check-sat)";
    Sessions.Result result =
        Certificates.assertCertified(
            Certificates.solveBy("residues", "z3", script), "cvc5", script);
    assertEquals("unsat residues", result.answers().get(0) + " " + result.winner());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      VERIFIED # 1003 # (x (y (z C C C) (z C C C) (z C C C)) (y (z C C C) (z C C C) (z C C C)) (y (z C C C) (z C C C) (z C C C)))
      FAILED   # 3    # (x (y (z C C C) (z C C C) (z C C C)) (y (z C C C) (z C C C) (z C C C)) (y (z C C C) (z C C C) (z C C C)))
      FAILED   # 0    # C
      FAILED   # 1003 # (x)
      FAILED   # 1003 # ((+ x y) C C)
      """)
  void aTreeMustCloseEveryCase(Ruling.Kind expected, int sum, String tree) throws Exception {
    String script = INTEGERS + "(assert (= (+ (* x x x) (* y y y) (* z z z)) " + sum + "))";
    String certificate = Steps.HEADER + "(refute residues " + tree.replace("C", "closed") + ")";
    assertEquals(expected, Certificates.verify("z3", script, certificate).kind());
  }

  @Test
  void interchangeableVariablesShareTheirCases() throws Exception {
    Query query =
        Script.of(INTEGERS + "(assert (= (+ (* x x x) (* y y y) (* z z z)) 1003))").query();
    ResidueSearch plain = search(query, false);
    ResidueSearch symmetric = search(query, true);
    assertTrue(plain.refutes() && symmetric.refutes());
    // The trees have 1 + 3 + 9 + 27 and 1 + 3 + 6 + 10 cases.
    assertEquals(20, plain.cases() - symmetric.cases());
  }

  private static ResidueSearch search(Query query, boolean symmetric) {
    ResidueSearch search = new ResidueSearch(query.terms(), query.assertions(), () -> {});
    if (symmetric) {
      search.useSymmetry();
    }
    return search;
  }

  private static String script(int seed) {
    String half = "(and " + fill("B B", new Random(seed * 7919L), 3) + ")";
    return INTEGERS
        + "(define-fun half ((x Int) (y Int)) Bool "
        + half
        + ")(assert (half x y))"
        + (seed % 2 == 0 ? "(assert (half y x))" : "");
  }

  private static String fill(String pattern, Random random, int depth) {
    return Pattern.compile("[BIVNM]")
        .matcher(pattern)
        .replaceAll(
            hole -> {
              List<String> choices =
                  depth > 0 || !hole.group().matches("[BI]")
                      ? GRAMMAR.get(hole.group())
                      : List.of(hole.group().equals("B") ? "(< V N)" : "V");
              return fill(choices.get(random.nextInt(choices.size())), random, depth - 1);
            });
  }

  private static Stream<Evaluator> models(Query query) {
    Terms terms = query.terms();
    int side = 2 * REACH + 1;
    return IntStream.range(0, side * side * side)
        .mapToObj(
            code -> {
              Int2ObjectMap<Value> values = new Int2ObjectOpenHashMap<>();
              int rest = code;
              for (Symbol symbol : terms.symbols()) {
                values.put(terms.apply(symbol), Value.of(Rational.of(rest % side - REACH)));
                rest /= side;
              }
              return new Evaluator(terms, Model.of(values));
            })
        .filter(point -> point.holds(query.assertions()) != Truth.FALSE);
  }
}
