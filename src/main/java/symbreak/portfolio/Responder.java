package symbreak.portfolio;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import symbreak.backend.Dialect;
import symbreak.backend.Solver;

/**
 * The lane that the user is talking to: the plain one, or the winner of the last check. Its thread
 * relays the solver's output. The reply to a check is held until the check is decided, and nothing
 * after it is read till then, so a contest may use the solver meanwhile.
 */
final class Responder implements Runnable {
  private static final String PARSE_ERROR = "(error \"Parse Error";

  /** What a marker stands for: the start or end of a check or, with none, the end of service. */
  private record Mark(int number, @Nullable Check check, boolean end) {}

  private final Run run;
  private final Solver solver;
  private final boolean original;
  private final Deque<Mark> marks = new ArrayDeque<>();
  private final Thread reader;
  private volatile boolean unmarkedChecks;
  private @Nullable Check open;
  private Reply reply = new Reply();

  /**
   * Starts relaying.
   *
   * @param original whether this solver sees the script from its first command
   */
  Responder(Run run, Solver solver, boolean original) throws InterruptedException {
    this.run = run;
    this.solver = solver;
    this.original = original;
    solver.showDiagnostics(run.errors());
    reader = Threads.start("relay", this);
  }

  Solver solver() {
    return solver;
  }

  /** Has the lane report when it has dealt with everything before the check. */
  void announce(Check check) {
    mark(check, false);
  }

  /** Sends a check that has been announced. */
  void solve(Check check) {
    solver.send(check.command);
    mark(check, true);
  }

  void noteUnmarkedCheck() {
    unmarkedChecks = true;
  }

  /** Waits for the replies to all commands sent, then ends the solver. */
  void retire() throws InterruptedException {
    mark(null, true);
    solver.flush();
    reader.join();
    solver.dismiss();
  }

  private void mark(@Nullable Check check, boolean end) {
    synchronized (marks) {
      marks.addLast(new Mark(solver.nextMarker(), check, end));
    }
    solver.mark();
  }

  @Override
  public void run() {
    try {
      relay();
    } catch (IOException | InterruptedException | RuntimeException | OutOfMemoryError e) {
      run.progress().fail(new IOException("cannot relay the backend's output: " + e));
      run.progress().finish(1);
    }
  }

  private void relay() throws IOException, InterruptedException {
    for (String line = solver.readLine(); line != null; line = solver.readLine()) {
      int marker = solver.markerIn(line);
      if (marker != Solver.NO_MARKER) {
        if (!pass(marker)) {
          run.transcript().flush();
          return;
        }
      } else if (line.startsWith(PARSE_ERROR) && showParseErrorOfFile()) {
        break;
      } else {
        take(line);
        // An answer need not wait for its marker, unless a contest may want to use the solver.
        if (open != null && reply.isDefinite() && !run.settings().holdsChecks() && !close(open)) {
          return;
        }
      }
      if (!solver.hasLine()) {
        run.transcript().flush();
      }
    }
    int exitCode = solver.awaitExit();
    reply.endWith(exitCode);
    if (open == null || close(open)) {
      // z3 exits with 1 after any error, and only the original z3 binary has seen them all.
      boolean forgetful = run.dialect() == Dialect.EMBEDDED || (!original && run.dialect().isZ3());
      run.transcript().flush();
      run.progress()
          .finish(exitCode == 0 && forgetful && run.transcript().sawError() ? 1 : exitCode);
    }
  }

  private void take(String line) {
    if (open != null) {
      reply.add(line);
      if (reply.isOverlong()) {
        reply = new Reply();
        solver.kill();
      }
      return;
    }
    if (Reply.isRefusal(line)) {
      run.journal().noteRefusal();
    }
    run.transcript().line(line, unmarkedChecks);
  }

  /** Acts on a marker, and says whether this lane is still the one that the user talks to. */
  private boolean pass(int number) throws InterruptedException {
    Mark mark;
    synchronized (marks) {
      do {
        mark = marks.pollFirst();
      } while (mark != null && mark.number() < number);
    }
    if (mark == null || (open != null && !close(open))) {
      return mark == null;
    }
    Check check = mark.check();
    if (check != null && !mark.end()) {
      open = check;
      reply = new Reply();
      run.journal().reached(check.index);
      run.progress().begin(check);
    }
    return check != null;
  }

  private boolean close(Check check) throws InterruptedException {
    open = null;
    if (!reply.isDefinite()) {
      run.transcript().flush();
    }
    boolean stands = run.progress().report(check, reply);
    if (stands) {
      run.transcript().reply(reply, Statistics.PLAIN);
    }
    return stands;
  }

  /**
   * cvc words a parse error differently for a file and for a pipe, and stops there. Having it parse
   * the user's file gives the very text that they would have seen.
   */
  private boolean showParseErrorOfFile() throws IOException {
    Settings settings = run.settings();
    if (!run.dialect().isCvc() || !settings.readsPlainFile()) {
      return false;
    }
    List<String> arguments = new ArrayList<>(settings.backend.flags());
    arguments.addAll(List.of("--parse-only", settings.inputName));
    String output = run.solvers().outputOf(arguments);
    if (!output.contains(PARSE_ERROR)) {
      return false;
    }
    take(output.substring(output.indexOf(PARSE_ERROR)));
    return true;
  }
}
