package symbreak.sweep.cluster;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import symbreak.sweep.running.Runner;
import symbreak.sweep.store.Benchmark;
import symbreak.sweep.store.Configuration;
import symbreak.sweep.store.Json;
import symbreak.sweep.store.Plan;
import symbreak.sweep.store.Results;
import symbreak.sweep.store.SweepFolder;
import symbreak.sweep.store.Text;

/**
 * Submits the missing runs of a sweep as one job array.
 *
 * @param shards the most tasks wanted; the cluster's array size limit may lower it
 * @param options for sbatch; they come after ours and so override them
 */
public record Slurm(int shards, List<String> options) {
  private static final Pattern ARRAY_LIMIT =
      Pattern.compile("(?:MaxArraySize\\s*=\\s*|max_array_tasks=)(\\d+)");
  private static final Pattern JOB_ID = Pattern.compile("^(\\d+)(;.*)?$", Pattern.MULTILINE);
  private static final String JOB_ID_FILE = "job-id";
  private static final int SHARD_MEMORY_MB = 512;
  private static final int SHARD_START_MINUTES = 5;

  /** Returns a message for the user. */
  public String submit(SweepFolder folder, Results results, String launcher)
      throws IOException, InterruptedException {
    Plan plan = results.plan();
    Map<Benchmark, List<Configuration>> missing = results.missing();
    List<List<Shard.Item>> tasks = deal(missing, Math.min(shards, arrayLimit()));
    int cores =
        missing.values().stream()
            .flatMap(List::stream)
            .mapToInt(Configuration::lanes)
            .max()
            .orElseThrow();
    Path batch = newBatchFolder(folder);
    for (int task = 0; task < tasks.size(); task++) {
      Path log = folder.logFile("slurm-" + batch.getFileName() + "-" + task).toAbsolutePath();
      Shard.Work work =
          new Shard.Work(
              Plan.FORMAT,
              log.toString(),
              cores,
              plan.limits(),
              plan.configurations(),
              tasks.get(task));
      Files.writeString(batch.resolve(task + ".json"), Json.line(work));
    }
    Path script = batch.resolve("job.sh");
    String start = Text.shellLine(List.of(launcher, "sweep", "--shard", batch + "/"));
    Files.writeString(
        script, "#!/bin/sh\nSYMBREAK_NO_REBUILD=1 exec " + start + "$SLURM_ARRAY_TASK_ID.json\n");

    List<String> command = new ArrayList<>(List.of("sbatch", "--parsable", "--job-name=symbreak"));
    command.add("--array=0-" + (tasks.size() - 1));
    command.add("--output=" + batch.toString().replace("%", "%%") + "/%a.log");
    command.addAll(resources(plan, tasks, cores));
    command.addAll(options);
    command.add(script.toString());
    String reply = call(command);
    Matcher id = JOB_ID.matcher(reply);
    if (!id.find()) {
      throw new IOException("sbatch gave no job id: " + reply.strip());
    }
    Files.writeString(batch.resolve(JOB_ID_FILE), id.group(1));
    return "submitted job %s with %s; `symbreak report %s` shows what has finished"
        .formatted(
            id.group(1),
            Text.count(tasks.size(), "task"),
            Text.shellLine(List.of(folder.root().toString())));
  }

  /** Runs that are still queued have no result yet, so starting now would do them twice. */
  public static void requireNoActiveJob(SweepFolder folder)
      throws IOException, InterruptedException {
    List<String> ours = new ArrayList<>();
    for (Path batch : SweepFolder.list(folder.slurmFolder())) {
      if (Files.exists(batch.resolve(JOB_ID_FILE))) {
        ours.add(Files.readString(batch.resolve(JOB_ID_FILE)));
      }
    }
    if (ours.isEmpty()) {
      return;
    }
    try {
      ours.retainAll(call(List.of("squeue", "--me", "--noheader", "--format=%F")).lines().toList());
    } catch (IOException e) {
      throw new IOException(
          "cannot tell whether this sweep's Slurm jobs have ended (%s); if they have, remove %s"
              .formatted(e.getMessage(), folder.slurmFolder()),
          e);
    }
    if (!ours.isEmpty()) {
      throw new IOException(
          "Slurm job %1$s is still working on %2$s; wait for it, or stop it with `scancel %1$s`"
              .formatted(ours.get(0), folder.root()));
    }
  }

  /**
   * Round robin spreads hard families over the tasks. A file's runs stay together, so that they are
   * compared on one node.
   */
  private static List<List<Shard.Item>> deal(
      Map<Benchmark, List<Configuration>> missing, int limit) {
    List<List<Shard.Item>> tasks = new ArrayList<>();
    int dealt = 0;
    for (Map.Entry<Benchmark, List<Configuration>> entry : missing.entrySet()) {
      if (dealt < limit) {
        tasks.add(new ArrayList<>());
      }
      List<String> names = entry.getValue().stream().map(Configuration::name).toList();
      tasks.get(dealt++ % limit).add(new Shard.Item(entry.getKey(), names));
    }
    return tasks;
  }

  /** Enough for the longest task even if every run reaches its limits. */
  private List<String> resources(Plan plan, List<List<Shard.Item>> tasks, int cores) {
    int runs =
        tasks.stream()
            .mapToInt(items -> items.stream().mapToInt(item -> item.configs().size()).sum())
            .max()
            .orElseThrow();
    double seconds = runs * (plan.limits().wallSeconds() + 2 * Runner.GRACE_SECONDS);
    int narrowest =
        plan.configurations().stream().mapToInt(Configuration::lanes).min().orElseThrow();
    List<String> resources = new ArrayList<>();
    resources.add("--cpus-per-task=" + cores);
    resources.add("--time=" + ((long) Math.ceil(seconds / 60) + SHARD_START_MINUTES));
    // sbatch refuses --mem beside --mem-per-cpu.
    if (options.stream().noneMatch(option -> option.startsWith("--mem-per-"))) {
      resources.add("--mem=" + (cores / narrowest * plan.limits().memoryMb() + SHARD_MEMORY_MB));
    }
    return resources;
  }

  private static Path newBatchFolder(SweepFolder folder) throws IOException {
    for (int number = 1; ; number++) {
      Path batch = folder.slurmFolder().resolve(Integer.toString(number)).toAbsolutePath();
      if (!Files.exists(batch)) {
        return Files.createDirectories(batch);
      }
    }
  }

  private static int arrayLimit() throws IOException, InterruptedException {
    int limit =
        ARRAY_LIMIT
            .matcher(call(List.of("scontrol", "show", "config")))
            .results()
            .mapToInt(match -> Integer.parseInt(match.group(1)))
            .min()
            .orElse(0);
    if (limit == 0) {
      throw new IOException("this cluster does not allow job arrays (MaxArraySize)");
    }
    return limit;
  }

  private static String call(List<String> command) throws IOException, InterruptedException {
    Process process;
    try {
      process = new ProcessBuilder(command).redirectErrorStream(true).start();
    } catch (IOException e) {
      throw new IOException("Slurm's " + command.get(0) + " is not on PATH", e);
    }
    process.getOutputStream().close();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(command.get(0) + " failed: " + output.strip().replace('\n', ' '));
    }
    return output;
  }
}
