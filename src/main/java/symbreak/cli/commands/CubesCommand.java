package symbreak.cli.commands;

import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.objects.ObjectArrayList;
import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import symbreak.batch.cluster.Slurm;
import symbreak.batch.cubes.CubeCrew;
import symbreak.batch.cubes.CubeFile;
import symbreak.batch.cubes.CubeFolder;
import symbreak.batch.cubes.CubeRun;
import symbreak.batch.cubes.CubeTask;
import symbreak.batch.store.SweepFolder;
import symbreak.cli.options.BreakingFlags;
import symbreak.cli.options.IdleFlags;
import symbreak.cli.options.UsageException;
import symbreak.cli.options.Values;
import symbreak.engine.process.Clock;
import symbreak.engine.process.Status;
import symbreak.engine.process.Threads;
import symbreak.format.smtlib.Checks;
import symbreak.logic.term.Declined;
import symbreak.portfolio.Portfolio;
import symbreak.portfolio.cubes.Conquest;
import symbreak.portfolio.race.Rules;
import symbreak.portfolio.race.Statistics;
import symbreak.session.Settings;
import symbreak.session.cnf.SolutionLines;
import symbreak.session.smt.Transcript;
import symbreak.symmetry.breaking.BreakingOptions;
import symbreak.symmetry.orbits.Cube;
import symbreak.symmetry.orbits.Splitter;

/** {@code symbreak cubes}. */
@Command(
    name = "cubes",
    description = "Split the input into cases, leaving out symmetric ones; with --out, solve them.",
    mixinStandardHelpOptions = true,
    sortOptions = false,
    abbreviateSynopsis = true)
final class CubesCommand implements Callable<Integer> {
  private static final int LISTED_CUBES = 100;
  private static final int CLUSTER_CUBES = 1000;

  @Mixin private RunOptions input = new RunOptions();

  @Option(
      names = "--prefix",
      paramLabel = "TERMS",
      description = "The finite-domain terms to assign; variable numbers for a CNF.")
  private @Nullable String prefix;

  @Option(
      names = "--count",
      paramLabel = "N",
      description = "Choose a prefix with at least N cubes (default: 100, with --slurm 1000).")
  private @Nullable String count;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Solve the cubes and keep the results here. The same command again resumes.")
  private @Nullable Path out;

