package symbreak.cases;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import symbreak.engine.process.Arguments;
import symbreak.format.smtlib.Script;
import symbreak.logic.term.Query;

/**
 * Cases that share a solver, declarations and a pair of values for their inputs; see cases.txt.
 *
 * @param cases each is a sort and a term of that sort over {@code a} and {@code b}
 */
record Block(String title, Map<String, String> fields, List<String> cases) {
  /** A script may give its own function the name of a built-in, which a lane must not mistake. */
  private static final List<String> OWN_NAMES = List.of("own", "abs");

  static List<Block> all() throws IOException {
    List<Block> blocks = new ArrayList<>();
    String text = Files.readString(Path.of("src/test/resources/symbreak/cases/cases.txt"));
    for (String paragraph : text.replaceAll("(?m)^;.*\n", "").strip().split("\n\n+")) {
      for (String name : paragraph.contains("NAME") ? OWN_NAMES : List.of("")) {
        blocks.add(parse(paragraph.replace("NAME", name).lines().toList()));
      }
    }
    return blocks;
  }

  private static Block parse(List<String> lines) {
    Map<String, String> fields = new HashMap<>(Map.of("solver", "z3"));
    List<String> cases = new ArrayList<>();
    for (String line : lines.subList(1, lines.size())) {
      if (line.matches("[a-z]+: .*")) {
        String[] parts = line.split(": ", 2);
        fields.merge(
            parts[0], parts[1], (old, more) -> parts[0].equals("given") ? old + "\n" + more : more);
      } else {
        cases.add(line);
      }
    }
    return new Block(lines.get(0), fields, cases);
  }

  String field(String name) {
    return fields.getOrDefault(name, "");
  }

  Block only(String oneCase) {
    return new Block(title, fields, List.of(oneCase));
  }

  /** Each case has two copies, which take the pair of values in opposite orders. */
  int copies() {
    return 2 * cases.size();
  }

  String sort(int copy) {
    return parts(cases.get(copy / 2)).get(0);
  }

  String term(int copy) {
    return parts(cases.get(copy / 2)).get(1).replaceAll("(?<=[( ]|^)([ab])(?=[) ]|$)", "$1" + copy);
  }

  /** The inputs are interchangeable, so only its term can tell the two orders apart. */
  String declarations() {
    String sort = parts(field("inputs")).get(0);
    StringBuilder script = new StringBuilder();
    if (field("solver").startsWith("cvc")) {
      script.append("(set-logic ").append(fields.getOrDefault("logic", "ALL")).append(")\n");
    }
    script.append(field("given")).append('\n');
    for (int copy = 0; copy < copies(); copy++) {
      script.append("(declare-const a%d %s)(declare-const b%1$d %2$s)".formatted(copy, sort));
      script.append("(assert (or %s %s))\n".formatted(inOrder(copy, 0), inOrder(copy, 1)));
    }
    return script.toString();
  }

  String inOrder(int copy, int order) {
    List<String> values = parts(field("inputs"));
    return "(and (= a%d %s) (= b%1$d %3$s))"
        .formatted(copy, values.get(1 + order), values.get(2 - order));
  }

  /** All the terms, with no value planted and without the option. */
  Query query() {
    StringBuilder script = new StringBuilder(declarations());
    for (int copy = 0; copy < copies(); copy++) {
      script.append(
          "(declare-const r%d %s)(assert (= r%1$d %3$s))".formatted(copy, sort(copy), term(copy)));
    }
    return Script.of(script.toString()).query();
  }

  static List<String> parts(String words) {
    return Arguments.parts("(" + words + ")");
  }

  @Override
  public String toString() {
    return title;
  }
}
