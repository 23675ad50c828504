package symbreak.batch.store;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** One file's results side by side. Answers that came after a limit are compared as well. */
public record Row(Benchmark file, List<RunResult> results) {

  /**
   * Who said what on the first query that got both sat and unsat or two optima, or which self-check
   * failed.
   */
  public Optional<String> disagreement() {
    for (int query = 0; query < file.expected().size(); query++) {
      List<String> sat = saying("sat", query);
      List<String> unsat = saying("unsat", query);
      if (!sat.isEmpty() && !unsat.isEmpty()) {
        return shout(
            query, "sat by " + String.join(", ", sat) + "; unsat by " + String.join(", ", unsat));
      }
      if (hasTwoOptima(query)) {
        return shout(query, differentOptima(query));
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
      if (!result.optimum(query).isEmpty() && hasTwoOptima(query)) {
        return true;
      }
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

  private boolean hasTwoOptima(int query) {
    return results.stream()
            .map(r -> r.optimum(query))
            .filter(value -> !value.isEmpty())
            .distinct()
            .count()
        > 1;
  }

  private Optional<String> shout(int query, String voices) {
    String place = file.expected().size() == 1 ? "" : ", query " + (query + 1);
    return Optional.of(Text.printable("DISAGREEMENT on " + file.file() + place + ": " + voices));
  }

  private String differentOptima(int query) {
    return results.stream()
        .filter(result -> !result.optimum(query).isEmpty())
        .map(result -> "optimum " + result.optimum(query) + " by " + result.config())
        .collect(Collectors.joining("; "));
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
