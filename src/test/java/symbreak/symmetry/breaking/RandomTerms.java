package symbreak.symmetry.breaking;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.function.Supplier;
import symbreak.symmetry.breaking.SymmetricFormula.Type;

/** Random SMT-LIB text. Whatever a symmetry may replace is a token that starts with an at sign. */
final class RandomTerms {
  private final Random random;
  private final Map<String, Type> variables;

  /** The result type of the unary function f, or null if there is none. */
  private final Type function;

  RandomTerms(Random random, Map<String, Type> variables, Type function) {
    this.random = random;
    this.variables = variables;
    this.function = function == Type.BITS || function == Type.CODE ? null : function;
  }

  static List<String> values(Type type) {
    return switch (type) {
      case COLOUR -> List.of("@k0", "@k1", "@k2");
      case CODE -> List.of("@c0", "@c1", "@c2", "@c3");
      case NAME -> List.of("@n0", "@n1", "@n2");
      case TEXT -> List.of("@s0", "@s1", "@s2");
      case ELEMENT -> List.of("@e0", "@e1", "@e2");
      default -> List.of();
    };
  }

  static boolean isCounted(Type type) {
    return type == Type.BOOL || type == Type.COUNT || type == Type.INT;
  }

  static String negation(Type type) {
    return type == Type.BOOL ? "not" : type == Type.INT || type == Type.REAL ? "-" : null;
  }

  static String spellValues(String text) {
    return text.replace("@k0", "(- 1)")
        .replace("@k1", "0")
        .replace("@s0", "\"a\"")
        .replace("@s1", "\"bb\"")
        .replace("@s2", "\"c\"")
        .replace("@k2", "1")
        .replaceAll("@c(\\d)", "(_ bv$1 2)")
        .replace("@", "");
  }

  String declaration(String name, Type type) {
    return "(declare-const " + name + " " + type.sort + ")";
  }

  List<String> extraDeclarations() {
    List<String> declarations = new ArrayList<>();
    if (variables.containsValue(Type.ELEMENT)) {
      values(Type.ELEMENT).forEach(value -> declarations.add(declaration(value, Type.ELEMENT)));
    }
    if (function != null) {
      declarations.add("(declare-fun f (" + parameter() + ") " + function.sort + ")");
    }
    return declarations;
  }

  /** Confines every variable to what {@link Models} enumerates, in varied spellings. */
  List<String> domains() {
    List<String> facts = new ArrayList<>();
    variables.forEach((name, type) -> facts.add(domain(name, type)));
    if (function != null && parameter().equals("Int") && random.nextBoolean()) {
      String guard = pick("(<= (- 1) i 1)", "true");
      facts.add("(forall ((i Int)) (=> " + guard + " " + domain("(f i)", function) + "))");
    } else if (function != null) {
      arguments().forEach(argument -> facts.add(domain("(f " + argument + ")", function)));
    }
    if (variables.containsValue(Type.ELEMENT) && random.nextBoolean()) {
      facts.removeIf(fact -> fact.contains("@e0"));
      facts.add("(forall ((u U)) " + domain("u", Type.ELEMENT) + ")");
    }
    if (variables.containsValue(Type.ELEMENT) && random.nextInt(4) > 0) {
      facts.add("(distinct @e0 @e1 @e2)");
    }
    if (variables.containsValue(Type.CODE) && random.nextBoolean()) {
      String bound = pick("(bvult % #b11)", "(bvugt % #b00)", "(not (bvuge #b00 %))");
      names(Type.CODE).forEach(name -> facts.add(bound.replace("%", name)));
    }
    return facts;
  }

  private String domain(String term, Type type) {
    String pattern =
        switch (type) {
          case INT, COLOUR ->
              pick(
                  "(<= (- 1) % 1)",
                  "(and (< % 2) (not (<= (* 2 %) (- 3))))",
                  "(or (= % 0) (= 1 %) (= (+ % 1) 0))",
                  "(and (<= (- 2) % 1) (distinct % (- 2)) (< % 7))");
          case COUNT ->
              pick("(<= 0 % 1)", "(or (= % 1) (= 0 %))", "(and (< % 2) (>= (to_real %) 0.0))");
          case TEXT -> "(or (= % @s0) (= @s1 %) (= % @s2))";
          case REAL -> "(or (= % 0.0) (= 1.0 %) (= % (- 1.0)))";
          case ELEMENT -> "(or (= % @e0) (= @e1 %) (= % @e2))";
          default -> "true";
        };
    return pattern.replace("%", term);
  }

