package symbreak.fuzz;

import java.util.ArrayList;
import java.util.List;

/**
 * A script, and how symbreak is to run it. Its text is a file that any solver can read.
 *
 * @param backend the value of {@code --backend}
 * @param options symbreak's other options
 * @param live whether the client waits for each reply before it sends the next line
 * @param lines one command each; only a faulty command may follow another on its line
 */
record Trial(String backend, List<String> options, boolean live, List<String> lines) {
  private static final String BACKEND = "; backend: ";
  private static final String OPTIONS = "; options: ";
  private static final String CLIENT = "; client: ";

  static Trial parse(String text) {
    return new Trial(
        header(text, BACKEND),
        List.of(header(text, OPTIONS).split(" ")),
        header(text, CLIENT).equals("live"),
        text.lines().filter(line -> !line.isBlank() && !line.startsWith(";")).toList());
  }

  private static String header(String text, String key) {
    return text.lines()
        .filter(line -> line.startsWith(key))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("no line starts with '" + key + "'"))
        .substring(key.length());
  }

  Trial withLines(List<String> others) {
    return new Trial(backend, options, live, others);
  }

  boolean isEmbedded() {
    return backend.equals("embedded");
  }

  boolean isCvc() {
    return backend.startsWith("cvc");
  }

  /** The command that runs the solver alone on its stdin; z3 stands for the embedded one. */
  List<String> solverCommand() {
    List<String> words = new ArrayList<>(List.of((isEmbedded() ? "z3" : backend).split(" ")));
    words.add(isCvc() ? "--lang=smt2" : "-in");
    return words;
  }

  Expr command(int line) {
    return Expr.first(lines.get(line));
  }

  @Override
  public String toString() {
    return String.join(
        "\n",
        BACKEND + backend,
        OPTIONS + String.join(" ", options),
        CLIENT + (live ? "live" : "batch"),
        String.join("\n", lines),
        "");
  }
}
