package symbreak.portfolio;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import symbreak.backend.Solver;
import symbreak.breaking.Strategy;
import symbreak.smtlib.reading.Command;

/**
 * A lane that solves a changed form of one query. Its answer counts only if the solver took every
 * command without a word: z3 drops an assertion that it objects to and answers all the same. Of a
 * guess, only {@code sat} counts.
 */
final class Challenger {
  final Entrant entrant;
  final Strategy strategy;
  private final Solver solver;
  private final List<List<Command>> script;
  private int turns;
  private boolean paused;
  private boolean done;
  private @Nullable Reply reply;

  /**
   * Prepares a lane; it starts at its first turn.
   *
   * @param options commands that the solver may refuse
   * @param formula commands that it must accept
   */
  Challenger(
      Entrant entrant, Solver solver, List<Command> options, List<Command> formula, Command check) {
    this.entrant = entrant;
    strategy = entrant.strategy();
    this.solver = solver;
    script = List.of(options, formula, List.of(check));
  }

  Solver solver() {
    return solver;
  }

  synchronized int turns() {
    return turns;
  }

  /** The lane's sat, unsat or unknown; null if it has failed or is not done. */
  synchronized @Nullable Reply reply() {
    return reply;
  }

  /** Runs until done or until the deadline, and says whether it is done. */
  synchronized boolean takeTurn(long deadline, Consumer<Challenger> whenAnswered)
      throws InterruptedException {
    if (turns++ == 0) {
      Threads.start("challenger", () -> solve(whenAnswered));
    }
    resume();
    while (!done && Clock.await(this, deadline)) {
      // Woken when the lane is done.
    }
    return done;
  }

  synchronized void pause() {
    if (!done) {
      paused = true;
      solver.pause();
    }
  }

  /** Ends the lane, unless it has just answered: it may then be the winner. */
  synchronized void abandon() {
    if (!done) {
      done = true;
      solver.kill();
    }
  }

  private void resume() {
    if (paused) {
      paused = false;
      solver.resume();
    }
  }

  private void solve(Consumer<Challenger> whenAnswered) {
    Reply answer = null;
    try {
      answer = converse();
    } catch (InterruptedException | OutOfMemoryError e) {
      // The lane has failed, like one that crashes.
    }
    synchronized (this) {
      if (done) {
        return;
      }
      reply = answer;
      resume();
      done = true;
    }
    if (answer == null) {
      solver.kill();
    } else {
      whenAnswered.accept(this);
    }
    synchronized (this) {
      notifyAll();
    }
  }

  private @Nullable Reply converse() throws InterruptedException {
    Conversation conversation = new Conversation(solver, script);
    conversation.next();
    Reply toFormula = conversation.next();
    if (!toFormula.isClean() || toFormula.answer() != null) {
      return null;
    }
    Reply toCheck = conversation.next();
    boolean counts = strategy.isGuess() ? "sat".equals(toCheck.answer()) : toCheck.answer() != null;
    return toCheck.isClean() && counts ? toCheck : null;
  }
}