  @Option(
      names = "--jobs",
      paramLabel = "N",
      description = "Solvers at one time (default: 2, and 1 in each Slurm task).")
  private @Nullable String jobs;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "Answer unknown after this time.")
  private @Nullable String timeout;

  @Option(names = "--symmetry", paramLabel = "on|off", description = "With off, use no symmetry.")
  private @Nullable String symmetry;

  @Option(names = "--sat-exit-codes", description = "Exit with 10 for sat and 20 for unsat.")
  private boolean satExitCodes;

  @Option(names = "--stats", description = "Report sizes and the time on standard error.")
  private boolean stats;

  @Mixin private SlurmOptions slurm = new SlurmOptions();
  @Mixin private BreakingFlags breaking = new BreakingFlags();

  private final long start = Clock.now();
  private final Map<String, Object> statistics = Collections.synchronizedMap(new LinkedHashMap<>());

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (slurm.shard != null) {
      CubeTask.run(slurm.shard);
      return 0;
    }
    Optional<Slurm> cluster = slurm.cluster();
    if (prefix != null && count != null) {
      throw new UsageException("--prefix and --count exclude each other");
    }
    if (out == null
        && (cluster.isPresent()
            || input.backend != null
            || jobs != null
            || timeout != null
            || input.memory != null)) {
      throw new UsageException("--slurm, --backend, --jobs, --timeout and --memory need --out DIR");
    }
    IdleFlags.ofDetection(breaking, Portfolio.CUBES);
    if (out == null && satExitCodes) {
      IdleFlags.warn("--sat-exit-codes", "without --out the cubes are listed, and not solved");
    }
    int usualJobs = cluster.isPresent() ? 1 : Rules.DEFAULT_JOBS;
    Settings settings = input.settings(jobs, usualJobs, timeout, symmetry);
    BreakingOptions options = Splitter.options(breaking.options(), settings.portfolio().symmetry());
    int number = input.queryNumber();
    int usual =
        cluster.isPresent()
            ? CLUSTER_CUBES
            : Math.max(LISTED_CUBES, Conquest.cubesFor(settings.rules().jobs()));
    int wanted = count == null ? usual : Values.count("--count", count);
    byte[] bytes = input.bytes();
    CubeFile problem =
        CubeFile.read(
            bytes,
            input.name(),
            all ->
                number > 0
                    ? Checks.numbered(all, number)
                    : out == null ? Checks.last(all) : Checks.only(all));

    if (out == null) {
      return list(problem, cubes(problem, options, wanted));
    }
    CubeCrew crew =
        new CubeCrew(
            input.backend == null ? problem.usualBackend() : input.backend,
            settings.rules().jobs(),
            settings.megabytes(),
            options);
    crew.requireAbleToSolve(problem);
    String text = new String(bytes, StandardCharsets.ISO_8859_1);
    CubeFolder.Request request =
        new CubeFolder.Request(text, number, choices(wanted, settings.portfolio().symmetry()));
    long deadline = Clock.after(start, settings.timeoutMillis());
    SweepFolder layout = new SweepFolder(out);
    Closeable claim = layout.claim();
    try (claim) {
      if (CubeFolder.isEmpty(layout)) {
        Optional<List<Cube>> made =
            Threads.before(
                deadline, "cubes", () -> new ObjectArrayList<>(cubes(problem, options, wanted)));
        if (made.isEmpty()) {
          System.err.println("symbreak: the time ran out before all cubes were made");
          return answer(problem, Status.UNKNOWN, "");
        }
        CubeFolder.fill(layout, request, problem, made.get());
      }
      CubeRun run = new CubeRun(CubeFolder.open(layout, request), crew, deadline);
      if (cluster.isPresent()) {
        run.on(cluster.get(), SlurmOptions.launcher("cubes"));
      } else {
        run.locally();
      }
      CubeFolder.Standing standing = run.conclude();
      statistics.put("cubes", standing.cubes());
      return answer(problem, standing.status(), standing.model().orElse(""));
    }
  }

  /** The options that were given to choose the cubes. */
  private List<String> choices(int wanted, boolean withSymmetry) {
    List<String> given = new ArrayList<>();
    if (prefix != null || count != null) {
      given.add(prefix != null ? "--prefix " + prefix : "--count " + wanted);
    }
    if (!withSymmetry) {
      given.add("--symmetry off");
    }
    return given;
  }

  private int answer(CubeFile problem, Status status, String model) {
    SolutionLines lines = satExitCodes ? SolutionLines.COMPETITION : SolutionLines.Z3;
    boolean read = print(problem.answer(status, model, lines));
    return conclude(read ? lines.exitCode(status) : Transcript.BROKEN_PIPE);
  }

  private int list(CubeFile problem, Iterator<Cube> cubes) {
    long listed = 0;
    for (; cubes.hasNext(); listed++) {
      if (!print(problem.line(cubes.next()))) {
        return Transcript.BROKEN_PIPE;
      }
    }
    if (listed == 0) {
      System.err.println("symbreak: propagation refutes every cube, so there is no model");
    }
    statistics.put("cubes", listed);
    return conclude(0);
  }

  private Iterator<Cube> cubes(CubeFile problem, BreakingOptions options, int wanted) {
    Cube named =
        prefix == null ? new Cube(problem.query(), IntList.of(), true) : named(problem, prefix);
    Splitter splitter = new Splitter(Cube.whole(named.query()), options);
    statistics.put("group-order", splitter.analysis().groupOrder());
    return prefix == null ? splitter.split(wanted) : splitter.split(named.literals());
  }

  private static Cube named(CubeFile problem, String text) {
    try {
      String bytes = new String(text.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
      return problem.parse(problem.prefix(bytes));
    } catch (Declined e) {
      throw new UsageException("--prefix: " + e.getMessage());
    }
  }

  /** Says whether anybody is still reading. */
  private static boolean print(String text) {
    System.out.writeBytes(text.getBytes(StandardCharsets.ISO_8859_1));
    return !System.out.checkError();
  }

  private int conclude(int exitCode) {
    if (stats) {
      statistics.put("total-seconds", Statistics.seconds(Clock.now() - start));
      statistics.forEach((key, value) -> System.err.println("; symbreak " + key + " " + value));
    }
    return exitCode;
  }
}
