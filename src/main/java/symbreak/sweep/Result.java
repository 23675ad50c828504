package symbreak.sweep;

import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * One finished run: a line of a results log. docs/sweeps.md describes the fields. Their names are
 * the stored format, and a field added later must tolerate being absent.
 */
record Result(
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
  private static final String WINNER = "winner";
  private static final String GROUP_ORDER = "group-order";
  private static final String ANALYSIS_SECONDS = "analysis-seconds";

  Result {
    Object[] fields = {
      file,
      sha256,
      config,
      fingerprint,
      outcome,
      answers,
      expected,
      statistics,
      options,
      solverVersion,
      message
    };
    if (Arrays.asList(fields).contains(null)) {
      throw new IllegalArgumentException("a field is missing");
    }
  }

  /** Only what reports use, with repeated text shared, since all results are in memory at once. */
  Result slim() {
    return new Result(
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
            analysisSeconds()),
        options.intern(),
        solverVersion.intern(),
        message);
  }

  /** The answers of a solved run, otherwise the reason that it is not solved. */
  String summary() {
    if (outcome != Outcome.SOLVED) {
      return outcome.label();
    }
    return answers.size() == 1 ? answers.get(0) : answers.size() + " answers";
  }

  /** The lane that answered; empty for another solver. */
  String winner() {
    return statistics.getOrDefault(WINNER, "");
  }

  String groupOrder() {
    return statistics.getOrDefault(GROUP_ORDER, "");
  }

  String analysisSeconds() {
    return statistics.getOrDefault(ANALYSIS_SECONDS, "");
  }
}