  String formula(int depth) {
    if (depth == 0) {
      return random.nextInt(3) == 0 ? "(not " + atom() + ")" : atom();
    }
    Supplier<String> part = () -> formula(random.nextInt(depth));
    return fill(
        pick(
            "(or % %)",
            "(or % %)",
            "(or % % %)",
            "(or % % %)",
            "(=> % % %)",
            "(not (and % %))",
            "(xor % %)",
            "(xor % % %)",
            "(= % %)",
            "(ite % % %)",
            "(or % (and % %))"),
        part);
  }

  private String atom() {
    Type type = pick(variables.values().toArray(Type[]::new));
    if (type == function && random.nextInt(4) == 0) {
      return quantified();
    }
    if (type == Type.COUNT || random.nextInt(type == Type.BOOL ? 3 : 8) == 0) {
      return weighted(type);
    }
    if (type == Type.NAME && random.nextInt(8) == 0) {
      return fill(
          "(match % ((@n0 (= % %)) (@n2 false) (" + pick("@n1", "other") + " (distinct % %))))",
          () -> variable(type));
    }
    if (type == Type.NAME && random.nextInt(4) == 0) {
      return "((_ is " + pick(values(type).toArray(String[]::new)) + ") " + variable(type) + ")";
    }
    if (type != Type.BOOL && !type.sort.matches("N|U|String") && random.nextInt(4) == 0) {
      String pattern =
          type.sort.contains("BitVec")
              ? pick(
                  "(or (bvult %s %s) (bvugt %1$s %2$s))",
                  "(or (bvslt %s %s) (bvslt %2$s %1$s))", "(or (bvslt %s %s) (bvult %2$s %1$s))")
              : pick(
                  "(or (< %s %s) (> %1$s %2$s))",
                  "(> (abs (- %s %s)) 0)", "(or (< %s %s) (> %1$s (+ %2$s 1)))");
      return pattern.formatted(variable(type), variable(type));
    }
    return switch (type) {
      case BOOL -> variable(type);
      case INT, REAL ->
          fill(
              pick("(<= % %)", "(< % %)", "(>= % %)", "(= % %)", "(distinct % %)", "(> % % %)"),
              () -> number(type, random.nextInt(3)));
      case BITS ->
          fill(
              "(" + pick("=", "distinct", "bvule", "bvugt", "bvult", "bvslt", "bvsge") + " % %)",
              () -> bits(random.nextInt(2)));
      default ->
          fill(pick("(= $ %)", "(= % $)", "(distinct $ %)", "(distinct $ % %)"), () -> label(type))
              .replace("$", variable(type));
    };
  }

  /** Over a guarded range, or over all of a finite sort. */
  private String quantified() {
    String guard =
        parameter().equals("Int")
            ? pick(
                "(and (<= (- 1) i) (< i j) (<= j 1))",
                "(and (< (- 2) i 1) (= j (+ i 1)))",
                "(not (or (< i 0) (>= i 2) (> j i) (<= (+ 1 j) (- 1))))",
                "(<= 0 i j 1)",
                "(or (and (= i 0) (= j 1)) (and (<= (- 1) i 0) (= j (- 1))))")
            : pick("true", "(distinct i j)");
    String claim =
        pick("(= (f i) (f j))", "(distinct (f i) (f j))", "(or (= (f i) %) (distinct (f j) %))");
    return fill(
        pick(
                "(forall ((i $) (j $)) (=> G C))",
                "(forall ((i $)) (forall ((j $)) (or (not G) C)))",
                "(forall ((i $) (j $)) (ite G C true))",
                "(forall ((i $) (j $)) (and (=> G C) (or (not G) (= (f i) %))))",
                "(exists ((i $) (j $)) (and G C))")
            .replace("$", parameter())
            .replace("G", guard)
            .replace("C", claim),
        () -> variable(function));
  }

