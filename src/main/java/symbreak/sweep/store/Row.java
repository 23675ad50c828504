package symbreak.sweep.store;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** One file's results side by side. Answers that came after a limit are compared as well. */
public record Row(Benchmark file, List<RunResult> results) {

  /** Who said what on the first query that got both sat and unsat, or which self-check failed. */
  public Optional<String> disagreement() {
    for (int query = 0; query < file.expected().size(); query++) {
      List<String> sat = saying("sat", query);
      List<String> unsat = saying("unsat", query);
      if (!sat.isEmpty() && !unsat.isEmpty()) {
        String place = file.expected().size() == 1 ? "" : ", query " + (query + 1);
        return Optional.of(
            "DISAGREEMENT on %s%s: sat by %s; unsat by %s"
                .formatted(
                    Text.printable(file.file()),
                    place,
                    String.join(", ", sat),
                    String.join(", ", unsat)));
      }
    }
    return results.stream()
        .filter(result -> result.outcome() == Outcome.UNSOUND)
        .map(r -> "DISAGREEMENT on " + file.file() + " within " + r.config() + ": " + r.message())
        .map(Text::printable)
        .findFirst();
  }

  /** Whether an answer contradicts the status or, where there is none, another configuration. */
  boolean disputed(RunResult result) {
    for (int query = 0; query < file.expected().size(); query++) {
      String answer = at(result.answers(), query);
      if (RunResult.isDefinite(answer)
          && !answer.equals(file.expected().get(query))
          && !saying(answer.equals("sat") ? "unsat" : "sat", query).isEmpty()) {
        return true;
      }
    }
    return false;
  }

  /** Whether the result counts as solved. */
  public boolean solved(RunResult result) {
    return result.outcome() == Outcome.SOLVED && !disputed(result);
  }

  public String summary(RunResult result) {
    return disputed(result) ? "disputed" : result.summary();
  }

  private List<String> saying(String answer, int query) {
    List<String> voices = new ArrayList<>();
    if (file.expected().get(query).equals(answer)) {
      voices.add(":status");
    }
    for (RunResult result : results) {
      if (at(result.answers(), query).equals(answer)) {
        voices.add(result.config());
      }
    }
    return voices;
  }

  private static String at(List<String> answers, int query) {
    return query < answers.size() ? answers.get(query) : "";
  }
}
