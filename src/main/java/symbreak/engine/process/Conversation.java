package symbreak.engine.process;

import java.util.List;
import symbreak.format.smtlib.reading.Command;

/**
 * An exchange with a solver that the user does not see. The commands come in parts, and each part
 * gets one reply. A second thread writes, as a solver whose output is not read stops reading.
 */
public final class Conversation {
  private final Solver solver;
  private final Thread writer;
  private final int lastMarker;
  private int marker;

  public Conversation(Solver solver, List<List<Command>> parts) {
    this.solver = solver;
    marker = solver.nextMarker();
    lastMarker = marker + parts.size() - 1;
    writer = Threads.start("writer", () -> write(solver, parts));
  }

  /** Sends commands and gives the one reply to them all. */
  public static Reply ask(Solver solver, List<Command> commands) throws InterruptedException {
    return new Conversation(solver, List.of(commands)).next();
  }

  public static Reply ask(Solver solver, String command) throws InterruptedException {
    return ask(solver, List.of(Command.of(command)));
  }

  private static void write(Solver solver, List<List<Command>> parts) {
    for (List<Command> part : parts) {
      for (Command command : part) {
        solver.send(command);
      }
      solver.mark();
    }
    solver.flush();
  }

  /** The reply to the next part. */
  public Reply next() throws InterruptedException {
    Reply reply = new Reply();
    for (String line = solver.readLine(); line != null; line = solver.readLine()) {
      if (solver.markerIn(line) == marker) {
        if (marker++ == lastMarker) {
          writer.join();
        }
        return reply;
      }
      reply.add(line);
      if (Reply.isError(line)) {
        solver.noteUnheardError();
      }
      if (reply.isOverlong()) {
        solver.kill();
        break;
      }
    }
    reply.endWith(solver.awaitExit());
    return reply;
  }
}