  /** Counts or weighs some tests, in any spelling, with weights that may or may not matter. */
  private String weighted(Type type) {
    int spelling = random.nextInt(4);
    int lightest = pick(1, 3, 5);
    int spread = pick(1, 2, 4);
    int count = 2 + random.nextInt(4);
    int bound = random.nextInt(count * lightest + spread);
    StringJoiner weights = new StringJoiner(" ");
    StringJoiner parts = new StringJoiner(" ");
    for (int i = 0; i < count; i++) {
      int weight = lightest + random.nextInt(spread);
      String test =
          type == Type.BOOL
              ? pick("%s", "%s", "(not %s)").formatted(variable(type))
              : "(= "
                  + variable(type)
                  + " "
                  + (values(type).isEmpty() ? variable(type) : label(type))
                  + ")";
      weights.add("" + weight);
      parts.add(
          spelling < 2
              ? test
              : spelling == 2
                  ? pick("(ite %s %d 0)", "(* %2$d %1$s)", "(ite %s 1 (- %d))")
                      .formatted(test, weight)
                  : "(* "
                      + weight
                      + " "
                      + (type == Type.COUNT
                          ? pick("%s", "(to_real %s)", "(- %s)").formatted(variable(type))
                          : test)
                      + ")");
    }
    return switch (spelling) {
      case 0 ->
          "((_ %s %d) %s)".formatted(pick("at-most", "at-least"), random.nextInt(count), parts);
      case 1 -> "((_ %s %d %s) %s)".formatted(pick("pble", "pbge", "pbeq"), bound, weights, parts);
      default -> "(%s (+ %s) %d)".formatted(pick("<=", "<", ">=", "=", "distinct"), parts, bound);
    };
  }

  private String parameter() {
    return function == Type.ELEMENT || function == Type.NAME ? function.sort : "Int";
  }

  private String number(Type type, int depth) {
    String suffix = type == Type.REAL ? ".0" : "";
    if (depth == 0) {
      return random.nextInt(5) == 0 ? random.nextInt(3) + suffix : variable(type);
    }
    String pattern =
        pick(
            "(+ % %)",
            "(+ % % %)",
            "(- % %)",
            "(- %)",
            "(* % %)",
            "(* % % %)",
            "(* 2" + suffix + " %)",
            "(* $ $)",
            "(ite (> $ 0" + suffix + ") $ (- $))",
            "(ite " + (random.nextInt(4) == 0 ? atom() : "(= % %)") + " % %)",
            type == Type.INT ? pick("(abs %)", "(div % 2)", "(mod % 2)") : "(- 1.0 %)");
    return fill(pattern.replace("$", variable(type)), () -> number(type, depth - 1));
  }

  private String bits(int depth) {
    if (depth == 0) {
      return random.nextInt(5) == 0 ? "(_ bv" + random.nextInt(4) + " 2)" : variable(Type.BITS);
    }
    return fill(
        pick("(bvadd % %)", "(bvadd % (bvadd % %))", "(bvsub % %)", "(bvmul % %)", "(bvand % %)"),
        () -> bits(0));
  }

  private String label(Type type) {
    return random.nextBoolean() ? variable(type) : pick(values(type).toArray(String[]::new));
  }

  private String variable(Type type) {
    if (type == function && random.nextInt(3) == 0) {
      boolean nested =
          (type == Type.ELEMENT || type == Type.NAME || type == Type.INT) && random.nextInt(3) == 0;
      return "(f " + pick((nested ? names(type) : arguments()).toArray(String[]::new)) + ")";
    }
    return pick(names(type).toArray(String[]::new));
  }

  private List<String> arguments() {
    return parameter().equals("Int") ? List.of("(- 1)", "0", "1") : values(function);
  }

  List<String> names(Type type) {
    return variables.keySet().stream().filter(name -> variables.get(name) == type).toList();
  }

  private static String fill(String pattern, Supplier<String> part) {
    StringBuilder text = new StringBuilder();
    pattern.chars().forEach(c -> text.append(c == '%' ? part.get() : Character.toString(c)));
    return text.toString();
  }

  @SafeVarargs
  private <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
