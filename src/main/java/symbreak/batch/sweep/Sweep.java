package symbreak.batch.sweep;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import symbreak.batch.cluster.Slurm;
import symbreak.batch.cluster.Submission;
import symbreak.batch.report.Report;
import symbreak.batch.report.ResultsCsv;
import symbreak.batch.running.LimitedProcess;
import symbreak.batch.running.ProgressDisplay;
import symbreak.batch.running.Runner;
import symbreak.batch.running.Scheduler;
import symbreak.batch.running.Selection;
import symbreak.batch.store.Configuration;
import symbreak.batch.store.Json;
import symbreak.batch.store.Plan;
import symbreak.batch.store.ResultLog;
import symbreak.batch.store.Results;
import symbreak.batch.store.SweepFolder;
import symbreak.batch.store.Text;
import symbreak.engine.process.DefaultBackend;

/** Runs, or submits, whatever a folder lacks of each file under each configuration. */
public record Sweep(
    SweepFolder folder, Selection selection, List<Configuration> configurations, Runner runner) {

  /** Runs on this machine. Packed runs hold only the cores of their own lanes. */
  public Report run(int cores, boolean packed) throws IOException, InterruptedException {
    Plan plan = plan();
    for (Configuration configuration : configurations) {
      if (configuration.lanes() > cores) {
        Text.note(configuration.name() + " has more lanes than the sweep has cores; it runs alone");
      }
    }
    Closeable claim = folder.claim();
    try (claim) {
      Results results = adopt(plan);
      Set<String> shouted = new HashSet<>();
      try (ResultLog log = new ResultLog(folder.logFile("local"));
          ProgressDisplay progress = new ProgressDisplay(results.missingCount())) {
        Scheduler.Sink sink =
            (run, result) -> {
              log.append(result);
              results.add(result.slim());
              ResultsCsv.append(folder.csvFile(), run.benchmark(), result);
              progress.step(result);
              results
                  .row(run.benchmark())
                  .disagreement()
                  .filter(message -> shouted.add(result.file()))
                  .ifPresent(progress::shout);
            };
        new Scheduler(runner, cores, plan.share(packed)).run(results.missing(), sink);
      }
      ResultsCsv.write(folder.csvFile(), results);
      return new Report(folder, results);
    }
  }

  /** Submits a job array, and returns the state before it. */
  public Report submit(Slurm slurm, boolean packed) throws IOException, InterruptedException {
    Plan plan = plan();
    Closeable claim = folder.claim();
    try (claim) {
      Results results = adopt(plan);
      Text.note(
          results.missingCount() == 0
              ? "nothing to submit"
              : slurm.submit(folder, results, plan.share(packed), runner.launcher()));
      return new Report(folder, results);
    }
  }

  private Plan plan() throws IOException, InterruptedException {
    LimitedProcess.requireLinux();
    List<Configuration> identified = new ArrayList<>();
    String z3 = defaultBackend();
    for (Configuration configuration : configurations) {
      identified.add(runner.identify(configuration.withDefaultBackend(z3)));
    }
    return new Plan(Plan.FORMAT, runner.limits(), identified, selection.read());
  }

  /** A resumed sweep keeps its solver, whatever has come onto PATH since. */
  private String defaultBackend() throws IOException {
    List<Configuration> earlier =
        Files.exists(folder.planFile()) && !DefaultBackend.isOverridden()
            ? folder.readPlan().configurations()
            : List.of();
    return earlier.stream()
        .filter(one -> !one.external())
        .findFirst()
        .map(Configuration::defaultBackend)
        .orElseGet(DefaultBackend::name);
  }

  /** Makes the plan the folder's own, and finds what is done of it. */
  private Results adopt(Plan plan) throws IOException, InterruptedException {
    if (Files.exists(folder.cubesFile())) {
      throw new IOException(folder.root() + " holds a run on cubes; choose another --out");
    }
    if (Files.exists(folder.countFile())) {
      throw new IOException(folder.root() + " holds a count; choose another --out");
    }
    Submission.requireNoneActive(folder);
    if (Files.exists(folder.planFile())) {
      Changes.between(folder.readPlan(), plan).forEach(Text::note);
    }
    Results results = new Results(plan, folder.readResults(Text::note));
    SweepFolder.replace(folder.planFile(), Json.line(plan));
    ResultsCsv.write(folder.csvFile(), results);
    int missing = results.missingCount();
    Text.note(
        "%s by %s: %d done, %d to run"
            .formatted(
                Text.count(plan.files().size(), "file"),
                Text.count(plan.configurations().size(), "configuration"),
                plan.runCount() - missing,
                missing));
    return results;
  }
}
