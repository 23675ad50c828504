package symbreak.batch.store;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * One finished run: a line of a results log. docs/sweeps.md describes the fields. Their names are
 * the stored format, and a field added later must tolerate being absent.
 */
public record RunResult(
    int format,
    String file,
    String sha256,
    String config,
    String fingerprint,
    Outcome outcome,
    List<String> answers,
    List<String> expected,
    double wallSeconds,
    double cpuSeconds,
    double peakMemoryMb,
    Map<String, String> statistics,
    String options,
    String solverVersion,
    String message)
    implements Json.Stored {
  /** Among the statistics: for each query its optimal values, with ";" between queries. */
  public static final String OPTIMA = "optima";

  /** Among the statistics: where it ran. The runs of one sweep may have had several machines. */
  public static final String MACHINE = "machine";

  private static final String WINNER = "winner";
  private static final String GROUP_ORDER = "group-order";
  private static final String ANALYSIS_SECONDS = "analysis-seconds";

  public RunResult {
    Stream.of(file, sha256, config, fingerprint, options, solverVersion, message)
        .forEach(Objects::requireNonNull);
    Stream.of(outcome, answers, expected, statistics).forEach(Objects::requireNonNull);
  }

  public static boolean isDefinite(String answer) {
    return answer.equals("sat") || answer.equals("unsat");
  }

  /** Only what reports use, with repeated text shared, since all results are in memory at once. */
  public RunResult slim() {
    return new RunResult(
        format,
        file.intern(),
        sha256.intern(),
        config.intern(),
        fingerprint.intern(),
        outcome,
        List.copyOf(answers),
        List.copyOf(expected),
        wallSeconds,
        cpuSeconds,
        peakMemoryMb,
        Map.of(
            WINNER,
            winner().intern(),
            GROUP_ORDER,
            groupOrder(),
            ANALYSIS_SECONDS,
            analysisSeconds(),
            OPTIMA,
            optima(),
            MACHINE,
            machine().intern()),
        options.intern(),
        solverVersion.intern(),
        message);
  }

  /** The answers of a solved run, otherwise the reason that it is not solved. */
  public String summary() {
    if (outcome != Outcome.SOLVED) {
      return outcome.label();
    }
    return answers.size() == 1 ? answers.get(0) : answers.size() + " answers";
  }

  /** The lane that answered; empty for another solver. */
  public String winner() {
    return statistics.getOrDefault(WINNER, "");
  }

  /** Empty in older folders. */
  public String machine() {
    return statistics.getOrDefault(MACHINE, "");
  }

  public String optima() {
    return statistics.getOrDefault(OPTIMA, "");
  }

  /** Empty if the run has shown none for this query. */
  String optimum(int query) {
    String[] byQuery = optima().split(";", -1);
    return query < byQuery.length ? byQuery[query] : "";
  }

  public String groupOrder() {
    return statistics.getOrDefault(GROUP_ORDER, "");
  }

  public String analysisSeconds() {
    return statistics.getOrDefault(ANALYSIS_SECONDS, "");
  }
}
