package symbreak.logic.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import symbreak.format.smtlib.Script;
import symbreak.format.smtlib.printing.TermPrinter;
import symbreak.logic.term.Op;
import symbreak.logic.term.Query;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;
import symbreak.testing.Programs;

class EvaluatorTest {
  private static final String DECLARATIONS =
      """
      (declare-datatypes ((E 0)) (((red) (green) (|sky blue|))))(declare-sort U 0)
      (declare-const p Bool)(declare-const i Int)(declare-const j Int)(declare-const r Real)
      (declare-const v (_ BitVec 3))(declare-const w (_ BitVec 3))(declare-const e E)
      (declare-const t U)(declare-const u U)(declare-fun f (Int Bool) Int)(declare-fun g (U E) U)
      (declare-const a (Array Int Int))
      """;

  /** For each sort its leaves, then its other terms. A capital stands for a term of that sort. */
  private static final Map<String, List<String>> GRAMMAR =
      Map.of(
          "B",
          List.of(
              "p,true,false",
              "(not B),(and B B B),(or B B),(=> B B B),(xor B B B),(= B B),(ite B B B),(= I I I),"
                  + "(distinct I I I),(< I I I),(<= R R),(> R R),(>= I I),(is_int R),(= E E),"
                  + "(= U U),(distinct U U),(bvult V V),(bvule V V),(bvugt V V),(bvuge V V),"
                  + "(bvslt V V),(bvsle V V),(bvsgt V V),(bvsge V V)"),
          "I",
          List.of(
              "i,j,0,2,(- 3)",
              "(+ I I I),(- I),(- I I I),(* I I),(div I I),(mod I I),(abs I),(to_int R),(f I B),"
                  + "(ite B I I),(bv2nat V)"),
          "R",
          List.of("r,0.0,1.5", "(+ R R),(* R R),(- R),(/ R R),(to_real I),(^ R 2)"),
          "V",
          List.of(
              "v,w,#b000,#b100",
              "(bvnot V),(bvneg V),(bvand V V),(bvor V V),(bvxor V V),(bvnand V V),(bvnor V V),"
                  + "(bvxnor V V),(bvadd V V V),(bvsub V V),(bvmul V V),(bvudiv V V),(bvurem V V),"
                  + "(bvsdiv V V),(bvsrem V V),(bvsmod V V),(bvshl V V),(bvlshr V V),(bvashr V V),"
                  + "((_ extract 4 2) (concat V V)),((_ repeat 3) (bvcomp V V)),((_ int2bv 3) I),"
                  + "((_ extract 3 1) ((_ sign_extend 2) V)),((_ rotate_left 4) V),"
                  + "((_ extract 3 1) ((_ zero_extend 1) V)),((_ rotate_right 1) V)"),
          "E",
          List.of("e,red,|sky blue|", "(ite B E E)"),
          "U",
          List.of("t,u", "(g U E)"));

  private static final Pattern HOLE = Pattern.compile("[BIRVEU]");

  @Test
  void thePinsHaveAModelAndForceTheValueFound() {
    Random random = new Random(1);
    StringBuilder script = new StringBuilder(DECLARATIONS);
    int cases = 600;
    for (int n = 0; n < cases; n++) {
      String text = term(random, "BIRVV".substring(n % 5, n % 5 + 1), 1 + n % 3);
      Query query = query("(= " + text + " " + text + ")");
      Terms terms = query.terms();
      int term = terms.argument(query.assertions().getInt(0), 0);
      Evaluator evaluator = new Evaluator(terms, anyModel(random, query));
      int literal = evaluator.value(term).orElseThrow().literal(terms, terms.sort(term));
      script.append("(push)");
      for (int pin : evaluator.pins().toIntArray()) {
        script.append("(assert ").append(TermPrinter.print(terms, pin)).append(')');
      }
      script.append("(check-sat)(assert (distinct " + text + " ");
      script.append(TermPrinter.print(terms, literal)).append("))(check-sat)(pop)\n");
    }
    List<String> answers =
        Programs.run(script.toString(), Programs.require("z3"), "-in", "-t:300")
            .stdout()
            .lines()
            .toList();
    List<String> lines = script.substring(DECLARATIONS.length()).lines().toList();
    int confirmed = 0;
    for (int n = 0; n < cases; n++) {
      String pair = answers.get(2 * n) + " " + answers.get(2 * n + 1);
      assertTrue(pair.matches("(sat|unknown) (unsat|unknown)"), pair + ": " + lines.get(n));
      confirmed += pair.equals("sat unsat") ? 1 : 0;
    }
    assertTrue(confirmed > 0.9 * cases, confirmed + " confirmed");
  }

  @Test
  void equalArgumentsGetOneValueWhateverTheModelSays() {
    for (String pair : List.of("(f i p) (f j p)", "(div 5 i) (div 5 j)", "(mod i 0) (mod j 0)")) {
      Query query = query("(distinct " + pair + ")");
      int[] sides = query.terms().arguments(query.assertions().getInt(0));
      Int2ObjectMap<Value> values = new Int2ObjectOpenHashMap<>();
      values.put(sides[0], Value.of(Rational.ONE));
      values.put(sides[1], Value.of(Rational.of(2)));
      assertEquals(
          Truth.FALSE, new Evaluator(query.terms(), Model.of(values)).holds(query.assertions()));
    }
  }

