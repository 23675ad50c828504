package symbreak.session.smt;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import symbreak.engine.process.Conversation;
import symbreak.engine.process.Reply;
import symbreak.engine.process.Solver;
import symbreak.engine.process.Solvers;
import symbreak.format.smtlib.reading.Command;
import symbreak.logic.term.Declined;

/**
 * Finds out which commands the backend rejected. The plain lane has markers only around checks,
 * which keeps it quick, so its errors point at a stretch of commands. A spare solver then reads the
 * script without solving, with a marker after each command of such a stretch.
 */
final class Rejections {
  private Rejections() {}

  static void find(Journal journal, List<Command> history, Solvers solvers)
      throws IOException, InterruptedException {
    List<List<Command>> parts = new ArrayList<>();
    List<Integer> suspects = new ArrayList<>();
    List<Command> trusted = new ArrayList<>();
    for (int i = 0; i < history.size(); i++) {
      Command command = history.get(i);
      if (!Replay.isNeededByLanes(command)) {
        continue;
      }
      if (journal.isSuspect(i)) {
        parts.add(trusted);
        parts.add(List.of(command));
        suspects.add(i);
        trusted = new ArrayList<>();
      } else {
        trusted.add(command);
      }
    }
    if (suspects.isEmpty()) {
      return;
    }
    try (Solver solver = solvers.start()) {
      Conversation conversation = new Conversation(solver, parts);
      for (int index : suspects) {
        conversation.next();
        Reply reply = conversation.next();
        if (reply.hasEnded()) {
          throw new Declined("the backend stopped at line " + history.get(index).line());
        }
        journal.judge(index, reply.hasRefusal());
        Declined.ifInterrupted();
      }
    }
  }
}
