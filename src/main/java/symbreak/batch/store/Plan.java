package symbreak.batch.store;

import java.util.List;

/**
 * What the latest sweep into a folder asked for: each file under each configuration. It is stored
 * as {@code sweep.json}.
 */
public record Plan(
    int format, RunLimits limits, List<Configuration> configurations, List<Benchmark> files)
    implements Json.Stored {
  /** The version of the stored format. Every release reads all earlier versions. */
  public static final int FORMAT = 1;

  public Plan {
    if (limits == null || configurations == null || configurations.isEmpty() || files == null) {
      throw new IllegalArgumentException("limits, configurations or files are missing");
    }
  }

  public int runCount() {
    return files.size() * configurations.size();
  }

  /** The lanes of the widest configuration. */
  public int mostLanes() {
    return configurations.stream().mapToInt(Configuration::lanes).max().orElseThrow();
  }

  /**
   * The fewest cores that a run holds. Runs side by side slow each other through caches and memory,
   * so a configuration that had more neighbours than another would be measured unfairly.
   */
  public int share(boolean packed) {
    return packed
        ? configurations.stream().mapToInt(Configuration::lanes).min().orElseThrow()
        : mostLanes();
  }
}
