package symbreak.cli.commands;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import symbreak.batch.cluster.JobRounds;
import symbreak.batch.cluster.Slurm;
import symbreak.batch.counting.CountRun;
import symbreak.batch.counting.CountTask;
import symbreak.batch.store.SweepFolder;
import symbreak.batch.store.Text;
import symbreak.cli.options.UsageException;
import symbreak.cli.options.Values;
import symbreak.engine.process.Backend;
import symbreak.engine.process.Clock;
import symbreak.engine.process.DefaultBackend;
import symbreak.engine.process.Solvers;
import symbreak.engine.process.Threads;
import symbreak.format.smtlib.reading.Input;
import symbreak.portfolio.race.Rules;
import symbreak.session.Settings;
import symbreak.session.counting.Census;
import symbreak.session.counting.Request;
import symbreak.session.counting.Tally;
import symbreak.symmetry.breaking.BreakingOptions;

/**
 * What {@code count} and {@code enumerate} share: the input, the group, and where the work is done.
 */
abstract class CountingCommand implements Callable<Integer>, CountRun.Listener {
  private enum Fixed {
    SIGNS,
    VALUES
  }

  private static final int LISTED_NAMES = 5;

  @Mixin private RunOptions input = new RunOptions();

  @Option(
      names = "--over",
      paramLabel = "TERMS",
      description =
          "What makes a solution; for a CNF, numbers and ranges such as 1-28 (default: all finite variables and tables, or a CNF's c ind or c p show).")
  private @Nullable String over;

  @Option(
      names = "--fix",
      paramLabel = "signs|values",
      split = ",",
      description = "Use only symmetries that leave these in place; repeatable.")
  private List<String> fixed = new ArrayList<>();

  @Option(
      names = "--generators",
      paramLabel = "FILE",
      description =
          "Use the group of these cycles, one generator on each line, as detect prints them.")
  private @Nullable Path generators;

  @Option(
      names = "--symmetry",
      paramLabel = "on|off",
      description = "With off, each model is a class of its own.")
  private String symmetry = "on";

  @Option(
      names = "--budget",
      paramLabel = "UNITS",
      description = "Work units after which the symmetry search stops with what it has.")
  private String budget = Long.toString(BreakingOptions.DEFAULT.budget());

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "Stop after this time, with bounds.")
  private @Nullable String timeout;

  @Option(
      names = "--jobs",
      paramLabel = "N",
      description = "Threads (default: 2 for count, 1 for enumerate and in each Slurm task).")
  private @Nullable String jobs;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Keep the results here. The same command again resumes.")
  private @Nullable Path out;

  @Mixin private SlurmOptions slurm = new SlurmOptions();

  private final long start = Clock.now();
  private volatile boolean groupIsComplete = true;

  /** Tells the user the lines for the classes and the models. */
  abstract void conclude(String classes, String models);

  @Override
  public final Integer call() throws IOException, InterruptedException {
    if (slurm.shard != null) {
      CountTask.run(slurm.shard);
      return 0;
    }
    Optional<Slurm> cluster = slurm.cluster();
    if (cluster.isPresent() && out == null) {
      throw new UsageException("--slurm needs --out DIR");
    }
    int usualJobs = cluster.isPresent() || lists() ? 1 : Rules.DEFAULT_JOBS;
    Settings settings = input.settings(jobs, usualJobs, timeout, symmetry);
    CountRun.Crew crew =
        new CountRun.Crew(
            input.backend == null ? DefaultBackend.name() : input.backend,
            settings.portfolio().jobs(),
            settings.megabytes(),
            Values.whole("--budget", budget, 0, Long.MAX_VALUE));
    Request request = request(settings.portfolio().symmetry());
    long deadline = Clock.after(start, settings.timeoutMillis());
    CountRun run = new CountRun(crew, this);
    Tally tally;
    try (Solvers solvers = new Solvers(Backend.named(crew.backend()), crew.megabytes(), "")) {
      Threads.before(
          deadline,
          "count",
          () -> {
            count(run, request, solvers, cluster.orElse(null), crew);
            return true;
          });
      tally = run.stop();
    }
    report(tally, run.isFinished());
    return 0;
  }

  private void count(
      CountRun run, Request request, Solvers solvers, @Nullable Slurm cluster, CountRun.Crew crew)
      throws IOException, InterruptedException {
    if (out == null) {
      run.inMemory(request, input.name(), solvers);
      return;
    }
    SweepFolder layout = new SweepFolder(out);
    Closeable claim = layout.claim();
    try (claim) {
      JobRounds rounds =
          cluster == null
              ? null
              : new JobRounds(
                  layout,
                  cluster,
                  "part",
                  List.of(SlurmOptions.launcher("count"), "count"),
                  cluster.resourcesFor(crew.jobs(), crew.megabytes()),
                  Clock.NEVER);
      run.inFolder(request, input.name(), solvers, layout, rounds);
    }
  }

  private Request request(boolean withSymmetry) throws IOException {
    List<Fixed> kept =
        fixed.stream().map(word -> Values.choice("--fix", word, Fixed.values())).toList();
    if ((generators == null ? 0 : 1) + (kept.isEmpty() ? 0 : 1) + (withSymmetry ? 0 : 1) > 1) {
      throw new UsageException(
          "--generators, --fix and --symmetry off each choose the group; give one of them");
    }
    return new Request(
        new String(input.bytes(), ISO_8859_1),
        input.queryNumber(),
        over == null ? null : new String(over.getBytes(UTF_8), ISO_8859_1),
        withSymmetry,
        kept.contains(Fixed.SIGNS),
        kept.contains(Fixed.VALUES),
        generators == null ? null : new String(Input.read(generators.toString()), ISO_8859_1));
  }

  @Override
  public void begin(Census census) {
    groupIsComplete = census.space().complete();
    List<String> leftOut = census.leftOut();
    if (!leftOut.isEmpty()) {
      String names =
          String.join(", ", leftOut.subList(0, Math.min(LISTED_NAMES, leftOut.size())))
              + (leftOut.size() > LISTED_NAMES
                  ? " and " + (leftOut.size() - LISTED_NAMES) + " more"
                  : "");
      Text.note(
          "not part of a solution, for having infinitely many values or too many to list: "
              + new String(names.getBytes(ISO_8859_1), UTF_8));
    }
    String kind =
        symmetry.equals("off")
            ? "symmetry is off"
            : generators != null
                ? "generated by " + generators
                : groupIsComplete ? "all symmetries found" : "incomplete";
    Text.note(
        "group of order %s on %s: %s%s"
            .formatted(
                census.groupOrder(),
                Text.count(census.variableNames().size(), "variable"),
                kind,
                fixed.isEmpty() ? "" : ", with " + String.join(" and ", fixed) + " fixed"));
  }

  /** With part of the group, a class may be counted several times, but each model counts once. */
  private void report(Tally tally, boolean finished) {
    boolean whole = finished && !tally.undecided();
    if (!finished) {
      Text.note(
          "the run was cut short, so the figures are lower bounds"
              + (out == null ? "" : "; the same command resumes"));
    } else if (tally.undecided()) {
      Text.note("the backend said unknown of some assignments, so the figures are lower bounds");
    }
    if (!groupIsComplete) {
      Text.note(
          "the group is incomplete, so symmetric solutions may count as different classes; try a larger --budget");
    }
    String classes =
        whole
            ? (groupIsComplete ? "" : "at most ") + tally.classes()
            : "at least " + (groupIsComplete ? tally.classes() : Math.min(1, tally.classes()));
    conclude("classes " + classes, "models " + (whole ? "" : "at least ") + tally.models());
  }
}