  @Test
  void whatIsNotUnderstoodIsUndecidedUnlessItDoesNotMatter() {
    assertEquals(Truth.UNDECIDED, holds("(= (select a 0) 1)"));
    assertEquals(Truth.UNDECIDED, holds("(forall ((x Int)) (> x i))"));
    assertEquals(Truth.UNDECIDED, holds("(distinct \"a\" \"\\u{61}\")"));
    assertEquals(Truth.UNDECIDED, holds("(distinct RNE roundNearestTiesToEven)"));
    assertEquals(Truth.TRUE, holds("(or (= (select a 0) 1) (= i 0))"));
    assertEquals(Truth.FALSE, holds("(and (= (select a 0) 1) (= i 1))"));
    assertEquals(Truth.FALSE, holds("(distinct e red green |sky blue|)"));
  }

  @Test
  void deepTermsAreEvaluatedAndHugeNumbersAreNot() {
    Terms terms = new Terms();
    int two = terms.number(Rational.of(2), Sort.INT);
    int sum = two;
    int square = two;
    for (int i = 1; i < 100_000; i++) {
      sum = terms.make(Op.ADD, Sort.INT, sum, two);
      square = terms.make(Op.MULTIPLY, Sort.INT, square, square);
    }
    Evaluator evaluator = new Evaluator(terms.copy(), Model.EMPTY);
    assertEquals(Optional.of(Value.of(Rational.of(200_000))), evaluator.value(sum));
    assertEquals(Optional.empty(), evaluator.value(square));
  }

  @Test
  void unknownsAreClosed() {
    Query query = query("(forall ((x Int)) (= (f x p) (div (f 1 p) 2) (mod 1 i)))");
    assertEquals(
        List.of("p", "(f 1 p)", "i", "(mod 1 i)"),
        Model.unknowns(query.terms(), query.assertions())
            .intStream()
            .mapToObj(term -> TermPrinter.print(query.terms(), term))
            .toList());
  }

  @Test
  void valuesAreReadInEverySpelling() {
    Optional<Value> half = Optional.of(Value.of(Rational.of(-1).dividedBy(Rational.of(2))));
    for (String text : List.of("(- (/ 1.0 2.0))", "(/ (- 1) 2)", "(- 0.5)", "-1/2", "(/ -1\n 2)")) {
      assertEquals(half, Value.parse(text, Sort.REAL), text);
      assertEquals(Optional.empty(), Value.parse(text, Sort.INT), text);
    }
    for (String text : List.of("#b1010", "#xa", "(_ bv10 4)")) {
      assertEquals(Optional.of(Value.of(Rational.of(10))), Value.parse(text, Sort.bitVector(4)));
    }
    for (String text : List.of("@0", "|@0|", "(as @0 U)")) {
      assertEquals(Optional.of(new Value.Element("@0")), Value.parse(text, Sort.other("U")));
    }
    for (String text :
        List.of("(root-obj (+ (^ x 2) (- 2)) 1)", "1.41?", "(/ 1 0)", "(- 1", "", "\"a\"")) {
      assertEquals(Optional.empty(), Value.parse(text, Sort.REAL), text);
      assertEquals(Optional.empty(), Value.parse(text, Sort.other("U")), text);
    }
    assertEquals(Optional.empty(), Value.parse("((as const (Array Int Int)) 0)", Sort.other("A")));
  }

  private static Truth holds(String formula) {
    Query query = query(formula);
    return new Evaluator(query.terms(), Model.EMPTY).holds(query.assertions());
  }

  private static Query query(String formula) {
    return Script.of(DECLARATIONS + "(assert " + formula + ")").query();
  }

  private static String term(Random random, String sort, int depth) {
    String[] choices = GRAMMAR.get(sort).get(Math.min(depth, 1)).split(",", -1);
    return HOLE.matcher(choices[random.nextInt(choices.length)])
        .replaceAll(hole -> term(random, hole.group(), depth - 1));
  }

  private static Model anyModel(Random random, Query query) {
    Int2ObjectMap<Value> values = new Int2ObjectOpenHashMap<>();
    IntList unknowns = Model.unknowns(query.terms(), query.assertions());
    for (int unknown : unknowns.toIntArray()) {
      Sort sort = query.terms().sort(unknown);
      String text =
          switch (sort.text()) {
            case "Bool" -> "" + random.nextBoolean();
            case "Int" -> "" + (random.nextInt(9) - 4);
            case "Real" -> (random.nextInt(9) - 4) + "/2";
            case "E" -> List.of("red", "green", "|sky blue|").get(random.nextInt(3));
            case "U" -> "U!val!" + random.nextInt(3);
            default -> "(_ bv" + random.nextInt(8) + " 3)";
          };
      if (random.nextInt(10) > 0) {
        values.put(unknown, Value.parse(text, sort).orElseThrow());
      }
    }
    return Model.of(values);
  }
}
