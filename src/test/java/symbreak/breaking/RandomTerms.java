package symbreak.breaking;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import symbreak.breaking.SymmetricFormula.Type;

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
      case ELEMENT -> List.of("@e0", "@e1", "@e2");
      default -> List.of();
    };
  }

  static String negation(Type type) {
    return type == Type.BOOL ? "not" : type == Type.INT || type == Type.REAL ? "-" : null;
  }

  static String spellValues(String text) {
    return text.replace("@k0", "(- 1)")
        .replace("@k1", "0")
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
      String parameter = function == Type.ELEMENT ? "U" : "Int";
      declarations.add("(declare-fun f (" + parameter + ") " + function.sort + ")");
    }
    return declarations;
  }

  /** Confines every variable to what {@link Models} enumerates, in varied spellings. */
  List<String> domains() {
    List<String> facts = new ArrayList<>();
    variables.forEach((name, type) -> facts.add(domain(name, type)));
    if (function != null) {
      arguments().forEach(argument -> facts.add(domain("(f " + argument + ")", function)));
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
      boolean nested = (type == Type.ELEMENT || type == Type.INT) && random.nextInt(3) == 0;
      return "(f " + pick((nested ? names(type) : arguments()).toArray(String[]::new)) + ")";
    }
    return pick(names(type).toArray(String[]::new));
  }

  private List<String> arguments() {
    return function == Type.ELEMENT ? values(function) : List.of("(- 1)", "0", "1");
  }

  private List<String> names(Type type) {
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
