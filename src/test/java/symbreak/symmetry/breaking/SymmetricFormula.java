package symbreak.symmetry.breaking;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A small random script that is closed under a random group, and one assertion that is not. */
public final class SymmetricFormula {
  private static final Pattern TOKEN = Pattern.compile("@\\w+");
  private static final int MAX_ORBIT = 150;

  /** Colours and codes are numbers that only ever meet equality. A count is 0 or 1. */
  enum Type {
    BOOL("Bool"),
    INT("Int"),
    REAL("Real"),
    BITS("(_ BitVec 2)"),
    COLOUR("Int"),
    CODE("(_ BitVec 2)"),
    COUNT("Int"),
    NAME("N"),
    TEXT("String"),
    ELEMENT("U");

    final String sort;

    Type(String sort) {
      this.sort = sort;
    }
  }

  private final Random random;
  private final Map<String, Type> variables = new LinkedHashMap<>();
  private final List<Map<String, String>> generators = new ArrayList<>();
  private final List<String> declarations = new ArrayList<>();
  private final List<String> assertions = new ArrayList<>();
  private final RandomTerms terms;

  /** The variables that are entries of tables, and how to read the last table, if any. */
  private final Map<String, String> entries = new HashMap<>();

  private String read;

  public SymmetricFormula(long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    Type type = Type.values()[(int) (seed % Type.values().length)];
    switch (type == Type.ELEMENT || (type == Type.NAME && random.nextBoolean())
        ? 4
        : random.nextInt(4)) {
      case 0 -> matrix(type);
      case 1 -> pairs(type);
      case 2 -> blocks(type);
      default -> anyGroup(type);
    }
    boolean function = (type == Type.ELEMENT || variables.size() <= 4) && random.nextBoolean();
    terms = new RandomTerms(random, variables, function ? type : null);
    addSignsAndValues(type);
    declareVariables(type);
    declarations.addAll(terms.extraDeclarations());
    assertions.addAll(terms.domains());
    for (int i = 1 + random.nextInt(3); i > 0; i--) {
      assertions.addAll(orbit(terms.formula(random.nextInt(3))));
    }
    if (RandomTerms.isCounted(type) && random.nextBoolean()) {
      addRunningTotal(type);
    }
    Collections.shuffle(declarations, random);
    Collections.shuffle(assertions, random);
    assertions.add(nearMiss(type));
  }

  /** The script; its last assertion is the one that spoils the symmetry. */
  public String text() {
    StringBuilder text =
        new StringBuilder("(declare-sort U 0)(declare-datatype N ((n0) (n1) (n2)))\n");
    declarations.forEach(declaration -> text.append(declaration).append('\n'));
    assertions.forEach(assertion -> text.append("(assert ").append(assertion).append(")\n"));
    return spelt(text);
  }

  private String spelt(StringBuilder text) {
    return RandomTerms.spellValues(
        TOKEN.matcher(text).replaceAll(m -> entries.getOrDefault(m.group(), m.group())));
  }

  /** As constants, or three at a time as the entries of a function or an array. */
  private void declareVariables(Type type) {
    List<String> own = terms.names(type);
    int tables = random.nextBoolean() ? own.size() / 3 : 0;
    for (int t = 0; t < tables; t++) {
      boolean array = random.nextBoolean();
      declarations.add(
          (array ? "(declare-const t%d (Array Int %s))" : "(declare-fun t%d (Int) %s)")
              .formatted(t, type.sort));
      read = (array ? "(select t" : "(t") + t + " %s)";
      List<String> indices = List.of("(- 1)", "0", "(- 2 1)");
      for (int i = 0; i < indices.size(); i++) {
        entries.put(own.get(3 * t + i), read.formatted(indices.get(i)));
      }
    }
    variables.forEach(
        (name, sort) -> {
          if (!entries.containsKey(name)) {
            declarations.add(terms.declaration(name, sort));
          }
        });
  }

  /** Helpers that add up all variables, perhaps each within bounds, and a limit on the last. */
  private void addRunningTotal(Type type) {
    String total = "0";
    int limit = 1 + random.nextInt(3);
    boolean bounded = random.nextBoolean();
    for (String name : terms.names(type)) {
      String helper = "h" + name.substring(1);
      String sum = type == Type.BOOL ? "(ite %s (+ %s 1) %2$s)" : "(+ %s %s)";
      declarations.add("(declare-const " + helper + " Int)");
      assertions.add("(= " + helper + " " + sum.formatted(name, total) + ")");
      if (bounded) {
        assertions.add("(<= 0 " + helper + " " + limit + ")");
      }
      total = helper;
    }
    assertions.add("(<= " + total + " " + limit + ")");
  }

  /** A table read at a variable, a string whose length is taken, or any formula. */
  private String nearMiss(Type type) {
    String formula = terms.formula(random.nextInt(2));
    String first = terms.names(type).get(0);
    if (read != null && random.nextBoolean()) {
      return "(distinct " + first + " " + read.formatted("(ite " + formula + " 0 1)") + ")";
    }
    return type == Type.TEXT && random.nextBoolean() ? "(= (str.len " + first + ") 1)" : formula;
  }

