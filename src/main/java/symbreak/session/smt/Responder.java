package symbreak.session.smt;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import symbreak.engine.process.Dialect;
import symbreak.engine.process.Reply;
import symbreak.engine.process.Solver;
import symbreak.engine.process.Threads;
import symbreak.engine.process.Trait;
import symbreak.portfolio.race.Statistics;
import symbreak.session.Settings;

/**
 * The lane that the user is talking to: the plain one, or the winner of the last check. Its thread
 * relays the solver's output. The reply to a check is held until the check is decided, and nothing
 * after it is read till then, so the referee may use the solver meanwhile.
 */
final class Responder implements Runnable {
  static final String PARSE_ERROR = "(error \"Parse Error";

  /** What a marker stands for: a check's start or end, a reply of ours, or the end of service. */
  private record Mark(int number, @Nullable Check check, boolean end, String text) {}

  private final Context context;
  private final Solver solver;
  private final boolean original;
  private final Deque<Mark> marks = new ArrayDeque<>();
  private final Thread reader;
  private volatile boolean unmarkedChecks;
  private volatile boolean refused;
  private @Nullable Check open;
  private Reply reply = new Reply();

  /**
   * Starts relaying.
   *
   * @param original whether this solver sees the script from its first command
   */
  Responder(Context context, Solver solver, boolean original) throws InterruptedException {
    this.context = context;
    this.solver = solver;
    this.original = original;
    solver.showDiagnostics(context.errors());
    reader = Threads.start("relay", this);
  }

  Solver solver() {
    return solver;
  }

  /** Has the lane report when it has dealt with everything before the check. */
  void announce(Check check) {
    mark(check, false, "");
  }

  /** Sends a check that has been announced. */
  void solve(Check check) {
    solver.send(check.command);
    mark(check, true, "");
  }

  /** Replies in the solver's place, after its replies to the commands sent so far. */
  void interject(String text) {
    mark(null, false, text);
  }

  /** Whether the solver has refused some command that is no marked check. */
  boolean hasRelayedRefusal() {
    return refused;
  }

  void noteUnmarkedCheck() {
    unmarkedChecks = true;
  }

  /** Waits for the replies to all commands sent, then stops relaying. */
  void release() throws InterruptedException {
    mark(null, true, "");
    solver.flush();
    reader.join();
  }

  private void mark(@Nullable Check check, boolean end, String text) {
    synchronized (marks) {
      marks.addLast(new Mark(solver.nextMarker(), check, end, text));
    }
    solver.mark();
  }

  @Override
  public void run() {
    try {
      relay();
    } catch (IOException | InterruptedException | RuntimeException | OutOfMemoryError e) {
      context.progress().fail(new IOException("cannot relay the backend's output: " + e));
      context.progress().finish(1);
    }
  }

  private void relay() throws IOException, InterruptedException {
    for (String line = solver.readLine(); line != null; line = solver.readLine()) {
      int marker = solver.markerIn(line);
      if (marker != Solver.NO_MARKER) {
        if (!pass(marker)) {
          context.transcript().flush();
          return;
        }
      } else if (line.startsWith(PARSE_ERROR) && showParseErrorOfFile()) {
        break;
      } else {
        take(line);
        // An answer need not wait for its marker, unless the referee may want to use the solver.
        if (open != null && reply.isDefinite() && !open.held && !close(open)) {
          return;
        }
      }
      if (!solver.hasLine()) {
        context.transcript().flush();
      }
    }
    int exitCode = solver.awaitExit();
    reply.endWith(exitCode);
    if (open == null || close(open)) {
      context.transcript().flush();
      context.progress().finish(asIfOriginal(exitCode));
    }
  }

  /** Only the original program has met just the errors that the user has heard of. */
  private int asIfOriginal(int exitCode) {
    Dialect dialect = context.dialect();
    if (!dialect.has(Trait.REMEMBERS_ERRORS)) {
      return exitCode;
    }
    boolean isProgram = !dialect.has(Trait.LACKS_FRONT_END);
    boolean mayHaveMissedOne = exitCode == 0 && !(original && isProgram);
    boolean mayHaveMetOurs = exitCode == 1 && isProgram && solver.hasUnheardError();
    if (mayHaveMissedOne || mayHaveMetOurs) {
      return context.transcript().sawError() ? 1 : 0;
    }
    return exitCode;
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
      refused = true;
      context.journal().noteRefusal();
    }
    context.transcript().line(line, unmarkedChecks);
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
    context.transcript().line(mark.text(), false);
    Check check = mark.check();
    if (check != null && !mark.end()) {
      open = check;
      reply = new Reply();
      context.journal().reached(check.index);
      context.progress().begin(check);
    }
    return check != null || !mark.end();
  }

  private boolean close(Check check) throws InterruptedException {
    open = null;
    if (!reply.isDefinite()) {
      context.transcript().flush();
    }
    boolean stands = context.progress().report(check, reply);
    if (stands) {
      context.transcript().reply(Objects.requireNonNull(check.reply()), Statistics.PLAIN);
    }
    return stands;
  }

  /**
   * cvc words a parse error differently for a file and for a pipe, and stops there. Having it parse
   * the user's file gives the very text that they would have seen.
   */
  private boolean showParseErrorOfFile() throws IOException {
    Settings settings = context.settings();
    if (!context.dialect().has(Trait.PARSES_PIPES_BY_LINE) || !settings.readsPlainFile()) {
      return false;
    }
    List<String> arguments = new ArrayList<>(settings.backend().flags());
    arguments.addAll(List.of("--parse-only", settings.inputName()));
    String output = context.solvers().outputOf(arguments);
    if (!output.contains(PARSE_ERROR)) {
      return false;
    }
    take(output.substring(output.indexOf(PARSE_ERROR)));
    return true;
  }
}
