package symbreak.session.smt;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import symbreak.engine.process.Conversation;
import symbreak.engine.process.Reply;
import symbreak.engine.process.Solver;
import symbreak.engine.process.Status;
import symbreak.engine.process.Threads;
import symbreak.engine.smt.LiveQuery;
import symbreak.format.smtlib.reading.Command;
import symbreak.logic.term.Declined;

/**
 * Verifies a sat answer. A fresh solver gets the user's own commands with each declaration replaced
 * by the model's definition, and no predicates; the assertions then hold or they do not.
 */
final class ModelCheck {
  private ModelCheck() {}

  /** What is wrong with the lane's model; empty if nothing is, or, with a warning, if unknown. */
  static String verify(Context context, Check check, Solver lane) throws InterruptedException {
    try {
      Optional<Boolean> holds =
          Threads.before(context.deadline(), "model-check", () -> holds(context, check, lane));
      if (holds.isEmpty()) {
        throw new Declined("time ran out");
      }
      if (!holds.get()) {
        return "model check failed: the model does not satisfy the assertions";
      }
      context.statistics().put("model-checked", "true");
    } catch (IOException | RuntimeException | Error e) {
      context.statistics().put("model-checked", "false");
      context.tell("symbreak: warning: the model was not checked: " + e.getMessage());
    }
    return "";
  }

  private static boolean holds(Context context, Check check, Solver lane)
      throws IOException, InterruptedException {
    LiveQuery query = AssertionStack.at(context, check);
    Reply printed = Conversation.ask(lane, "(get-model)");
    if (!printed.isGranted()) {
      throw new Declined("the backend gives no model");
    }
    PrintedModel model = new PrintedModel(printed.text());
    // Definitions may leave the user's logic, but ALL may reserve one of the user's names.
    for (boolean anyLogic : new boolean[] {true, false}) {
      List<Command> script = new ArrayList<>();
      for (Command command : query.body()) {
        if (anyLogic && command.name().equals("set-logic")) {
          script.add(Command.of("(set-logic ALL)"));
        } else if (Role.of(command) != Role.OBJECTIVE) {
          script.addAll(model.interpret(command));
        }
      }
      try (Solver judge = context.solvers().start()) {
        Conversation conversation =
            new Conversation(judge, List.of(query.prologue(), script, List.of(query.check())));
        conversation.next();
        if (conversation.next().isClean()) {
          Reply verdict = conversation.next();
          if (verdict.isDefinite()) {
            return verdict.status() == Status.SAT;
          }
        }
      }
    }
    throw new Declined("the backend cannot evaluate it");
  }
}
