package symbreak.proof.check;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import symbreak.engine.process.Backend;
import symbreak.engine.process.Clock;
import symbreak.engine.process.Conversation;
import symbreak.engine.process.Reply;
import symbreak.engine.process.Solver;
import symbreak.engine.process.Solvers;
import symbreak.engine.process.Status;
import symbreak.format.smtlib.Checks;
import symbreak.format.smtlib.Script;
import symbreak.format.smtlib.reading.Command;
import symbreak.format.smtlib.reading.ScriptError;
import symbreak.logic.term.Declined;
import symbreak.logic.term.NameClash;

/** One run of the checker: its thread, time limit, solver processes, exported files and ruling. */
public final class Checking {
  /** Terms are walked by recursion. Pages of a stack cost nothing until they are touched. */
  private static final long STACK_BYTES = 1L << 30;

  /** Checks all steps, and says what they show. */
  private interface Work {
    String run() throws IOException;
  }

  private final Backend backend;
  private final long deadline;
  private final @Nullable Path folder;
  private @Nullable Solvers solvers;
  private boolean stopped;
  private volatile String place = "the start";
  private int line;
  private int filesOfLine;
  private volatile String complaint = "";
  private volatile @Nullable String undecided;

  /**
   * Each object checks one certificate.
   *
   * @param timeoutMillis 0 for no limit
   * @param folder an existing one for the solver's obligations, or null
   */
  public Checking(Backend backend, long timeoutMillis, @Nullable Path folder) {
    this.backend = backend;
    this.folder = folder;
    deadline = Clock.after(Clock.now(), timeoutMillis);
  }

  /**
   * Throws {@link Declined} if the script cannot be read.
   *
   * @param number of the script's check, from 1; or 0 if it must have only one
   */
  public Ruling ofScript(InputStream script, String name, int number, InputStream certificate)
      throws IOException, InterruptedException {
    backend.requireSmtLib();
    try {
      List<Command> commands = Script.split(script);
      int check = Checks.chosen(commands, number);
      int end = check < commands.size() && commands.get(check).isCheck() ? check + 1 : check;
      return run(
          certificate, () -> new ScriptChecker(commands.subList(0, end), this).check(certificate));
    } catch (Declined e) {
      throw new Declined(name + (e instanceof ScriptError ? ":" : ": ") + e.getMessage());
    }
  }

  public Ruling ofClauses(IntList literals, InputStream certificate)
      throws IOException, InterruptedException {
    return run(certificate, () -> new ClauseChecker(literals, this).check(certificate));
  }

  private Ruling run(InputStream certificate, Work work) throws IOException, InterruptedException {
    if (!new String(certificate.readNBytes(Step.HEADER.length()), ISO_8859_1).equals(Step.HEADER)) {
      return new Ruling(
          Ruling.Kind.FAILED,
          "line 1: this is no certificate of a known version, which starts " + Step.HEADER);
    }
    FutureTask<String> task = new FutureTask<>(work::run);
    Thread thread = new Thread(null, task, "symbreak-checker", STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
    try {
      String shown = await(task);
      return undecided == null
          ? new Ruling(Ruling.Kind.VERIFIED, shown)
          : new Ruling(Ruling.Kind.UNKNOWN, undecided);
    } catch (CancellationException e) {
      return new Ruling(
          Ruling.Kind.UNKNOWN, undecided == null ? place + ": the time is up" : undecided);
    } catch (ExecutionException e) {
      return failure(requireNonNull(e.getCause()));
    } finally {
      task.cancel(true);
      stop();
    }
  }

  /** At the deadline an export goes on without a solver, so that a referee gets every file. */
  private String await(FutureTask<String> task) throws ExecutionException, InterruptedException {
    try {
      return task.get(deadline - Clock.now(), TimeUnit.MILLISECONDS);
    } catch (TimeoutException e) {
      if (!exports()) {
        task.cancel(true);
      }
      stop();
      return task.get();
    }
  }

  private Ruling failure(Throwable cause) throws IOException {
    if (cause instanceof CancellationException cancelled) {
      return new Ruling(Ruling.Kind.UNKNOWN, String.valueOf(cancelled.getMessage()));
    } else if (cause instanceof NameClash && line > 0) {
      return new Ruling(Ruling.Kind.UNKNOWN, place + ": " + cause.getMessage());
    } else if (cause instanceof Step.Fault || (cause instanceof Declined && line > 0)) {
      return new Ruling(Ruling.Kind.FAILED, place + ": " + cause.getMessage());
    } else if (cause instanceof OutOfMemoryError || cause instanceof StackOverflowError) {
      return new Ruling(Ruling.Kind.UNKNOWN, place + ": past the checker's memory");
    } else if (cause instanceof RuntimeException other) {
      throw other;
    }
    throw cause instanceof IOException unread ? unread : new IOException(cause);
  }

  private synchronized void stop() {
    stopped = true;
    if (solvers != null) {
      solvers.close();
    }
  }

  /** Names the step that any later failure or file belongs to. */
  void begin(int stepLine, String rule) {
    Declined.ifInterrupted();
    filesOfLine = line == stepLine ? filesOfLine : 0;
    line = stepLine;
    place = "line " + line + " (" + ScriptError.shown(rule) + ")";
  }

  Backend backend() {
    return backend;
  }

  boolean exports() {
    return folder != null;
  }

  void export(String ending, String text) {
    try {
      if (folder != null) {
        String name = String.format(Locale.ROOT, "line-%06d", line);
        Files.writeString(
            folder.resolve(name + (++filesOfLine > 1 ? "-" + filesOfLine : "") + "." + ending),
            text,
            ISO_8859_1);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Null once the time is up. */
  synchronized @Nullable Solver start(Backend kind) {
    try {
      if (solvers == null && !stopped) {
        solvers = new Solvers(backend, 0, "");
      }
      // The embedded Z3 may have had to give way to another.
      return stopped
          ? null
          : requireNonNull(solvers).start(kind.equals(backend) ? solvers.backend() : kind, null);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A solver that has refused a command holds other formulas than we think, so it is ended. */
  Status ask(@Nullable Solver solver, String commands) {
    try {
      Reply reply = solver == null ? Reply.unknown() : Conversation.ask(solver, commands);
      if (solver != null && (!reply.isClean() || reply.hasRefusal() || reply.hasSequel())) {
        solver.kill();
        complaint =
            complaint.isEmpty() && !reply.text().isBlank()
                ? ": " + ScriptError.shown(reply.text().strip())
                : complaint;
        return Status.UNKNOWN;
      }
      return Objects.requireNonNullElse(reply.status(), Status.UNKNOWN);
    } catch (InterruptedException e) {
      throw new CancellationException("cancelled");
    }
  }

  void expect(Status expected, Status status, String otherwise) {
    Step.require(status == expected || status == Status.UNKNOWN, otherwise);
    if (status == Status.UNKNOWN && undecided == null) {
      undecided =
          place
              + (Clock.now() >= deadline
                  ? ": the time is up"
                  : ": the solver does not decide it" + complaint);
      if (!exports()) {
        throw new CancellationException(undecided);
      }
    }
  }
}
