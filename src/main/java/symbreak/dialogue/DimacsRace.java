package symbreak.dialogue;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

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
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import symbreak.backend.Backend;
import symbreak.backend.Solvers;
import symbreak.backend.Status;
import symbreak.dimacs.Cnf;
import symbreak.dimacs.Numbering;
import symbreak.race.Clock;
import symbreak.race.PlainLane;
import symbreak.race.Race;
import symbreak.race.Rules;
import symbreak.race.Schedule;
import symbreak.race.Statistics;
import symbreak.race.Threads;
import symbreak.sat.CnfFinding;
import symbreak.sat.CnfLane;
import symbreak.sat.CnfLineup;
import symbreak.sat.SatSolvers;
import symbreak.sat.StrictDimacs;
import symbreak.term.Declined;

/** A race on a CNF whose plain lane is z3's own front end, on the user's own command line. */
public final class DimacsRace implements PlainLane {
  private static final long GRACE_MILLIS = 300;

  private final Settings settings;
  private final Solvers solvers;
  private final List<String> arguments;
  private final Statistics statistics = new Statistics();
  private final CompletableFuture<byte[]> output = new CompletableFuture<>();
  private final long start = Clock.now();
  private @Nullable Process process;
  private volatile @Nullable Cnf cnf;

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
    int exitCode = 0;
    if (won.isEmpty()) {
      start();
      result = awaitOutput(deadline);
      exitCode = result == null ? 0 : process().waitFor();
      statistics.won(result == null ? Statistics.NOBODY : Statistics.PLAIN);
    }
    String text =
        result != null ? new String(result, ISO_8859_1) : won.orElse(SolutionLines.UNKNOWN);
    return CnfSolving.print(text, out, exitCode);
  }

  public Map<String, String> statistics() {
    return statistics.snapshot(solvers.started() + 1);
  }

  private Optional<String> race(long deadline) throws IOException, InterruptedException {
    long end = Math.min(deadline, Clock.after(start, settings.backend().runLimitMillis()));
    Rules rules = settings.rules();
    SatSolvers team = new SatSolvers(solvers, settings.portfolio().also(), false, end);
    CnfLineup lineup =
        new CnfLineup(this::read, settings.portfolio(), rules.schedule(), team, statistics);
    CnfLane winner =
        new Race<>(rules, new Race.Times(start, end, true), this, lineup, statistics).run();
    if (winner == null) {
      return Optional.empty();
    }
    statistics.won(winner.name());
    Cnf read = Objects.requireNonNull(cnf);
    CnfFinding finding = winner.finding().original(Numbering.of(read));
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
    try {
      return output.get(deadline - Clock.now(), TimeUnit.MILLISECONDS);
    } catch (TimeoutException e) {
      return null;
    } catch (ExecutionException e) {
      throw new IOException("cannot read the backend's output", e);
    }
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
      output.complete(process().getInputStream().readAllBytes());
    } catch (IOException | OutOfMemoryError e) {
      output.completeExceptionally(e);
    }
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

  @Override
  public State state() {
    return output.isDone() ? State.SETTLED : State.OPEN;
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // The listener cannot fail.
  public void watch(Runnable listener) {
    output.whenComplete((bytes, failure) -> listener.run());
  }
}
