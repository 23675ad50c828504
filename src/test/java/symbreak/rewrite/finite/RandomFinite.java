package symbreak.rewrite.finite;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import symbreak.format.smtlib.Script;
import symbreak.logic.model.Evaluator;
import symbreak.logic.model.Model;
import symbreak.logic.model.Truth;
import symbreak.logic.model.Value;
import symbreak.logic.term.Op;
import symbreak.logic.term.Query;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Terms;
import symbreak.rewrite.optimum.Solution;

/** A small random query over every operator of the finite view, and its optimum by brute force. */
final class RandomFinite {
  private static final String DECLARATIONS =
      """
      (declare-datatype Colour ((red) (green) (blue)))
      (declare-const x Int)(declare-const y Int)(declare-const p Bool)(declare-const q Bool)
      (declare-const u (_ BitVec 2))(declare-const c Colour)(declare-fun f (Int) Int)
      (assert (and (<= (- 2) x 2) (<= 0 y 2) (<= 0 (f 0) 1) (<= 0 (f 1) 1)))
      """;

  /** For each sort its leaves, then its other terms. */
  private static final Map<String, List<String>> GRAMMAR =
      Map.of(
          "B",
              List.of(
                  "p,q,p,q,true,(= c red),(< x y)",
                  "(not B),(and B B),(or B B B),(or B B),(=> B B B),(xor B B B),(= B B),(distinct B B),(ite B B B),"
                      + "(= I I),(= I I I),(distinct I I),(distinct I I I),(< I I I),(<= I I),(> I I),(>= I I),(= R R),(< R R),(= E E),"
                      + "((_ at-most 1) B B B),((_ pbge 3 2 1) B B),((_ pbeq 2 1 2) B B),(= V V),(distinct V V V),"
                      + "(bvule V V),(bvult V V),(bvuge V V),(bvugt V V),(bvsle V V),(bvslt V V),(bvsge V V),(bvsgt V V)"),
          "I",
              List.of(
                  "x,y,x,y,0,1,2,(- 3),(f 0),(f (mod x 2))",
                  "(+ I I I),(- I),(- I I),(* I I),(* 7 I),(abs I),(ite B I I),(ite B 1 0),(div I 2),(div I (- 3)),(mod I 3),"
                      + "(div I (+ y 1)),(mod I (- y 3)),(to_int R),(bv2nat V),(f (ite B 0 1))"),
          "R",
              List.of(
                  "0.5,(- 2.0),(to_real x)", "(+ R R),(* R R),(/ R 3.0),(to_real I),(ite B R R)"),
          "E", List.of("c,c,green,blue", "(ite B E E)"),
          "V",
              List.of(
                  "u,u,#b01,#b10",
                  "(bvadd V V V),(bvmul V V),(bvxor V V),(bvand V V),(bvor V V),(bvsub V V),(bvnot V),(bvneg V),"
                      + "(bvudiv V V),(bvurem V V),(bvshl V #b01),(bvlshr V #b01),(ite B V V),((_ extract 2 1) (concat V V)),"
                      + "((_ extract 3 2) ((_ sign_extend 2) V)),((_ extract 2 1) ((_ zero_extend 1) V)),((_ int2bv 2) I)"));

  /** Weights on nine Booleans, of which those with a bit in {@code negated} count when false. */
  private record Row(int[] weights, int negated, String relation, long bound) {
    String sum() {
      return IntStream.range(0, 9)
          .mapToObj(
              i ->
                  ((negated >> i & 1) == 0 ? "(ite b%d %d 0)" : "(ite b%d 0 %d)")
                      .formatted(i, weights[i]))
          .collect(Collectors.joining(" ", "(+ ", ")"));
    }

    long total(int bits) {
      long total = 0;
      for (int i = 0; i < 9; i++) {
        total += ((bits ^ negated) >> i & 1) * weights[i];
      }
      return total;
    }

    boolean holds(int bits) {
      int order = Long.compare(total(bits), bound);
      return order == 0 || relation.equals(order < 0 ? "<=" : ">=");
    }
  }

  private final List<Row> rows = new ArrayList<>();
  private final Random random;
  final String text;
  final Query query;

