package symbreak.portfolio.cubes;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import symbreak.engine.CubeSolver;
import symbreak.engine.process.Clock;
import symbreak.engine.process.Status;
import symbreak.engine.process.Threads;
import symbreak.logic.term.Declined;
import symbreak.portfolio.cubes.Agenda.Part;
import symbreak.symmetry.breaking.BreakingOptions;
import symbreak.symmetry.orbits.Cube;
import symbreak.symmetry.orbits.Splitter;

/**
 * Solves cubes, each job with a solver of its own. A cube is checked with its remaining symmetry
 * broken. If that takes long, the check is given up and the cube is split. Any sat wins, and unsat
 * needs every part of every cube.
 */
public final class Conquest {
  public static final long PATIENCE_MILLIS = 10_000;

  private static final int FEWEST_CUBES = 16;
  private static final int CUBES_PER_JOB = 4;
  private static final int PARTS = 8;
  private static final int MOST_FAILURES = 2;
  private static final long TICK_MILLIS = 100;

  /** Hears of each given cube once its answer is known, from one thread at a time. */
  public interface Ledger {
    /** After sat the solver holds the model. The time is that of all the cube's parts. */
    void record(int cube, Status answer, long millis, CubeSolver solver)
        throws IOException, InterruptedException;
  }

  /** The winner is the solver that holds the model, after sat. All others are closed. */
  public record Ending(Status answer, @Nullable CubeSolver winner, int refuted, int splits) {}

  /** A job, and the check that it is waiting for. */
  private static final class Job {
    final CubeSolver solver;
    @Nullable Part checking;
    long since;
    boolean aborted;

    Job(CubeSolver solver) {
      this.solver = solver;
    }
  }

  private final Agenda agenda;
  private final BreakingOptions options;
  private final Ledger ledger;
  private final List<Job> jobs = new ArrayList<>();
  private int idle;
  private boolean over;
  private @Nullable CubeSolver winner;
  private @Nullable Throwable failure;

  public Conquest(
      List<Cube> cubes,
      List<CubeSolver> solvers,
      BreakingOptions options,
      long patienceMillis,
      Ledger ledger) {
    agenda = new Agenda(cubes, patienceMillis);
    this.options = options;
    this.ledger = ledger;
    solvers.forEach(solver -> jobs.add(new Job(solver)));
  }

  /**
   * How many cubes to begin with. Few, since each repeats some of the others' work: on a colouring,
   * three times the cubes take twice the time in all. Splitting evens out the jobs at the end.
   */
  public static int cubesFor(int jobs) {
    return Math.max(FEWEST_CUBES, CUBES_PER_JOB * jobs);
  }

  /** The answer is unknown if the deadline comes first, or a solver has given up on some cube. */
  public synchronized Ending run(long deadline) throws IOException, InterruptedException {
    List<Thread> threads =
        jobs.stream().map(job -> Threads.start("cubes", () -> work(job))).toList();
    try (ProgressLine line = new ProgressLine()) {
      while (winner == null
          && failure == null
          && agenda.answer() == null
          && Clock.now() < deadline) {
        abortOverdue();
        agenda.show(line);
        Clock.await(this, Math.min(deadline, Clock.now() + TICK_MILLIS));
      }
    } finally {
      over = true;
      jobs.stream().filter(job -> job.solver != winner).forEach(job -> job.solver.close());
      threads.forEach(Thread::interrupt);
    }
    if (winner == null && failure != null) {
      boolean expected = failure instanceof IOException || failure instanceof Declined;
      throw new IOException(
          expected ? failure.getMessage() : "internal error: " + failure, failure);
    }
    Status answer =
        winner != null ? Status.SAT : Objects.requireNonNullElse(agenda.answer(), Status.UNKNOWN);
    return new Ending(answer, winner, agenda.refuted(), agenda.splits());
  }

  private void abortOverdue() {
    // One split feeds several idle jobs.
    long hungry = idle - PARTS * jobs.stream().filter(job -> job.aborted).count();
    for (Job job : jobs) {
      Part part = job.checking;
      if (part == null) {
        continue;
      }
      if (Clock.now() - job.since > (hungry > 0 ? agenda.patienceInHurry(part) : part.patience())) {
        hungry -= PARTS;
        job.aborted = true;
      }
      if (job.aborted) {
        job.solver.abort();
      }
    }
  }

  private void work(Job job) {
    try {
      for (Part part = next(job); part != null; part = next(job)) {
        attempt(job, part);
      }
    } catch (IOException | InterruptedException | RuntimeException | Error e) {
      fail(e);
    }
  }

  private void attempt(Job job, Part part) throws IOException, InterruptedException {
    long start = Clock.now();
    Splitter splitter = new Splitter(part.cube(), options);
    Status answer;
    try {
      answer = check(job, part, unlessDeclined(splitter::broken).orElse(part.cube()));
    } catch (IOException e) {
      retry(part, e);
      return;
    }
    Optional<List<Cube>> parts =
        answer != null
            ? Optional.empty()
            : unlessDeclined(() -> splitter.canSplit() ? splitter.parts(PARTS) : null);
    synchronized (this) {
      if (over || winner != null) {
        return;
      }
      long spent = Clock.now() - start;
      if (answer == null) {
        parts.ifPresentOrElse(
            cubes -> agenda.split(part, cubes),
            () -> agenda.putBack(part, Clock.NEVER, part.failures()));
      } else if (answer != Status.SAT) {
        agenda.conclude(part, answer, spent);
      }
      long millis = agenda.charge(part, spent);
      Status ofRoot = answer == Status.SAT ? answer : agenda.answer(part.root());
      if (ofRoot != null) {
        ledger.record(part.root(), ofRoot, millis, job.solver);
      }
      winner = answer == Status.SAT ? job.solver : null;
      notifyAll();
    }
  }

  /** Null if the check was aborted. Even a model counts for nothing then, as its solver is gone. */
  private @Nullable Status check(Job job, Part part, Cube broken)
      throws IOException, InterruptedException {
    synchronized (this) {
      job.checking = part;
      job.since = Clock.now();
    }
    try {
      Status answer = job.solver.solve(broken);
      return endCheck(job) && answer != Status.UNSAT ? null : answer;
    } catch (IOException e) {
      if (endCheck(job)) {
        return null;
      }
      job.solver.abort();
      throw e;
    }
  }

  private synchronized boolean endCheck(Job job) {
    job.checking = null;
    return job.aborted;
  }

  /** A cube whose solver has died is as open as before. */
  private synchronized void retry(Part part, IOException cause) throws IOException {
    if (part.failures() == MOST_FAILURES) {
      throw new IOException("the backend fails on a cube: " + cause.getMessage(), cause);
    }
    agenda.putBack(part, part.patience(), part.failures() + 1);
  }

  private synchronized @Nullable Part next(Job job) throws InterruptedException {
    job.aborted = false;
    while (!over && winner == null) {
      Part part = agenda.take();
      if (part != null) {
        return part;
      }
      idle++;
      wait();
      idle--;
    }
    return null;
  }

  private synchronized void fail(Throwable cause) {
    failure = failure == null ? cause : failure;
    notifyAll();
  }

  private static <T> Optional<T> unlessDeclined(Supplier<@Nullable T> analysis) {
    try {
      return Optional.ofNullable(analysis.get());
    } catch (Declined e) {
      Declined.ifInterrupted();
      return Optional.empty();
    }
  }
}
