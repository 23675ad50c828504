package symbreak.batch.store;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The stored results that belong to a plan: at most one for each of its runs. */
public final class Results {
  private final Plan plan;
  private final Map<String, String> fingerprints = new HashMap<>();
  private final Map<String, List<RunResult>> byFile = new HashMap<>();

  public Results(Plan plan, List<RunResult> stored) {
    this.plan = plan;
    for (Configuration configuration : plan.configurations()) {
      fingerprints.put(configuration.name(), configuration.fingerprint(plan.limits()));
    }
    stored.forEach(this::add);
  }

  public Plan plan() {
    return plan;
  }

  public void add(RunResult result) {
    if (result.fingerprint().equals(fingerprints.get(result.config()))) {
      byFile.computeIfAbsent(result.file(), unused -> new ArrayList<>()).add(result);
    }
  }

  /** The first result of a run stands, so that repeating a run cannot improve a figure. */
  public Optional<RunResult> find(Benchmark file, Configuration configuration) {
    return byFile.getOrDefault(file.file(), List.of()).stream()
        .filter(r -> r.config().equals(configuration.name()) && r.sha256().equals(file.sha256()))
        .findFirst();
  }

  /** The file's results so far, in the order of the plan's configurations. */
  public Row row(Benchmark file) {
    List<RunResult> found = new ArrayList<>();
    plan.configurations().forEach(configuration -> find(file, configuration).ifPresent(found::add));
    return new Row(file, found);
  }

  public List<Row> rows() {
    return plan.files().stream().map(this::row).toList();
  }

  /** The runs that have no result, file by file. */
  public Map<Benchmark, List<Configuration>> missing() {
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

  public int missingCount() {
    return missing().values().stream().mapToInt(List::size).sum();
  }

  public List<String> disagreements() {
    return rows().stream().flatMap(row -> row.disagreement().stream()).toList();
  }
}
