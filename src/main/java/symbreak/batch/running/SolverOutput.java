package symbreak.batch.running;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import symbreak.batch.store.RunResult;

/** Collects answers, statistics and the first complaint from a solver's lines. */
final class SolverOutput {
  private static final Map<String, String> ANSWERS =
      Map.of(
          "sat",
          "sat",
          "unsat",
          "unsat",
          "unknown",
          "unknown",
          "s SATISFIABLE",
          "sat",
          "s OPTIMUM FOUND",
          "sat",
          "s UNSATISFIABLE",
          "unsat",
          "s UNKNOWN",
          "unknown");
  private static final Pattern STATISTIC = Pattern.compile("; symbreak (\\S+) (.*)");

  /** cvc4 and cvc5 abort, with this in place of an answer that contradicts {@code :status}. */
  private static final Pattern WITHHELD = Pattern.compile("Expected result \\w+ but got (\\w+)");

  /**
   * The solvers' refusals of an option, an attribute or a request. None of these commands is part
   * of the formula, so the answers after them stand.
   */
  private static final Pattern HARMLESS =
      Pattern.compile(
          "\\(error \"(line \\d+ column \\d+: )?("
              + String.join(
                  "|",
                  "(unknown|invalid) parameter[ ,]",
                  "option value is not",
                  "error setting '",
                  "invalid ':status' attribute",
                  "(model|unsat core|proof) is not available",
                  "(unsat core|unsat assumptions|proof) construction is not enabled",
                  "Invalid argument '[^']*' for 'value', expected '2\\.",
                  "unsupported :smt-lib-version",
                  "Error in option parsing",
                  "[Cc]an(not| only) get[ -]")
              + ")");

  private static final int LONGEST_MESSAGE = 300;

  private final int queries;
  private final Predicate<String> isAboutAnnotation;
  private final Optima optima = new Optima();
  private final List<String> answers = new ArrayList<>();
  private final Map<String, String> statistics = new TreeMap<>();
  private String withheld = "";
  private String error = "";
  private String complaint = "";

  SolverOutput(int queries) {
    this(queries, line -> false);
  }

  /** The predicate knows the errors that are about a {@code set-info}, and so harmless too. */
  SolverOutput(int queries, Predicate<String> isAboutAnnotation) {
    this.queries = queries;
    this.isAboutAnnotation = isAboutAnnotation;
  }

  /** After an error z3 drops the command and goes on, so later answers are not about this file. */
  synchronized void stdout(String line) {
    if (error.isEmpty()) {
      optima.read(line, answers);
    }
    if (!error.isEmpty() || answers.size() == queries) {
      return;
    }
    // A model that may not be optimal does not solve a file with costs.
    String answer =
        optima.hasCost() && line.equals("s SATISFIABLE") ? "unknown" : ANSWERS.get(line);
    if (answer != null) {
      answers.add(answer);
    } else if (line.startsWith("(error")
        && !HARMLESS.matcher(line).lookingAt()
        && !isAboutAnnotation.test(line)) {
      error = line;
    }
  }

  synchronized void stderr(String line) {
    Matcher statistic = STATISTIC.matcher(line);
    Matcher aborted = WITHHELD.matcher(line);
    if (statistic.matches()) {
      statistics.put(statistic.group(1), statistic.group(2));
    } else if (aborted.find()) {
      withheld = aborted.group(1);
    } else if (complaint.isEmpty()) {
      complaint = line;
    }
  }

  synchronized List<String> answers() {
    List<String> all = new ArrayList<>(answers);
    if (RunResult.isDefinite(withheld) && all.size() < queries) {
      all.add(withheld);
    }
    return all;
  }

  synchronized Map<String, String> statistics() {
    Map<String, String> all = new TreeMap<>(statistics);
    optima.text().ifPresent(text -> all.put(RunResult.OPTIMA, text));
    return all;
  }

  /** The best available reason for a missing answer; may be empty. */
  synchronized String message() {
    String message = error.isEmpty() ? complaint : error;
    return message.substring(0, Math.min(message.length(), LONGEST_MESSAGE));
  }
}
