package symbreak.sweep;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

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
    String message) {

  Result {
    if (Stream.of(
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
            message)
        .anyMatch(Objects::isNull)) {
      throw new IllegalArgumentException("a field is missing");
    }
  }

  /** Results with equal keys are results of the same run. */
  record Key(String file, String sha256, String config, String fingerprint) {}

  Key key() {
    return new Key(file, sha256, config, fingerprint);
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
    return statistics.getOrDefault("winner", "");
  }

  String groupOrder() {
    return statistics.getOrDefault("group-order", "");
  }

  String analysisSeconds() {
    return statistics.getOrDefault("analysis-seconds", "");
  }
}
