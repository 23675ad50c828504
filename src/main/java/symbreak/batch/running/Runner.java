package symbreak.batch.running;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.codec.digest.DigestUtils;
import symbreak.batch.running.LimitedProcess.Usage;
import symbreak.batch.store.Benchmark;
import symbreak.batch.store.Configuration;
import symbreak.batch.store.Outcome;
import symbreak.batch.store.Plan;
import symbreak.batch.store.PlannedRun;
import symbreak.batch.store.RunLimits;
import symbreak.batch.store.RunResult;
import symbreak.format.smtlib.reading.Input;
import symbreak.logic.term.Declined;
import symbreak.session.smt.Session;

/** Carries out single runs and judges how they ended. The launcher is the symbreak command. */
public record Runner(String launcher, RunLimits limits) {
  /** symbreak stops itself at the limit and gets this long to print its statistics. */
  public static final double GRACE_SECONDS = 3;

  /** Solvers that were told the limit give up about this much before it. */
  private static final double EARLY_SECONDS = 0.1;

  private static final Pattern VERSION_NUMBER = Pattern.compile("\\d\\.\\d");
  private static final int COMMAND_NOT_RUNNABLE = 126;
  private static final int COMMAND_NOT_FOUND = 127;
  private static final int SIGNALLED = 128;
  private static final long SIGNAL_DELAY_MILLIS = 2000;
  private static final Usage NOTHING = new Usage(0, 0, 0, 0);

  /** Asks for the solver's version, which also shows before any run that it can start. */
  public Configuration identify(Configuration configuration)
      throws IOException, InterruptedException {
    List<String> versions = new CopyOnWriteArrayList<>();
    // symbreak names itself and each of its solvers, a line each.
    int wanted = configuration.external() ? 1 : Integer.MAX_VALUE;
    SolverOutput complaints = new SolverOutput(0);
    Usage usage =
        new LimitedProcess(
                new RunLimits(configuration.external() ? 3 : 120, null, Long.MAX_VALUE),
                line -> {
                  if (versions.size() < wanted && VERSION_NUMBER.matcher(line).find()) {
                    versions.add(line);
                  }
                },
                complaints::stderr)
            .run(configuration.command(launcher, limits, "--version"), "");
    int code = usage.exitCode();
    if (configuration.external()
        ? code == COMMAND_NOT_RUNNABLE || code == COMMAND_NOT_FOUND
        : code != 0) {
      throw new IOException(
          "configuration " + configuration.name() + " cannot start: " + complaints.message());
    }
    return configuration.withVersion(code == 0 ? String.join("; ", versions) : "");
  }

  RunResult run(PlannedRun run) throws IOException, InterruptedException {
    Benchmark file = run.benchmark();
    if (!file.problem().isEmpty()) {
      return unreadable(run, file.sha256(), file.problem());
    }
    Path path = Path.of(file.path());
    String sha256;
    try {
      // The file may have changed while the run was queued. The result is filed under what ran.
      sha256 = new DigestUtils("SHA-256").digestAsHex(path);
    } catch (IOException e) {
      return unreadable(run, "", BenchmarkReader.reason(e));
    }
    Matcher name = BenchmarkReader.FILE_NAME.matcher(file.path());
    if (!name.matches() || name.group(3) == null) {
      return solve(run, sha256, file.path(), "");
    }
    // Unpacked off the clock, so that solvers with and without decompression compare fairly.
    Path copy = Files.createTempFile("symbreak-sweep-", "." + name.group(2));
    try {
      String problem = unpack(path, copy);
      return problem.isEmpty()
          ? solve(run, sha256, copy.toString(), copy.toString())
          : unreadable(run, "", problem);
    } finally {
      Files.deleteIfExists(copy);
    }
  }