  /** Every other seed gives weights on nine Booleans, as large as a proof may rest on. */
  RandomFinite(long seed) {
    random = new Random(seed);
    text =
        seed % 2 == 0
            ? weighted()
            : DECLARATIONS
                + "(assert %s)(assert %s)(%s %s)"
                    .formatted(
                        term("B", 3),
                        term("B", 2),
                        pick("minimize,maximize"),
                        term(pick("I,I,R,V"), 2));
    query = Script.of(text).query();
  }

  private String weighted() {
    StringBuilder script = new StringBuilder();
    IntStream.range(0, 9).forEach(i -> script.append("(declare-const b" + i + " Bool)"));
    int bits = 1 + random.nextInt(24);
    for (int left = 2 + random.nextInt(4); left >= 0; left--) {
      int[] weights =
          IntStream.range(0, 9)
              .map(i -> random.nextInt(4) == 0 ? 0 : 1 + random.nextInt(1 << bits - 1))
              .toArray();
      Row row =
          new Row(
              weights,
              random.nextInt(1 << 9) & random.nextInt(1 << 9),
              pick("<=,<=,>=,>=,>=,="),
              Arrays.stream(weights).filter(weight -> random.nextBoolean()).sum());
      rows.add(row);
      script.append(
          left == 0
              ? "(minimize " + row.sum() + ")"
              : "(assert (%s %s %d))".formatted(row.relation, row.sum(), row.bound));
    }
    return script.toString();
  }

  /** Empty if there is no model. */
  Optional<Rational> leastCost() {
    Terms terms = query.terms();
    IntList free = Model.unknowns(query);
    free.removeIf(
        term ->
            terms.op(term) != Op.APPLY
                || !Arrays.stream(terms.arguments(term)).allMatch(terms::isLiteral));
    return rows.isEmpty() ? leastCost(free, new Int2ObjectOpenHashMap<>()) : leastWeight();
  }

  private Optional<Rational> leastCost(IntList open, Int2ObjectMap<Value> values) {
    if (open.isEmpty()) {
      return cost(Model.of(values));
    }
    return values(open.getInt(0))
        .flatMap(
            value -> {
              values.put(open.getInt(0), value);
              return leastCost(open.subList(1, open.size()), values).stream();
            })
        .min(Comparator.naturalOrder());
  }

  /** On plain numbers, which is a hundred times quicker. The last row is the cost. */
  private Optional<Rational> leastWeight() {
    return IntStream.range(0, 1 << 9)
        .filter(bits -> rows.subList(0, rows.size() - 1).stream().allMatch(row -> row.holds(bits)))
        .mapToObj(bits -> Rational.of(rows.get(rows.size() - 1).total(bits)))
        .min(Comparator.naturalOrder());
  }

  /** Empty unless it is a model. The bounds come first, so they set the entries of f. */
  Optional<Rational> cost(Model model) {
    Evaluator evaluator = new Evaluator(query.terms(), model);
    return evaluator.holds(query.assertions()) == Truth.TRUE
        ? Solution.of(model, query.objectives(), evaluator::value)
            .map(solution -> solution.costs().get(0))
        : Optional.empty();
  }

  private Stream<Value> values(int term) {
    String choices =
        switch (query.terms().symbol(term).name()) {
          case "x" -> "(- 2),(- 1),0,1,2";
          case "y" -> "0,1,2";
          case "f" -> "0,1";
          case "u" -> "#b00,#b01,#b10,#b11";
          case "c" -> "red,green,blue";
          default -> "true,false";
        };
    return Stream.of(choices.split(","))
        .map(value -> Value.parse(value, query.terms().sort(term)).orElseThrow());
  }

  private String term(String sort, int depth) {
    String shape = pick(GRAMMAR.get(sort).get(depth == 0 ? 0 : 1));
    return Pattern.compile("[BIRVE]")
        .matcher(shape)
        .replaceAll(hole -> term(hole.group(), random.nextInt(depth)));
  }

  private String pick(String choices) {
    String[] all = choices.split(",");
    return all[random.nextInt(all.length)];
  }
}
