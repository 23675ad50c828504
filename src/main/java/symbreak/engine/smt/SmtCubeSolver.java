package symbreak.engine.smt;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import symbreak.engine.CubeSolver;
import symbreak.engine.Finding;
import symbreak.engine.process.Dialect;
import symbreak.engine.process.Reply;
import symbreak.engine.process.Solver;
import symbreak.engine.process.Status;
import symbreak.engine.process.Threads;
import symbreak.engine.process.Trait;
import symbreak.format.smtlib.reading.Command;
import symbreak.logic.term.Declined;
import symbreak.symmetry.orbits.Cube;

/** A solver that holds the user's commands, and checks each cube in a scope of its own. */
public final class SmtCubeSolver implements CubeSolver {

  private final LiveQuery live;
  private final Dialect dialect;
  private final Threads.Work<Solver> starter;
  private @Nullable Solver solver;
  private @Nullable Reply reply;
  private boolean closed;

  /** {@code starter} gives a fresh process that may be used incrementally. */
  public SmtCubeSolver(LiveQuery live, Dialect dialect, Threads.Work<Solver> starter) {
    if (live.hasTactic()) {
      throw new Declined("the user has chosen the tactic");
    }
    this.live = live;
    this.dialect = dialect;
    this.starter = starter;
  }

  @Override
  public Status solve(Cube cube) throws IOException, InterruptedException {
    List<Command> scope = new ArrayList<>(List.of(Command.of("(push 1)")));
    cube.texts().forEach(literal -> scope.add(Command.of("(assert " + literal + ")\n")));
    List<Command> options = new ArrayList<>();
    List<Command> commands = new ArrayList<>();
    Solver running;
    synchronized (this) {
      if (dialect.has(Trait.STAYS_REFUTED) && live.mayAssume()) {
        abort();
      }
      if (closed) {
        throw new IOException("the run is over");
      }
      if (solver == null) {
        solver = starter.call();
        options.addAll(live.prologue());
        options.add(Command.of(dialect.incrementalOption()));
        // A cube need not have the status that the script states for the query.
        live.body().stream().filter(c -> !c.name().equals("set-info")).forEach(commands::add);
      } else {
        commands.add(Command.of("(pop 1)"));
      }
      running = solver;
    }
    commands.addAll(scope);
    reply = SmtEngine.ask(running, options, commands, live.check());
    return Objects.requireNonNull(reply.status());
  }

  /** Its solver is still in the scope of that cube. */
  @Override
  public synchronized Finding finding() {
    return new Finding.Answered(Objects.requireNonNull(reply), Objects.requireNonNull(solver));
  }

  @Override
  public synchronized void abort() {
    if (solver != null) {
      solver.kill();
      solver = null;
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    abort();
  }
}