  /** Returns what is wrong with the packed file. A full disk is not its fault and is thrown. */
  private static String unpack(Path packed, Path copy) throws IOException {
    byte[] buffer = new byte[1 << 16];
    boolean writing = false;
    try (OutputStream out = Files.newOutputStream(copy);
        InputStream in = Input.open(packed)) {
      for (int n = in.read(buffer); n >= 0; n = in.read(buffer)) {
        writing = true;
        out.write(buffer, 0, n);
        writing = false;
      }
      return "";
    } catch (IOException | Declined e) {
      if (writing) {
        throw new IOException("cannot write " + copy + ": " + e.getMessage(), e);
      }
      return BenchmarkReader.reason(e);
    }
  }

  private RunResult solve(PlannedRun run, String sha256, String input, String scratch)
      throws IOException, InterruptedException {
    Configuration configuration = run.configuration();
    SolverOutput output =
        new SolverOutput(
            run.benchmark().expected().size(),
            error -> BenchmarkReader.isAboutAnnotation(error, Path.of(input)));
    RunLimits enforced =
        new RunLimits(
            limits.wallSeconds() + (configuration.external() ? 0 : GRACE_SECONDS),
            limits.cpuSecondsFor(configuration.lanes()),
            limits.memoryMb());
    Usage usage =
        new LimitedProcess(enforced, output::stdout, output::stderr)
            .run(configuration.command(launcher, limits, input), scratch);
    Outcome outcome = judge(run, usage, output.answers());
    if (usage.exitCode() > SIGNALLED && (outcome == Outcome.ERROR || outcome == Outcome.UNKNOWN)) {
      // Slurm and shutdowns signal every process. If ours is on its way, the run must stay missing.
      Thread.sleep(SIGNAL_DELAY_MILLIS);
    }
    String message =
        outcome == Outcome.ERROR || outcome == Outcome.UNSOUND ? failure(usage, output) : "";
    return result(run, sha256, outcome, usage, output, message);
  }

  private Outcome judge(PlannedRun run, Usage usage, List<String> answers) {
    boolean complete = answers.size() == run.benchmark().expected().size();
    boolean solved = complete && answers.stream().allMatch(RunResult::isDefinite);
    if (!run.configuration().external() && usage.exitCode() == Session.UNSOUND) {
      return Outcome.UNSOUND;
    }
    if (usage.peakMemoryMb() > limits.memoryMb()) {
      return Outcome.MEMORY_LIMIT;
    }
    if (usage.cpuSeconds() > limits.cpuSecondsFor(run.configuration().lanes())) {
      return Outcome.CPU_LIMIT;
    }
    if (usage.wallSeconds() >= limits.wallSeconds() - (solved ? 0 : EARLY_SECONDS)) {
      return Outcome.TIMEOUT;
    }
    if (solved) {
      return Outcome.SOLVED;
    }
    return complete ? Outcome.UNKNOWN : Outcome.ERROR;
  }

  private static String failure(Usage usage, SolverOutput output) {
    String detail = output.message().isEmpty() ? "no answer" : output.message();
    return "exit code " + usage.exitCode() + ": " + detail;
  }

  private RunResult unreadable(PlannedRun run, String sha256, String reason) {
    return result(run, sha256, Outcome.UNREADABLE, NOTHING, new SolverOutput(0), reason);
  }

  private RunResult result(
      PlannedRun run,
      String sha256,
      Outcome outcome,
      Usage usage,
      SolverOutput output,
      String message) {
    Configuration configuration = run.configuration();
    Map<String, String> statistics = output.statistics();
    statistics.put(RunResult.MACHINE, Machine.DESCRIPTION);
    return new RunResult(
        Plan.FORMAT,
        run.benchmark().file(),
        sha256,
        configuration.name(),
        configuration.fingerprint(limits),
        outcome,
        output.answers(),
        run.benchmark().expected(),
        Math.round(usage.wallSeconds() * 1000) / 1000.0,
        Math.round(usage.cpuSeconds() * 1000) / 1000.0,
        Math.round(usage.peakMemoryMb() * 10) / 10.0,
        statistics,
        configuration.options(),
        configuration.version(),
        message);
  }
}
