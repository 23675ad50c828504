package symbreak.batch.cluster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import symbreak.batch.running.Runner;
import symbreak.batch.store.Benchmark;
import symbreak.batch.store.Configuration;
import symbreak.batch.store.Json;
import symbreak.batch.store.Plan;
import symbreak.batch.store.Results;
import symbreak.batch.store.SweepFolder;
import symbreak.batch.store.Text;

/**
 * Submits job arrays, such as that of the missing runs of a sweep.
 *
 * @param shards the most tasks wanted; the cluster's array size limit may lower it
 * @param options for sbatch; they come after ours and so override them
 */
public record Slurm(int shards, List<String> options) {
  private static final Pattern CLUSTERS_OPTION =
      Pattern.compile("(?:^|\0)(?:-M\0?|--clusters?[=\0])([^\0]+)");
  private static final int SHARD_MEMORY_MB = 512;
  private static final int TASK_MEMORY_MB = 1024;
  private static final int SHARD_START_MINUTES = 5;

  /** Each task gives its work for the path of its log, and runs {@code program --shard} on it. */
  public Submission submit(
      SweepFolder folder,
      List<String> program,
      List<Function<Path, Json.Stored>> tasks,
      List<String> resources)
      throws IOException, InterruptedException {
    String localCluster = Cluster.LOCAL.configuredName();
    Path batch = newBatchFolder(folder);
    for (int task = 0; task < tasks.size(); task++) {
      Path log = folder.logFile("slurm-" + batch.getFileName() + "-" + task).toAbsolutePath();
      Files.writeString(batch.resolve(task + ".json"), Json.line(tasks.get(task).apply(log)));
    }
    Path script = batch.resolve(Submission.SCRIPT);
    String start = Text.shellLine(program) + " " + Text.shellLine(List.of("--shard", batch + "/"));
    Files.writeString(
        script, "#!/bin/sh\nSYMBREAK_NO_REBUILD=1 exec " + start + "$SLURM_ARRAY_TASK_ID.json\n");

    List<String> command = new ArrayList<>(List.of("sbatch", "--parsable", "--job-name=symbreak"));
    command.add("--array=0-" + (tasks.size() - 1));
    command.add("--output=" + batch.toString().replace("%", "%%") + "/%a.log");
    command.addAll(resources);
    command.addAll(options);
    command.add(script.toString());
    // sbatch gets the user's environment whole.
    Submission job = Submission.fromReply(Cluster.call(new ProcessBuilder(command)), localCluster);
    job.store(batch);
    return job;
  }

  /** The options for a task with so many solvers, each of which may have a limit on its memory. */
  public List<String> resourcesFor(int jobs, int megabytes) {
    List<String> resources = new ArrayList<>(List.of("--cpus-per-task=" + jobs));
    if (megabytes > 0) {
      resources.addAll(memory((long) jobs * megabytes + TASK_MEMORY_MB));
    }
    return resources;
  }

  /** The options that ask for so much memory. sbatch refuses --mem beside --mem-per-cpu. */
  private List<String> memory(long megabytes) {
    boolean asked = options.stream().anyMatch(option -> option.startsWith("--mem-per-"));
    return asked ? List.of() : List.of("--mem=" + megabytes);
  }

  /** Submits a sweep, and returns a message for the user. */
  public String submit(SweepFolder folder, Results results, int share, String launcher)
      throws IOException, InterruptedException {
    Plan plan = results.plan();
    List<List<Shard.Item>> dealt = deal(results.missing(), mostTasks());
    int cores = plan.mostLanes();
    List<Function<Path, Json.Stored>> tasks = new ArrayList<>();
    for (List<Shard.Item> items : dealt) {
      tasks.add(
          log ->
              new Shard.Work(
                  Plan.FORMAT,
                  log.toString(),
                  cores,
                  share,
                  plan.limits(),
                  plan.configurations(),
                  items));
    }
    Submission job =
        submit(folder, List.of(launcher, "sweep"), tasks, resources(plan, dealt, cores, share));
    return "submitted job %s with %s; `symbreak report %s` shows what has finished"
        .formatted(
            job.id(),
            Text.count(tasks.size(), "task"),
            Text.shellLine(List.of(folder.root().toString())));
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
  private List<String> resources(Plan plan, List<List<Shard.Item>> tasks, int cores, int share) {
    int runs =
        tasks.stream()
            .mapToInt(items -> items.stream().mapToInt(item -> item.configs().size()).sum())
            .max()
            .orElseThrow();
    double seconds = runs * (plan.limits().wallSeconds() + 2 * Runner.GRACE_SECONDS);
    List<String> resources = new ArrayList<>();
    resources.add("--cpus-per-task=" + cores);
    resources.add("--time=" + ((long) Math.ceil(seconds / 60) + SHARD_START_MINUTES));
    resources.addAll(memory(cores / share * plan.limits().memoryMb() + SHARD_MEMORY_MB));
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

  /** The shards, within the limit of each cluster among which sbatch may choose. */
  public int mostTasks() throws IOException, InterruptedException {
    String names =
        System.getenv()
            .getOrDefault("SBATCH_CLUSTERS", System.getenv().getOrDefault("SLURM_CLUSTERS", ""));
    Matcher option = CLUSTERS_OPTION.matcher(String.join("\0", options));
    while (option.find()) {
      names = option.group(1);
    }
    int limit = shards;
    for (String name : names.split(",", -1)) {
      limit =
          Math.min(limit, (name.equals("all") ? Cluster.LOCAL : new Cluster(name)).arrayLimit());
    }
    return limit;
  }
}
