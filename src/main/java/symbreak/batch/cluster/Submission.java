package symbreak.batch.cluster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import symbreak.batch.store.SweepFolder;
import symbreak.batch.store.Text;

/**
 * A job array that was submitted for a folder. An id means something only on its cluster, and
 * clusters may share the folder, so both are stored.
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
    Optional<Submission> active = active(folder);
    if (active.isPresent()) {
      Submission job = active.get();
      throw new IOException(
          "Slurm job %s is still working on %s; wait for it, or stop it with `%s`"
              .formatted(
                  job.id, folder.root(), Text.shellLine(job.home().command("scancel", job.id))));
    }
  }

  /** A job of the folder that has not ended. */
  public static Optional<Submission> active(SweepFolder folder)
      throws IOException, InterruptedException {
    for (Path batch : SweepFolder.list(folder.slurmFolder())) {
      if (Files.exists(batch.resolve(FILE))) {
        Submission job = fromReply(Files.readString(batch.resolve(FILE)), "");
        if (job.isActive(folder)) {
          return Optional.of(job);
        }
      }
    }
    return Optional.empty();
  }

  public boolean isActive(SweepFolder folder) throws IOException, InterruptedException {
    List<String> queue;
    try {
      queue = home().queue();
    } catch (IOException e) {
      throw new IOException(
          "cannot tell whether this sweep's Slurm jobs have ended (%s); if they have, remove %s"
              .formatted(e.getMessage(), folder.slurmFolder()),
          e);
    }
    // Slurm gives an id out again in the end, so it alone may be a stranger's.
    return queue.stream().anyMatch(job -> job.startsWith(id + " ") && job.endsWith("/" + SCRIPT));
  }

  /**
   * Cancels the job if it is this very folder's. An old id may by now belong to another folder's
   * job, so the whole path of the script must agree.
   */
  public void cancel(SweepFolder folder) throws IOException, InterruptedException {
    Cluster home = home();
    String ours = id + " " + folder.slurmFolder().toAbsolutePath() + "/";
    if (home.queue().stream().anyMatch(job -> job.startsWith(ours))) {
      home.cancel(id);
    }
  }

  /** In a task of a job array, cancels all its tasks, this one included. */
  public static void cancelOwnArray() throws IOException, InterruptedException {
    String array = System.getenv("SLURM_ARRAY_JOB_ID");
    if (array != null) {
      Cluster.LOCAL.cancel(array);
    }
  }

  private Cluster home() throws IOException, InterruptedException {
    return cluster.equals(Cluster.LOCAL.configuredName()) ? Cluster.LOCAL : new Cluster(cluster);
  }
}
