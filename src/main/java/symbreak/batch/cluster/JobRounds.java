package symbreak.batch.cluster;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import symbreak.batch.store.Json;
import symbreak.batch.store.SweepFolder;
import symbreak.batch.store.Text;
import symbreak.engine.process.Clock;
import symbreak.engine.process.Threads;
import symbreak.portfolio.cubes.ProgressLine;

/**
 * Has a cluster settle the numbered pieces of a folder. It waits for the folder's job array, or
 * submits one, and submits again the pieces that an array loses.
 *
 * @param noun the word for a piece
 * @param program what a task runs, before {@code --shard}
 */
public record JobRounds(
    SweepFolder folder,
    Slurm slurm,
    String noun,
    List<String> program,
    List<String> resources,
    long deadline) {
  /** A job array that has settled nothing is likely to fail again. */
  private static final int MOST_FRUITLESS_JOBS = 2;

  private static final long FIRST_WAIT_MILLIS = 250;
  private static final long LONGEST_WAIT_MILLIS = 30_000;

  /** What the folder's logs say. */
  public interface State {
    boolean isDecided();

    /** Whether the tasks that are still at work can be cancelled. */
    boolean isMoot();

    /** The pieces that are not settled; or only those of them that have no answer at all. */
    List<Integer> open(boolean lostOnly);

    void showOn(ProgressLine line);
  }

  /** {@code task} gives the stored work for a share of the pieces and the path of its log. */
  public void run(Threads.Work<State> logs, BiFunction<List<Integer>, Path, Json.Stored> task)
      throws IOException, InterruptedException {
    Optional<Submission> active = Submission.active(folder);
    active.ifPresent(job -> Text.note("waiting for job " + job.id()));
    State state = active.isPresent() ? await(active.get(), logs) : logs.call();
    List<Integer> open = state.open(active.isPresent());
    int fruitless = 0;
    while (!state.isDecided() && !open.isEmpty() && Clock.now() < deadline) {
      if (fruitless == MOST_FRUITLESS_JOBS) {
        throw new IOException(
            "two jobs in a row have settled no "
                + noun
                + "; their logs are in "
                + folder.slurmFolder());
      }
      state = await(submit(open, task), logs);
      List<Integer> lost = state.open(true);
      fruitless = lost.size() < open.size() ? 0 : fruitless + 1;
      open = lost;
    }
  }

  /** Shuffled, since a piece's place in the list, and its place modulo 2^k, tell its hardness. */
  private Submission submit(List<Integer> open, BiFunction<List<Integer>, Path, Json.Stored> task)
      throws IOException, InterruptedException {
    int count = Math.min(open.size(), slurm.mostTasks());
    List<Integer> shuffled = new ArrayList<>(open);
    Collections.shuffle(shuffled, new Random(1));
    List<Function<Path, Json.Stored>> tasks = new ArrayList<>();
    for (int number = 0; number < count; number++) {
      List<Integer> share =
          IntStream.iterate(number, i -> i < open.size(), i -> i + count)
              .mapToObj(shuffled::get)
              .toList();
      tasks.add(log -> task.apply(share, log));
    }
    Submission job = slurm.submit(folder, program, tasks, resources);
    Text.note(
        "submitted job %s with %s for %s; it goes on if this command is stopped"
            .formatted(job.id(), Text.count(count, "task"), Text.count(open.size(), noun)));
    return job;
  }

  /** The logs are read after the queue, so an answer is never taken for lost. */
  private State await(Submission job, Threads.Work<State> logs)
      throws IOException, InterruptedException {
    long start = Clock.now();
    try (ProgressLine line = new ProgressLine()) {
      while (true) {
        boolean active = job.isActive(folder);
        State state = logs.call();
        if (active && state.isMoot()) {
          job.cancel(folder);
        }
        if (!active || state.isDecided() || Clock.now() >= deadline) {
          return state;
        }
        state.showOn(line);
        long wait = Math.min(FIRST_WAIT_MILLIS + (Clock.now() - start) / 20, LONGEST_WAIT_MILLIS);
        Thread.sleep(Math.max(0, Math.min(wait, deadline - Clock.now())));
      }
    }
  }
}