  /**
   * The closed part with two objectives that the group keeps. In a near miss, one soft constraint
   * has another weight or id, or one variable is an objective.
   */
  String withObjectives(boolean nearMiss) {
    assertions.remove(assertions.size() - 1);
    List<String> softs = new ArrayList<>(orbit(terms.formula(random.nextInt(2))));
    int odd = nearMiss ? random.nextInt(3) : -1;
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < softs.size(); i++) {
      String attributes =
          ":weight " + (i == 0 && odd == 0 ? 3 : 2) + (i == 0 && odd == 1 ? " :id b" : "");
      text.append("(assert-soft %s %s)\n".formatted(softs.get(i), attributes));
    }
    text.append("(maximize (+ 0 0");
    orbit(terms.formula(0)).forEach(formula -> text.append(" (ite " + formula + " 1 0)"));
    text.append("))\n");
    variables.entrySet().stream()
        .filter(variable -> odd == 2 && variable.getValue().sort.matches("Int|Real|.*BitVec.*"))
        .limit(1)
        .forEach(variable -> text.append("(minimize " + variable.getKey() + ")\n"));
    return text() + spelt(text);
  }

  private void matrix(Type type) {
    int rows = 2 + random.nextInt(2);
    int columns = type == Type.BOOL ? 2 + random.nextInt(2) : 2;
    boolean mixed = random.nextInt(3) == 0;
    Type last = mixed ? Type.values()[random.nextInt(Type.values().length - 1)] : type;
    for (int cell = 0; cell < rows * columns; cell++) {
      variables.put("@x" + cell, cell % columns == columns - 1 ? last : type);
    }
    for (int r = 1; r < rows; r++) {
      int row = r;
      addGenerator(cell -> swap(cell / columns, row) * columns + cell % columns);
    }
    for (int c = 1; c < columns && !mixed; c++) {
      int column = c;
      addGenerator(cell -> cell / columns * columns + swap(cell % columns, column));
    }
  }

  private void pairs(Type type) {
    int vertices = type == Type.BOOL && random.nextBoolean() ? 5 : 4;
    List<Set<Integer>> edges = new ArrayList<>();
    for (int a = 0; a < vertices; a++) {
      for (int b = a + 1; b < vertices; b++) {
        variables.put("@x" + edges.size(), type);
        edges.add(Set.of(a, b));
      }
    }
    for (int v = 1; v < vertices; v++) {
      int vertex = v;
      addGenerator(
          edge ->
              edges.indexOf(
                  Set.copyOf(edges.get(edge).stream().map(e -> swap(e, vertex)).toList())));
    }
  }

  private void blocks(Type type) {
    int size = 2 + random.nextInt(2);
    for (int i = 0; i < 6; i++) {
      variables.put("@x" + i, type);
    }
    addGenerator(i -> swap(i, 1));
    addGenerator(i -> i < size ? (i + 1) % size : i);
    addGenerator(i -> (i + size) % 6);
  }

  private void anyGroup(Type type) {
    int count = type == Type.ELEMENT ? 2 : 3 + random.nextInt(type == Type.BOOL ? 6 : 3);
    List<Integer> images = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      variables.put("@x" + i, type);
      images.add(i);
    }
    for (int i = 1 + random.nextInt(2); i > 0; i--) {
      Collections.shuffle(images, random);
      addGenerator(images::get);
    }
  }

  /** Adds sign flips and value permutations, on their own or joined to a variable permutation. */
  private void addSignsAndValues(Type type) {
    for (int i = random.nextInt(3); i > 0; i--) {
      Map<String, String> generator = new HashMap<>();
      if (random.nextBoolean()) {
        generator = generators.get(random.nextInt(generators.size()));
      } else {
        generators.add(generator);
      }
      for (String name : variables.keySet()) {
        String negation = RandomTerms.negation(variables.get(name));
        if (negation != null && random.nextInt(3) == 0) {
          generator.put(name, "(" + negation + " " + generator.getOrDefault(name, name) + ")");
        }
      }
      List<String> values = RandomTerms.values(type);
      List<String> images = new ArrayList<>(values);
      Collections.shuffle(images, random);
      for (int v = 0; v < values.size(); v++) {
        generator.put(values.get(v), images.get(v));
      }
    }
  }

  private void addGenerator(IntUnaryOperator image) {
    Map<String, String> generator = new HashMap<>();
    for (int i = 0; i < variables.size(); i++) {
      generator.put("@x" + i, "@x" + image.applyAsInt(i));
    }
    generators.add(generator);
  }

  private static int swap(int index, int upper) {
    return index == upper ? upper - 1 : index == upper - 1 ? upper : index;
  }

  /** An orbit that is too long is cut off, which makes another kind of near miss. */
  private List<String> orbit(String formula) {
    List<String> orbit = new ArrayList<>(List.of(formula));
    Set<String> seen = new LinkedHashSet<>(orbit);
    for (int next = 0; next < orbit.size() && orbit.size() < MAX_ORBIT; next++) {
      for (Map<String, String> generator : generators) {
        String image =
            TOKEN
                .matcher(orbit.get(next))
                .replaceAll(
                    m -> Matcher.quoteReplacement(generator.getOrDefault(m.group(), m.group())))
                .replaceAll("\\((-|not) \\(\\1 (@\\w+)\\)\\)", "$2")
                .replaceAll("\\((-|not) \\(\\1 (@\\w+)\\)\\)", "$2");
        if (seen.add(image)) {
          orbit.add(image);
        }
      }
    }
    return orbit;
  }
}
