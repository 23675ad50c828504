package symbreak.session.counting;

import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import symbreak.testing.Programs;

/**
 * A small formula that is symmetric in its variables but perhaps for one constraint, and its models
 * by z3.
 */
final class NearlySymmetric {
  /**
   * One sort of variable.
   *
   * @param bound confines the variable X, if the sort does not
   * @param atoms on X, Y and a value V
   */
  private record Kind(
      String sort, String preamble, String bound, List<String> values, List<String> atoms) {}

  private static final String COLOURS = "(declare-datatypes ((C 0)) (((r) (g) (u))))";
  private static final List<Kind> KINDS =
      List.of(
          new Kind(
              "Bool",
              "",
              "true",
              List.of("true", "false"),
              List.of("X", "(xor X Y)", "(and X (not Y))", "((_ at-most 1) X Y)")),
          new Kind(
              "Int",
              "",
              "(<= 0 X 2)",
              List.of("0", "1", "2"),
              List.of("(= X Y)", "(= X Y)", "(= X V)")),
          new Kind(
              "Int",
              "",
              "(<= 0 X 1)",
              List.of("0", "1"),
              List.of("(= (+ X Y) 1)", "(<= (+ X Y) V)", "(= X V)")),
          new Kind(
              "Int",
              "",
              "(<= (- 1) X 1)",
              List.of("(- 1)", "0", "1"),
              List.of("(> (* X Y) 0)", "(= (abs X) 1)", "(= (+ X Y) 0)", "(= (mod X 2) 0)")),
          new Kind(
              "Int",
              "",
              "(<= (* X X) 1)",
              List.of("(- 1)", "0", "1"),
              List.of("(= X Y)", "(< X Y)")),
          new Kind(
              "Int",
              "(declare-const t Real)",
              "(<= 0 X 2)",
              List.of("0", "1", "2"),
              List.of("(< X t Y)", "(= X Y)", "(> (+ X Y) t)")),
          new Kind(
              "Real",
              "",
              "(or (= X 0.0) (= X 2.0))",
              List.of("0.0", "2.0"),
              List.of("(= X Y)", "(> (+ X Y) 1.0)")),
          new Kind(
              "(_ BitVec 2)",
              "",
              "(bvult X #b11)",
              List.of("(_ bv0 2)", "(_ bv1 2)", "(_ bv2 2)"),
              List.of("(= X Y)", "(= X V)", "(= (bvadd X Y) V)")),
          new Kind(
              "C",
              COLOURS,
              "true",
              List.of("r", "g", "u"),
              List.of("(= X Y)", "(= X Y)", "(= X V)")),
          new Kind(
              "String",
              "",
              "(or (= X \"p\") (= X \"q\"))",
              List.of("\"p\"", "\"q\""),
              List.of("(= X Y)", "(= X V)")),
          new Kind(
              "U",
              "(declare-sort U 0)(declare-const n1 U)(declare-const n2 U)(declare-const n3 U)(assert (distinct n1 n2 n3))",
              "(or (= X n1) (= X n2) (= X n3))",
              List.of("n1", "n2", "n3"),
              List.of("(= X Y)", "(= X V)")));

  final String script;
  final List<String> over;
  private final List<String> values;
  private final Random random;

  NearlySymmetric(int seed) {
    random = new Random(seed * 7919L);
    int shape = seed % (KINDS.size() + 2);
    boolean isTable = shape >= KINDS.size();
    String read = shape == KINDS.size() ? "(f %s)" : "(select f %s)";
    Kind kind =
        !isTable
            ? KINDS.get(shape)
            : new Kind(
                "C",
                COLOURS
                    + (shape == KINDS.size()
                        ? "(declare-fun f (C) C)"
                        : "(declare-const f (Array C C))"),
                "true",
                List.of("r", "g", "u"),
                Stream.of("(= <X> X)", "(= <X> <Y>)", "(= <<X>> X)", "(= <<X>> <Y>)")
                    .map(
                        atom ->
                            atom.replace("<", read.substring(0, read.indexOf('%')))
                                .replace(">", ")"))
                    .toList());
    values = kind.values;
    List<String> names = isTable ? values : List.of("a", "b", "c", "d");
    StringBuilder text = new StringBuilder(kind.preamble);
    for (String name : isTable ? List.<String>of() : names) {
      text.append(
          "(declare-const %s %s)(assert %s)\n"
              .formatted(name, kind.sort, kind.bound.replace("X", name)));
    }
    for (int rules = 1 + random.nextInt(2); rules > 0; rules--) {
      String rule = "(or " + literal(kind) + " " + literal(kind).replace("X", "Z") + ")";
      int places = 3 + random.nextInt(names.size() - 2);
      for (int i = random.nextInt(5) == 0 ? 1 : 0; i < places; i++) {
        for (int step : random.nextInt(8) == 0 ? new int[] {1} : new int[] {1, places - 1}) {
          text.append(
              "(assert "
                  + rule.replace("X", names.get(i))
                      .replace("Y", names.get((i + step) % places))
                      .replace("Z", names.get((i + 2 * step) % places))
                  + ")\n");
        }
      }
    }
    script = text.toString();
    over =
        names.stream()
            .limit(names.size() - random.nextInt(4) / 3)
            .map(name -> isTable ? read.formatted(name) : name)
            .toList();
  }

  /** Each is the values of {@link #over}. */
  List<List<String>> models() {
    List<List<String>> all = List.of(List.of());
    for (int i = 0; i < over.size(); i++) {
      all =
          all.stream()
              .flatMap(
                  start ->
                      values.stream()
                          .map(value -> Stream.concat(start.stream(), Stream.of(value)).toList()))
              .toList();
    }
    StringBuilder checks = new StringBuilder(script);
    for (List<String> model : all) {
      checks.append("(push)");
      IntStream.range(0, over.size())
          .forEach(i -> checks.append("(assert (= " + over.get(i) + " " + model.get(i) + "))"));
      checks.append("(check-sat)(pop)");
    }
    Iterator<String> answers =
        Programs.run(checks.toString(), Programs.require("z3"), "-in").stdout().lines().iterator();
    return all.stream().filter(model -> answers.next().equals("sat")).toList();
  }

  private String literal(Kind kind) {
    String atom =
        kind.atoms
            .get(random.nextInt(kind.atoms.size()))
            .replace("V", values.get(random.nextInt(values.size())));
    return random.nextBoolean() ? atom : "(not " + atom + ")";
  }
}
