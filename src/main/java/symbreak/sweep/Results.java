package symbreak.sweep;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The stored results that belong to a plan: at most one for each of its runs. */
final class Results {
  private final Plan plan;
  private final Map<String, String> fingerprints = new HashMap<>();
  private final Map<String, List<Result>> byFile = new HashMap<>();

  Results(Plan plan, List<Result> stored) {
    this.plan = plan;
    for (Configuration configuration : plan.configurations()) {
      fingerprints.put(configuration.name(), configuration.fingerprint(plan.limits()));
    }
    stored.forEach(this::add);
  }

  Plan plan() {
    return plan;
  }

  void add(Result result) {
    if (result.fingerprint().equals(fingerprints.get(result.config()))) {
      byFile.computeIfAbsent(result.file(), unused -> new ArrayList<>()).add(result);
    }
  }

  /** The first result of a run stands, so that repeating a run cannot improve a figure. */
  Optional<Result> find(Benchmark file, Configuration configuration) {
    for (Result result : byFile.getOrDefault(file.file(), List.of())) {
      if (result.config().equals(configuration.name()) && result.sha256().equals(file.sha256())) {
        return Optional.of(result);
      }
    }
    return Optional.empty();
  }

  /** The file's results so far, in the order of the plan's configurations. */
  Row row(Benchmark file) {
    List<Result> found = new ArrayList<>();
    plan.configurations().forEach(configuration -> find(file, configuration).ifPresent(found::add));
    return new Row(file, found);
  }

  List<Row> rows() {
    return plan.files().stream().map(this::row).toList();
  }

  /** The runs that have no result, file by file. */
  Map<Benchmark, List<Configuration>> missing() {
    Map<Benchmark, List<Configuration>> missing = new LinkedHashMap<>();
    for (Benchmark file : plan.files()) {
      List<Configuration> left =
          plan.configurations().stream().filter(c -> find(file, c).isEmpty()).toList();
      if (!left.isEmpty()) {
        missing.put(file, left);
      }
    }
    return missing;
  }

  int missingCount() {
    return missing().values().stream().mapToInt(List::size).sum();
  }

  List<String> disagreements() {
    return rows().stream().flatMap(row -> row.disagreement().stream()).toList();
  }
}
