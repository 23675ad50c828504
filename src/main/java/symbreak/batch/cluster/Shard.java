package symbreak.batch.cluster;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import symbreak.batch.running.ProgressDisplay;
import symbreak.batch.running.Runner;
import symbreak.batch.running.Scheduler;
import symbreak.batch.store.Benchmark;
import symbreak.batch.store.Configuration;
import symbreak.batch.store.Json;
import symbreak.batch.store.Plan;
import symbreak.batch.store.ResultLog;
import symbreak.batch.store.Results;
import symbreak.batch.store.RunLimits;

/**
 * The work of one task of a job array. It has a log of its own, since appends from several machines
 * to one file can overwrite each other on NFS.
 */
public final class Shard {
  /** A file and the names of the configurations that it lacks. */
  record Item(Benchmark benchmark, List<String> configs) {}

  /** The stored form; {@code log} is an absolute path. */
  record Work(
      int format,
      String log,
      int cores,
      int share,
      RunLimits limits,
      List<Configuration> configurations,
      List<Item> items)
      implements Json.Stored {}

  private Shard() {}

  /** Carries out a stored shard. If Slurm starts the task again, it goes on where it stopped. */
  public static void run(Path file, String launcher) throws IOException, InterruptedException {
    Work work = Json.read(file, Work.class);
    Runner runner = new Runner(launcher, work.limits());
    for (Configuration planned : work.configurations()) {
      String version = runner.identify(planned).version();
      if (!version.equals(planned.version())) {
        throw new IOException(
            "%s is \"%s\" on this node, but was submitted as \"%s\""
                .formatted(planned.name(), version, planned.version()));
      }
    }
    Path logFile = Path.of(work.log());
    try (ResultLog log = new ResultLog(logFile)) {
      Plan plan = new Plan(Plan.FORMAT, work.limits(), work.configurations(), List.of());
      Results done = new Results(plan, ResultLog.read(logFile, System.err::println));
      Map<Benchmark, List<Configuration>> left = new LinkedHashMap<>();
      for (Item item : work.items()) {
        left.put(
            item.benchmark(),
            work.configurations().stream()
                .filter(c -> item.configs().contains(c.name()))
                .filter(c -> done.find(item.benchmark(), c).isEmpty())
                .toList());
      }
      int total = left.values().stream().mapToInt(List::size).sum();
      try (ProgressDisplay progress = new ProgressDisplay(total)) {
        Scheduler.Sink sink =
            (run, result) -> {
              log.append(result);
              progress.step(result);
            };
        new Scheduler(runner, work.cores(), work.share()).run(left, sink);
      }
    }
  }
}
