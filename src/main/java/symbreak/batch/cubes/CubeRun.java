package symbreak.batch.cubes;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import symbreak.batch.cluster.Slurm;
import symbreak.batch.cluster.Submission;
import symbreak.batch.cubes.CubeFolder.Standing;
import symbreak.batch.store.Json;
import symbreak.batch.store.Plan;
import symbreak.batch.store.Text;
import symbreak.engine.process.Clock;
import symbreak.portfolio.cubes.ProgressLine;

/** Solves what a folder lacks of its cubes, here or on a cluster. The caller holds its claim. */
public record CubeRun(CubeFolder folder, CubeCrew crew, long deadline) {
  /** A job array that has settled no cube is likely to fail again. */
  private static final int MOST_FRUITLESS_JOBS = 2;

  private static final long FIRST_WAIT_MILLIS = 250;
  private static final long LONGEST_WAIT_MILLIS = 30_000;
  private static final int TASK_MEMORY_MB = 1024;

  public void locally() throws IOException, InterruptedException {
    Standing standing = begin();
    if (!standing.isDecided()) {
      Submission.requireNoneActive(folder.layout());
      crew.solve(folder, standing.open(false), folder.layout().logFile("local"), deadline);
    }
  }

  /** Waits for the folder's job, or submits one, and submits again the cubes that a job loses. */
  public void on(Slurm slurm, String launcher) throws IOException, InterruptedException {
    Standing standing = begin();
    Optional<Submission> active = Submission.active(folder.layout());
    if (active.isPresent()) {
      Text.note("waiting for job " + active.get().id());
      standing = await(active.get());
    }
    List<Integer> open = standing.open(active.isPresent());
    int fruitless = 0;
    while (!standing.isDecided() && !open.isEmpty() && Clock.now() < deadline) {
      if (fruitless == MOST_FRUITLESS_JOBS) {
        throw new IOException(
            "two jobs in a row have settled no cube; their logs are in "
                + folder.layout().slurmFolder());
      }
      standing = await(submit(slurm, open, launcher));
      List<Integer> lost = standing.open(true);
      fruitless = lost.size() < open.size() ? 0 : fruitless + 1;
      open = lost;
    }
  }

  /** What the folder holds in the end. */
  public Standing conclude() throws IOException {
    Standing standing = folder.standing();
    if (!standing.isDecided()) {
      Text.note(
          Text.count(standing.open(false).size(), "cube")
              + " not refuted; the same command resumes");
    }
    return standing;
  }

  private Standing begin() throws IOException {
    Standing standing = folder.standing();
    int refuted = standing.refuted().cardinality();
    String rest =
        standing.model().isPresent() ? "one has a model" : (standing.cubes() - refuted) + " to run";
    Text.note("%s: %d refuted, %s".formatted(Text.count(standing.cubes(), "cube"), refuted, rest));
    return standing;
  }

  /** Shuffled, since a cube's place in the list, and its place modulo 2^k, tell its hardness. */
  private Submission submit(Slurm slurm, List<Integer> open, String launcher)
      throws IOException, InterruptedException {
    int count = Math.min(open.size(), slurm.mostTasks());
    List<Integer> shuffled = new ArrayList<>(open);
    Collections.shuffle(shuffled, new Random(1));
    List<Function<Path, Json.Stored>> tasks = new ArrayList<>();
    for (int task = 0; task < count; task++) {
      List<Integer> share =
          IntStream.iterate(task, i -> i < open.size(), i -> i + count)
              .mapToObj(shuffled::get)
              .toList();
      String root = folder.layout().root().toAbsolutePath().toString();
      tasks.add(log -> new CubeTask(Plan.FORMAT, root, log.toString(), crew, share));
    }
    List<String> resources = new ArrayList<>(List.of("--cpus-per-task=" + crew.jobs()));
    if (crew.megabytes() > 0) {
      resources.addAll(slurm.memory((long) crew.jobs() * crew.megabytes() + TASK_MEMORY_MB));
    }
    Submission job = slurm.submit(folder.layout(), List.of(launcher, "cubes"), tasks, resources);
    Text.note(
        "submitted job %s with %s for %s; it goes on if this command is stopped"
            .formatted(job.id(), Text.count(count, "task"), Text.count(open.size(), "cube")));
    return job;
  }

  /** The logs are read after the queue, so an answer is never taken for lost. */
  private Standing await(Submission job) throws IOException, InterruptedException {
    long start = Clock.now();
    try (ProgressLine line = new ProgressLine()) {
      while (true) {
        boolean active = job.isActive(folder.layout());
        Standing standing = folder.standing();
        if (active && standing.model().isPresent()) {
          job.cancel(folder.layout());
        }
        if (!active || standing.isDecided() || Clock.now() >= deadline) {
          return standing;
        }
        int refuted = standing.refuted().cardinality();
        line.show(refuted, standing.cubes() - refuted, (double) refuted / standing.cubes());
        long wait = Math.min(FIRST_WAIT_MILLIS + (Clock.now() - start) / 20, LONGEST_WAIT_MILLIS);
        Thread.sleep(Math.max(0, Math.min(wait, deadline - Clock.now())));
      }
    }
  }
}
