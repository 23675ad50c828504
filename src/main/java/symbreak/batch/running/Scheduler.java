package symbreak.batch.running;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import symbreak.batch.store.Benchmark;
import symbreak.batch.store.Configuration;
import symbreak.batch.store.PlannedRun;
import symbreak.batch.store.RunResult;

/**
 * Keeps as many runs going as there are cores for.
 *
 * @param share the cores that a run holds even if it has fewer lanes
 */
public record Scheduler(Runner runner, int cores, int share) {
  private static final int FILES_PER_CORE_IN_A_BLOCK = 16;

  /** Takes results as they finish, on the scheduling thread. */
  public interface Sink {
    void accept(PlannedRun run, RunResult result) throws IOException;
  }

  private record Finished(PlannedRun run, RunResult result) {}

  public void run(Map<Benchmark, List<Configuration>> work, Sink sink)
      throws IOException, InterruptedException {
    List<PlannedRun> runs = order(work);
    ExecutorService threads = Executors.newCachedThreadPool();
    CompletionService<Finished> finishing = new ExecutorCompletionService<>(threads);
    try {
      int free = cores;
      int started = 0;
      while (started < runs.size() || free < cores) {
        if (started < runs.size() && width(runs.get(started)) <= free) {
          PlannedRun run = runs.get(started++);
          free -= width(run);
          finishing.submit(() -> new Finished(run, runner.run(run)));
        } else {
          Finished finished = finishing.take().get();
          free += width(finished.run());
          sink.accept(finished.run(), finished.result());
        }
      }
    } catch (ExecutionException e) {
      if (e.getCause() instanceof IOException cause) {
        throw cause;
      }
      throw new IllegalStateException(e.getCause());
    } finally {
      threads.shutdownNow();
    }
  }

  /** A run with more lanes than there are cores gets the machine to itself. */
  private int width(PlannedRun run) {
    return Math.min(Math.max(run.configuration().lanes(), share), cores);
  }

  /**
   * Runs of equal width go together, which leaves few cores idle. Doing so block by block means
   * that an unfinished sweep already has files to compare.
   */
  private List<PlannedRun> order(Map<Benchmark, List<Configuration>> work) {
    List<PlannedRun> runs = new ArrayList<>();
    int files = 0;
    int blockStart = 0;
    for (Map.Entry<Benchmark, List<Configuration>> entry : work.entrySet()) {
      entry
          .getValue()
          .forEach(configuration -> runs.add(new PlannedRun(entry.getKey(), configuration)));
      files++;
      if (files % (FILES_PER_CORE_IN_A_BLOCK * (long) cores) == 0 || files == work.size()) {
        runs.subList(blockStart, runs.size()).sort(Comparator.comparingInt(this::width).reversed());
        blockStart = runs.size();
      }
    }
    return runs;
  }
}
