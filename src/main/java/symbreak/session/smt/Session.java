package symbreak.session.smt;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import symbreak.engine.process.Backend;
import symbreak.engine.process.Clock;
import symbreak.engine.process.Solvers;
import symbreak.engine.process.Threads;
import symbreak.engine.process.Trait;
import symbreak.logic.term.Query;
import symbreak.portfolio.race.Statistics;
import symbreak.rewrite.optimum.Incumbent;
import symbreak.session.ProofFile;
import symbreak.session.Settings;

/**
 * Runs one SMT-LIB script as the backend would, with hard queries raced. Sessions share nothing,
 * and one leaves no process behind. The streams stay open.
 */
public final class Session {
  /** The exit code when a model is wrong or two lanes disagree. */
  public static final int UNSOUND = 3;

  private static final int OUT_OF_MEMORY = 101;
  private static final int SIGNALLED = 128;
  private static final long SIGNAL_ECHO_MILLIS = 50;

  private final Settings settings;
  private final Progress progress;
  private final Statistics statistics = new Statistics();

  private final List<Consumer<Incumbent>> listeners = new ArrayList<>();
  private @Nullable Query knownQuery;
  private final long start;
  private volatile @Nullable Solvers solvers;
  private volatile @Nullable Feeder feeder;
  private volatile boolean cancelled;
  private boolean timedOut;

  /** The time limits count from now. */
  public Session(Settings settings) {
    this(settings, Clock.now());
  }

  /** The time limits count from {@code start}, on the {@link Clock}. */
  public Session(Settings settings, long start) {
    this.start = start;
    this.settings = settings;
    progress = new Progress(settings);
  }

  /** Has the listener hear of each better solution and bound, in order, from any thread. */
  public void watch(Consumer<Incumbent> listener) {
    listeners.add(listener);
  }

  /**
   * Spares analysis the reading of a script that was printed from this query and checks it once.
   */
  public void knowQuery(Query query) {
    knownQuery = query;
  }

  /**
   * Runs the script, once per session. Replies are flushed as they are due.
   *
   * @return the backend's exit code, or {@link #UNSOUND}
   * @throws IOException if the backend cannot be started or the script cannot be read
   */
  public int run(InputStream script, OutputStream output, OutputStream errors)
      throws IOException, InterruptedException {
    Backend backend = settings.backend();
    ProofFile certificate = settings.certificate();
    if ((settings.printsModels() || settings.checkModels() || certificate != null)
        && backend.dialect().has(Trait.HAS_MODELS_FLAG)) {
      backend = backend.withDefault("--produce-models");
    }
    try (Solvers processes = new Solvers(backend, settings.megabytes(), settings.inputName());
        Diversion diversion = new Diversion(output, errors)) {
      solvers = processes;
      if (certificate != null) {
        certificate.clear();
        certificate.prepare(processes);
      }
      if (!settings.standIn() && !settings.onlyRelays()) {
        processes.hideObjectives();
      }
      if (!settings.standIn()) {
        // A solver's clients may take any line on stderr for its failure.
        processes.warnOn(errors);
      }
      Transcript transcript = new Transcript(diversion, progress, statistics);
      Context context =
          new Context(
              settings,
              processes,
              new Journal(),
              progress,
              transcript,
              diversion,
              statistics,
              errors,
              start,
              knownQuery,
              listeners);
      if (processes.isSubstituted()) {
        context.tell("symbreak: warning: the embedded Z3 cannot be loaded; using SMTInterpol");
      }
      try {
        Feeder source = new Feeder(context);
        feeder = source;
        Intake intake = new Intake(script, source, context);
        try {
          supervise(context, source, intake);
        } finally {
          intake.stop();
        }
      } finally {
        progress.finish(1);
        transcript.seal();
      }
    }
    return progress.exitCode();
  }

  /** Phase times, sizes and the winning lane, so far. */
  public Map<String, String> statistics() {
    Solvers processes = solvers;
    return statistics.snapshot(processes == null ? 0 : processes.started());
  }

  /** Whether some unknown has come with the best model that a search for an optimum found. */
  public boolean hasShownBestSoFar() {
    return progress.hasOvertime();
  }

  /** Whether the time limit ended the run, perhaps in the middle of a reply. */
  public boolean timedOut() {
    return timedOut;
  }

  /** Ends the run from another thread, without further output. */
  public void cancel(int exitCode) {
    cancelled = true;
    progress.finish(exitCode);
    Solvers processes = solvers;
    if (processes != null) {
      processes.close();
    }
  }

  /**
   * Ends a search for an optimum as the time limit would, with the best solution so far. False if
   * there is no such search, or it has been told already.
   */
  public boolean expire() {
    return progress.expire();
  }

  /** Passes a signal, such as {@code TERM}, to the lane that the user talks to. */
  public void forward(String signal) throws InterruptedException {
    Check pending = progress.pending();
    progress.settle();
    // A signal to the process group has reached the lane already, and a second one would kill z3.
    Thread.sleep(SIGNAL_ECHO_MILLIS);
    Feeder source = feeder;
    if (source != null && (!signal.equals("INT") || progress.pending() == pending)) {
      source.solver().signal(signal);
    }
  }

  private void supervise(Context context, Feeder source, Intake intake)
      throws IOException, InterruptedException {
    for (Check check = progress.awaitUndecided(context.deadline());
        check != null;
        check = progress.awaitUndecided(context.deadline())) {
      if (new Referee(context, check).decide()) {
        Threads.start("feeder", () -> resumeFeeding(source));
      }
    }
    progress.awaitOvertime();
    if (!progress.isFinished()) {
      timeOut(context, intake);
    } else if (!settings.standIn() && !cancelled) {
      explainCrash(context, intake);
      if (context.transcript().isEmpty() && intake.countChecks(0) == 0 && intake.hasAssertion()) {
        context.tell(
            "symbreak: the script has assertions but no (check-sat), so there is no answer; add one at its end");
      }
    }
  }

  /** The intake thread may be waiting for input that comes only after the replies. */
  private void resumeFeeding(Feeder source) {
    try {
      source.catchUp();
    } catch (IOException | InterruptedException | RuntimeException | OutOfMemoryError e) {
      progress.fail(new IOException("cannot restart the backend: " + e));
      progress.finish(1);
    }
  }

  private void timeOut(Context context, Intake intake) throws InterruptedException {
    timedOut = true;
    int answered = context.transcript().seal();
    progress.finish(0);
    context.solvers().close();
    if (Clock.now() >= context.backendDeadline()
        && !context.dialect().has(Trait.KEEPS_OWN_DEADLINE)) {
      context.transcript().conclude("timeout\n");
      return;
    }
    int unanswered = intake.countChecks(answered) - answered;
    if (unanswered > 0) {
      context.transcript().conclude("unknown\n".repeat(unanswered));
    }
    context.transcript().flush();
  }

  private void explainCrash(Context context, Intake intake)
      throws IOException, InterruptedException {
    int exitCode = progress.exitCode();
    if (exitCode == Transcript.BROKEN_PIPE
        || (exitCode <= SIGNALLED && exitCode != OUT_OF_MEMORY)) {
      return;
    }
    int answered = context.transcript().seal();
    if (intake.countChecks(answered) > answered) {
      context.transcript().conclude("unknown\n");
    }
    context.tell(
        exitCode == OUT_OF_MEMORY
            ? "symbreak: the backend ran out of memory"
            : "symbreak: the backend was ended by signal " + (exitCode - SIGNALLED));
  }
}
