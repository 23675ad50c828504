package symbreak.session.cnf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import symbreak.engine.Finding;
import symbreak.engine.process.Backend;
import symbreak.engine.process.Clock;
import symbreak.engine.process.Solvers;
import symbreak.engine.process.Status;
import symbreak.engine.process.Threads;
import symbreak.engine.sat.Protocol;
import symbreak.engine.sat.SatReplies;
import symbreak.engine.sat.SatSolvers;
import symbreak.format.dimacs.Cnf;
import symbreak.format.dimacs.Numbering;
import symbreak.logic.term.Declined;
import symbreak.portfolio.SolverLane;
import symbreak.portfolio.race.PlainLane;
import symbreak.portfolio.race.Race;
import symbreak.portfolio.race.Schedule;
import symbreak.portfolio.race.Statistics;
import symbreak.session.CrossCheck;
import symbreak.session.RaceLog;
import symbreak.session.Settings;
import symbreak.session.smt.Session;

/** A race on a CNF whose plain lane is z3's own front end, on the user's own command line. */
public final class DimacsRace extends PlainLane {
  private static final long GRACE_MILLIS = 300;

  private final Settings settings;
  private final Solvers solvers;
  private final List<String> arguments;
  private final Statistics statistics = new Statistics();
  private final long start = Clock.now();
  private @Nullable Process process;
  private String fault = "";
  private volatile @Nullable Cnf cnf;
  private volatile byte @Nullable [] output;
  private volatile @Nullable Throwable failure;

  /** The input is the file that the settings name, and the arguments name it too. */
  public DimacsRace(Settings settings, Solvers solvers, List<String> arguments) {
    this.settings = settings;
    this.solvers = solvers;
    this.arguments = arguments;
  }

  /** Prints the result, and gives the exit code. */
  public int run(OutputStream out) throws IOException, InterruptedException {
    long deadline = Clock.after(start, settings.timeoutMillis());
    Schedule schedule = settings.rules().schedule();
    byte[] result = null;
    if (!schedule.holdsPlainLane()) {
      start();
      result = awaitOutput(Math.min(deadline, start + GRACE_MILLIS));
    }
    Optional<String> won = result == null ? race(deadline) : Optional.empty();
    int exitCode = fault.isEmpty() ? 0 : Session.UNSOUND;
    if (won.isEmpty()) {
      start();
      result = awaitOutput(deadline);
      exitCode = result == null ? 0 : process().waitFor();
      statistics.won(result == null ? Statistics.NOBODY : Statistics.PLAIN);
    }
    String text =
        result != null ? new String(result, ISO_8859_1) : won.orElse(SolutionLines.UNKNOWN);
    Status status =
        text.contains("UNSAT") || text.startsWith("unsat")
            ? Status.UNSAT
            : text.contains("s SAT") || text.startsWith("sat") ? Status.SAT : Status.UNKNOWN;
    RaceLog.append(
        settings,
        0,
        status,
        requireNonNull(statistics().get("winner")),
        Clock.now() - start,
        statistics);
    return CnfSolving.print(text, out, exitCode);
  }

  public Map<String, String> statistics() {
    return statistics.snapshot(solvers.started() + 1);
  }

  private Optional<String> race(long deadline) throws IOException, InterruptedException {
    long end = Math.min(deadline, Clock.after(start, settings.backend().runLimitMillis()));

    SatSolvers team =
        new SatSolvers(solvers, settings.portfolio().also(), /* provingFlag= */ null, end);
    SolverLane<Finding> winner =
        CnfSolving.race(
            this::read, settings, team, statistics, new Race.Times(start, end, true), this);
    if (winner == null) {
      return Optional.empty();
    }
    if (settings.crossCheck()) {
      start();
      byte[] own = awaitOutput(deadline);
      Status plain =
          own == null
              ? Status.UNKNOWN
              : SatReplies.read(
                      new ByteArrayInputStream(own), Protocol.Z3, new ByteArrayOutputStream())
                  .status();
      fault =
          CrossCheck.fault(winner.role().name(), winner.verdict().status(), plain, warning -> {});
    }
    if (!fault.isEmpty()) {
      System.err.println("symbreak: " + fault);
      return Optional.of(SolutionLines.UNKNOWN);
    }
    statistics.won(winner.role().name());
    Cnf read = Objects.requireNonNull(cnf);
    Finding finding = CnfSolving.original(winner.verdict(), Numbering.of(read));
    boolean zero = finding.status() == Status.SAT && endsModelsWithZero();
    return Optional.of((zero ? SolutionLines.Z3_WITH_ZERO : SolutionLines.Z3).text(finding, read));
  }

  /** z3 5 does and z3 4.8 does not. Trying it needs no list of versions. */
  private boolean endsModelsWithZero() throws IOException {
    Backend z3 = settings.backend();
    Process trial =
        solvers.startLane(new Backend(z3.dialect(), z3.program(), List.of("-dimacs", "-in")), null);
    solvers.discount();
    try {
      try (OutputStream input = trial.getOutputStream()) {
        input.write("p cnf 1 1\n1 0\n".getBytes(ISO_8859_1));
      }
      return new String(trial.getInputStream().readAllBytes(), ISO_8859_1).contains("v 1 0");
    } finally {
      solvers.kill(trial);
    }
  }

  /** z3 reads an irregular file in its own way: it drops a last clause that has no 0. */
  private Cnf read() {
    if (!StrictDimacs.isLayoutOf(Path.of(settings.inputName()))) {
      throw new Declined("z3 may find other clauses in a file of this layout");
    }
    try (InputStream input = new FileInputStream(settings.inputName())) {
      Cnf read =
          Cnf.read(
              input,
              settings.inputName(),
              irregularity -> {
                throw new Declined(irregularity);
              });
      cnf = read;
      return Numbering.of(read).compact(read);
    } catch (IOException e) {
      throw new Declined(String.valueOf(e.getMessage()));
    }
  }

  private byte @Nullable [] awaitOutput(long deadline) throws IOException, InterruptedException {
    awaitEnd(deadline);
    if (failure != null) {
      throw new IOException("cannot read the backend's output", failure);
    }
    return output;
  }

  private Process process() {
    return Objects.requireNonNull(process);
  }

  @Override
  public void start() {
    if (process == null) {
      try {
        process = solvers.startUnchanged(arguments);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      Threads.start("relay", this::collectOutput);
    }
  }

  private void collectOutput() {
    try {
      output = process().getInputStream().readAllBytes();
    } catch (IOException | OutOfMemoryError e) {
      failure = e;
    }
    settle();
  }

  @Override
  public void pause() {
    solvers.signal("STOP", process());
  }

  @Override
  public void resume() {
    solvers.signal("CONT", process());
  }

  @Override
  public long pid() {
    return process().pid();
  }
}
