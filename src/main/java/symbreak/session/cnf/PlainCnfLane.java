package symbreak.session.cnf;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import symbreak.engine.Finding;
import symbreak.engine.process.Clock;
import symbreak.engine.process.Status;
import symbreak.engine.process.Threads;
import symbreak.engine.sat.SatEngine;
import symbreak.engine.sat.SatRun;
import symbreak.engine.sat.SatSolvers;
import symbreak.format.dimacs.Cnf;
import symbreak.portfolio.race.PlainLane;

/**
 * The backend on the user's clauses. It may begin on the file itself while we still read that. Its
 * answer then counts only if we have found the file regular, since solvers differ on the others. A
 * model is checked, so only an unsat needs the file to be {@link StrictDimacs} as well.
 */
final class PlainCnfLane extends PlainLane {
  /**
   * Why a solver that has ended has no answer.
   *
   * @param complaint what it has printed instead
   * @param claimsSat whether it said sat, but gave no model of the clauses
   */
  record Failure(int exitCode, String complaint, boolean claimsSat) {
    private static final int OUT_OF_MEMORY = 101;
    private static final int SIGNALLED = 128;
    private static final int LAST_SIGNAL = 64;

    /** What ended it, if that was not its own choice. */
    Optional<String> crash() {
      return exitCode == OUT_OF_MEMORY
          ? Optional.of("ran out of memory")
          : exitCode > SIGNALLED && exitCode <= SIGNALLED + LAST_SIGNAL
              ? Optional.of("was ended by signal " + (exitCode - SIGNALLED))
              : Optional.empty();
    }

    boolean isRefusal() {
      return exitCode != 0 && !claimsSat && crash().isEmpty();
    }
  }

  private final SatSolvers team;
  private final SatEngine engine;
  private volatile @Nullable SatRun run;

  /** The user's file, if the first run reads that. */
  private @Nullable Path ownFile;

  private @Nullable Cnf cnf;
  private boolean started;

  private volatile Finding finding = Finding.NOTHING;
  private volatile @Nullable Failure failure;

  PlainCnfLane(SatSolvers team) {
    this.team = team;
    engine = team.newEngine();
  }

  /** Begins on a file that holds the clauses as plain text, if the solver can read that. */
  void beginOn(Path file) throws IOException {
    if (team.main().protocol().canRead(file)) {
      run = engine.begin(file);
      ownFile = file;
    }
  }

  /** The clauses have been read. This comes before {@link #start}. */
  void take(Cnf read, boolean regular) {
    cnf = read;
    SatRun early = run;
    if (early != null && !regular) {
      engine.processes().end(early.process());
      run = null;
      ownFile = null;
    }
  }

  @Override
  public void start() {
    if (started) {
      return;
    }
    started = true;
    Cnf clauses = Objects.requireNonNull(cnf);
    try {
      SatRun first = run == null ? engine.begin(clauses, true) : run;
      run = first;
      Threads.start("plain", () -> follow(first, clauses));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      settle();
    }
  }

  private void follow(SatRun first, Cnf clauses) {
    try {
      Finding found = first.await();
      Failure failed = failureOf(first, found, clauses);
      if (mayHaveMisread(found, failed)) {
        SatRun second = engine.begin(clauses, true);
        run = second;
        found = second.await();
        failed = failureOf(second, found, clauses);
      }
      finding = failed == null ? found : Finding.NOTHING;
      failure = failed;
      enter(stateAfter(failed));
    } catch (IOException | InterruptedException | OutOfMemoryError e) {
      failure = new Failure(1, "symbreak: cannot run the backend: " + e + "\n", false);
      enter(State.CRASHED);
    }
  }

  /** A solver may also be stricter than we are, as about a % at the end. */
  private boolean mayHaveMisread(Finding found, @Nullable Failure failed) {
    if (ownFile == null) {
      return false;
    }
    return failed == null
        ? found.status() == Status.UNSAT && !StrictDimacs.isLayoutOf(ownFile)
        : failed.isRefusal() || failed.claimsSat();
  }

  private @Nullable Failure failureOf(SatRun ending, Finding found, Cnf clauses)
      throws InterruptedException {
    if (team.answers(found, clauses)) {
      return null;
    }
    int exitCode = ending.exitCode();
    boolean unproved = found.status() == Status.UNSAT && !team.main().proves();
    return unproved
        ? new Failure(0, "", false)
        : new Failure(exitCode, ending.complaint(), found.status() == Status.SAT);
  }

  /** Every lane would be refused alike, as for an unknown flag, so the user hears of it at once. */
  private State stateAfter(@Nullable Failure failed) {
    if (failed == null || failed.isRefusal()) {
      return State.SETTLED;
    }
    if (team.isProving() && !team.main().proves()) {
      return State.UNQUALIFIED;
    }
    return failed.claimsSat() || failed.crash().isPresent() ? State.CRASHED : State.GAVE_UP;
  }

  /** Lets it run until it ends or the time is up. Its finding may be told to the user. */
  Finding await(long deadline) throws InterruptedException {
    if (Clock.now() < deadline && state() == State.OPEN) {
      start();
    }
    awaitEnd(deadline);
    return finding;
  }

  Optional<Failure> failure() {
    return Optional.ofNullable(failure);
  }

  void kill() {
    engine.processes().kill();
  }

  @Override
  public void pause() {
    engine.processes().pause();
  }

  @Override
  public void resume() {
    engine.processes().resume();
  }

  @Override
  public long pid() {
    return Objects.requireNonNull(run).process().pid();
  }
}
