package symbreak.sweep.cluster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import symbreak.sweep.store.SweepFolder;
import symbreak.sweep.store.Text;

/**
 * A job array that was submitted for a sweep. An id means something only on its cluster, and
 * clusters may share the sweep's folder, so both are stored.
 *
 * @param cluster empty if the folder does not say; then it is taken to be this machine's
 */
public record Submission(String id, String cluster) {
  static final String SCRIPT = "job.sh";
  private static final String FILE = "job-id";

  /** As {@code sbatch --parsable} prints it, and as it is stored. */
  private static final Pattern ID_AND_CLUSTER =
      Pattern.compile("^(\\d+)(?:;(.*))?$", Pattern.MULTILINE);

  static Submission fromReply(String reply, String defaultCluster) throws IOException {
    Matcher parts = ID_AND_CLUSTER.matcher(reply);
    if (!parts.find()) {
      throw new IOException("sbatch gave no job id: " + reply.strip());
    }
    return new Submission(parts.group(1), parts.group(2) == null ? defaultCluster : parts.group(2));
  }

  void store(Path batch) throws IOException {
    SweepFolder.replace(batch.resolve(FILE), id + ";" + cluster);
  }

  /** Runs that are still queued have no result yet, so starting now would do them twice. */
  public static void requireNoneActive(SweepFolder folder)
      throws IOException, InterruptedException {
    for (Path batch : SweepFolder.list(folder.slurmFolder())) {
      if (Files.exists(batch.resolve(FILE))) {
        fromReply(Files.readString(batch.resolve(FILE)), "").requireEnded(folder);
      }
    }
  }

  private void requireEnded(SweepFolder folder) throws IOException, InterruptedException {
    Cluster home;
    List<String> queue;
    try {
      home = cluster.equals(Cluster.LOCAL.configuredName()) ? Cluster.LOCAL : new Cluster(cluster);
      queue = home.queue();
    } catch (IOException e) {
      throw new IOException(
          "cannot tell whether this sweep's Slurm jobs have ended (%s); if they have, remove %s"
              .formatted(e.getMessage(), folder.slurmFolder()),
          e);
    }
    // Slurm gives an id out again in the end, so it alone may be a stranger's.
    if (queue.stream().anyMatch(job -> job.startsWith(id + " ") && job.endsWith("/" + SCRIPT))) {
      throw new IOException(
          "Slurm job %s is still working on %s; wait for it, or stop it with `%s`"
              .formatted(id, folder.root(), Text.shellLine(home.command("scancel", id))));
    }
  }
}
