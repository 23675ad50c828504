package symbreak.sweep.store;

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
}
