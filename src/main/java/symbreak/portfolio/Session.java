package symbreak.portfolio;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import symbreak.backend.Backend;
import symbreak.backend.Solvers;
import symbreak.smtlib.parsing.QueryReader;
import symbreak.smtlib.reading.Command;
import symbreak.term.Query;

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
  private @Nullable Function<List<Command>, Query> reader;
  private final long start = Clock.now();
  private volatile @Nullable Solvers solvers;
  private volatile @Nullable Feeder feeder;
  private volatile boolean cancelled;
  private boolean timedOut;

  public Session(Settings settings) {
    this.settings = settings;
    progress = new Progress(settings);
  }

  /** Has analysis take its query from here instead of parsing the script. */
  void readWith(Function<List<Command>, Query> source) {
    reader = source;
  }

  /**
   * Runs the script, once per session. The time limit counts from the session's creation. Replies
   * are flushed as they are due.
   *
   * @return the backend's exit code, or {@link #UNSOUND}
   * @throws IOException if the backend cannot be started or the script cannot be read
   */
  public int run(InputStream script, OutputStream output, OutputStream errors)
      throws IOException, InterruptedException {
    Backend backend = settings.backend;
    if (settings.checkModels && backend.dialect().isCvc()) {
      backend = backend.withDefault("--produce-models");
    }
    try (Solvers processes = new Solvers(backend, settings.megabytes, settings.inputName)) {
      solvers = processes;
      Transcript transcript = new Transcript(output, progress, statistics);
      Run run =
          new Run(
              settings, processes, new Journal(), progress, transcript, statistics, errors, start);
      if (processes.isSubstituted()) {
        run.tell("symbreak: warning: the embedded Z3 cannot be loaded; using SMTInterpol");
      }
      try {
        Feeder source = new Feeder(run);
        feeder = source;
        supervise(run, source, new Intake(script, source, progress, run.dialect()));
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

  /** Whether the time limit ended the run, perhaps in the middle of a reply. */
  boolean timedOut() {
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

  /** Passes a signal, such as {@code TERM}, to the lane that the user talks to. */
  public void forward(String signal) throws InterruptedException {
    Check pending = progress.pending();
    progress.noteSignal();
    // A signal to the process group has reached the lane already, and a second one would kill z3.
    Thread.sleep(SIGNAL_ECHO_MILLIS);
    Feeder source = feeder;
    if (source != null && (!signal.equals("INT") || progress.pending() == pending)) {
      source.solver().signal(signal);
    }
  }

  private void supervise(Run run, Feeder source, Intake intake)
      throws IOException, InterruptedException {
    for (Check check = progress.awaitContest(run.deadline());
        check != null;
        check = progress.awaitContest(run.deadline())) {
      decide(run, source, check);
    }
    if (!progress.isFinished()) {
      timeOut(run, intake);
    } else if (!settings.standIn && !cancelled) {
      explainCrash(run, intake);
    }
  }

  private void decide(Run run, Feeder source, Check check) throws InterruptedException {
    Contest contest = new Contest(run, check, reader == null ? QueryReader::read : reader);
    Challenger winner = contest.findWinner();
    Reply reply = winner == null ? contest.plainReply() : Objects.requireNonNull(winner.reply());
    if (reply == null) {
      return;
    }
    String lane = winner == null ? Statistics.PLAIN : winner.strategy.label();
    String fault = "";
    if (winner != null && settings.crossCheck && reply.isDefinite()) {
      fault = crossCheck(run, lane, reply, contest.plainReply());
    }
    if (winner != null) {
      check.plain.solver().kill();
    }
    if (fault.isEmpty() && settings.checkModels && "sat".equals(reply.answer())) {
      fault =
          ModelCheck.verify(run, check, (winner == null ? check.plain.solver() : winner.solver()));
    }
    if (!fault.isEmpty()) {
      String message = fault + " (check at line " + check.command.line() + ")";
      run.transcript().conclude("(error \"" + message + "\")\n");
      run.tell("symbreak: " + message);
      progress.finish(UNSOUND);
    } else if (winner == null) {
      progress.decide(check, null);
    } else {
      run.transcript().reply(reply, lane);
      run.transcript().flush();
      boolean unsat = "unsat".equals(reply.answer());
      progress.decide(check, new Progress.Handover(check, winner.solver(), unsat));
      Threads.start("feeder", () -> resumeFeeding(source));
    }
  }

  private static String crossCheck(Run run, String lane, Reply reply, @Nullable Reply plain) {
    if (plain == null || !plain.isDefinite()) {
      run.tell("symbreak: warning: not cross-checked, as the plain lane gave no answer");
    } else if (!Objects.equals(plain.answer(), reply.answer())) {
      return "cross-check failed: lanes disagree, %s says %s and plain says %s"
          .formatted(lane, reply.answer(), plain.answer());
    }
    return "";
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

  private void timeOut(Run run, Intake intake) throws InterruptedException {
    timedOut = true;
    intake.keepCounting();
    int answered = run.transcript().seal();
    progress.finish(0);
    run.solvers().close();
    if (Clock.now() >= run.backendDeadline() && !run.dialect().isCvc()) {
      run.transcript().conclude("timeout\n");
      return;
    }
    int unanswered = intake.countChecks(answered) - answered;
    if (unanswered > 0) {
      run.transcript().conclude("unknown\n".repeat(unanswered));
    }
    run.transcript().flush();
  }

  private void explainCrash(Run run, Intake intake) throws IOException {
    int exitCode = progress.exitCode();
    if (exitCode == Transcript.BROKEN_PIPE
        || (exitCode <= SIGNALLED && exitCode != OUT_OF_MEMORY)) {
      return;
    }
    if (intake.checksRead() > run.transcript().seal()) {
      run.transcript().conclude("unknown\n");
    }
    run.tell(
        exitCode == OUT_OF_MEMORY
            ? "symbreak: the backend ran out of memory"
            : "symbreak: the backend was ended by signal " + (exitCode - SIGNALLED));
  }
}
