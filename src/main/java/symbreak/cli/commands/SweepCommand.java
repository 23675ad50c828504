package symbreak.cli.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import symbreak.batch.cluster.Shard;
import symbreak.batch.cluster.Slurm;
import symbreak.batch.report.Report;
import symbreak.batch.running.Runner;
import symbreak.batch.running.Selection;
import symbreak.batch.store.RunLimits;
import symbreak.batch.store.SweepFolder;
import symbreak.batch.sweep.Sweep;
import symbreak.cli.options.UsageException;
import symbreak.cli.options.Values;

/** {@code symbreak sweep}. */
@Command(
    name = "sweep",
    description = "Run each file under each configuration. The same command again resumes.",
    mixinStandardHelpOptions = true,
    sortOptions = false,
    abbreviateSynopsis = true)
public final class SweepCommand implements Callable<Integer> {

  @Parameters(
      paramLabel = "DIR",
      description = "Folders of SMT-LIB, CNF, WCNF, OPB and WBO files, or single files.")
  private List<Path> roots = new ArrayList<>();

  @Option(names = "--out", paramLabel = "OUT", description = "Folder for the results (required).")
  private @Nullable Path out;

  @Option(names = "--timeout", paramLabel = "SECONDS", description = "Wall limit (required).")
  private @Nullable String timeout;

  @Option(
      names = "--cpu-limit",
      paramLabel = "SECONDS",
      description = "CPU limit of a run's process tree (default: (lanes + 1) * timeout + 5).")
  private @Nullable String cpuLimit;

  @Option(
      names = "--memory",
      paramLabel = "MB",
      description = "Limit on the resident memory of a run's process tree (default: 8192).")
  private String memory = "8192";

  @Option(
      names = {"--cores", "--jobs"},
      paramLabel = "N",
      description = "The cores that all runs share (default: all).")
  private String cores = Integer.toString(Runtime.getRuntime().availableProcessors());

  @Option(
      names = "--pack",
      description = "Give a run only its own lanes' cores, not the widest configuration's.")
  private boolean packed;

  @Mixin private SweepConfigurations configurations = new SweepConfigurations();

  @Option(
      names = "--logic",
      paramLabel = "LOGIC",
      split = ",",
      description = "Only files that set one of these logics; CNF for DIMACS files.")
  private List<String> logics = new ArrayList<>();

  @Option(names = "--sample", paramLabel = "N", description = "Only a random sample of N files.")
  private String sample = Integer.toString(Integer.MAX_VALUE);

  @Option(names = "--seed", paramLabel = "SEED", description = "Seed of the sample (default: 1).")
  private long seed = 1;

  @Mixin private SlurmOptions slurm = new SlurmOptions();

  @Override
  public Integer call() throws IOException, InterruptedException {
    String launcher = SlurmOptions.launcher("sweep");
    if (slurm.shard != null) {
      Shard.run(slurm.shard, launcher);
      return 0;
    }
    if (roots.isEmpty() || out == null || timeout == null) {
      throw new UsageException("usage: symbreak sweep DIR... --out OUT --timeout SECONDS");
    }
    RunLimits limits =
        new RunLimits(
            Values.positive("--timeout", timeout),
            cpuLimit == null ? null : Values.positive("--cpu-limit", cpuLimit),
            Values.count("--memory", memory));
    Selection selection =
        new Selection(roots, Set.copyOf(logics), Values.count("--sample", sample), seed);
    Sweep sweep =
        new Sweep(
            new SweepFolder(out), selection, configurations.list(), new Runner(launcher, limits));
    Optional<Slurm> cluster = slurm.cluster();
    if (cluster.isPresent()) {
      return ReportCommand.verdict(sweep.submit(cluster.get(), packed));
    }
    Report report = sweep.run(Values.count("--cores", cores), packed);
    report.printSummary(System.out, Report.Options.DEFAULT);
    return ReportCommand.verdict(report);
  }
}
