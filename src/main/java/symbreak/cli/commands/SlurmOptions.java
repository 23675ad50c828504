package symbreak.cli.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import symbreak.batch.cluster.Slurm;
import symbreak.cli.options.UsageException;
import symbreak.cli.options.Values;
import symbreak.engine.process.Words;

/** The options of a command that can run as a job array. */
final class SlurmOptions {
  @Option(names = "--slurm", description = "Run what is missing as a Slurm job array.")
  private boolean slurm;

  @Option(
      names = "--shards",
      paramLabel = "N",
      description = "Most tasks in the array (default: 1000, or the cluster's limit).")
  private @Nullable String shards;

  @Option(names = "--partition", paramLabel = "NAME", description = "Slurm partition.")
  private @Nullable String partition;

  @Option(names = "--account", paramLabel = "NAME", description = "Slurm account.")
  private @Nullable String account;

  @Option(
      names = "--sbatch",
      paramLabel = "OPTIONS",
      description = "More options for sbatch, as in --sbatch='--exclusive --qos=long'.")
  private List<String> sbatch = new ArrayList<>();

  /** What a task of the job array runs. */
  @Option(names = "--shard", hidden = true)
  @Nullable Path shard;

  /** Empty for a run on this machine. */
  Optional<Slurm> cluster() throws IOException {
    if (!slurm) {
      if (shards != null || partition != null || account != null || !sbatch.isEmpty()) {
        throw new UsageException("--shards, --partition, --account and --sbatch need --slurm");
      }
      return Optional.empty();
    }
    List<String> options = new ArrayList<>();
    if (partition != null) {
      options.add("--partition=" + partition);
    }
    if (account != null) {
      options.add("--account=" + account);
    }
    for (String line : sbatch) {
      options.addAll(Words.split(line));
    }
    int most = Values.count("--shards", shards == null ? "1000" : shards);
    return Optional.of(new Slurm(most, options));
  }

  /** The path of the {@code symbreak} command. */
  static String launcher(String command) {
    String launcher = System.getProperty("symbreak.launcher");
    if (launcher == null) {
      throw new UsageException("start " + command + " through hybrid-runner/symbreak");
    }
    return launcher;
  }
}
