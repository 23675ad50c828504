package symbreak.session.smt;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import symbreak.engine.process.Conversation;
import symbreak.engine.process.Reply;
import symbreak.engine.process.Solver;
import symbreak.engine.process.Status;
import symbreak.engine.process.Trait;
import symbreak.engine.smt.Assignment;
import symbreak.format.smtlib.reading.Command;

/**
 * Takes a new plain lane through a {@link Replay}, unheard.
 *
 * @param index the place in the journal of the command that the lane is to get next
 * @param satisfied the check that was last won, if its answer was sat
 * @param onStart hears of each solver before it works, so that signals can reach it
 */
record Replayer(Context context, int index, @Nullable Command satisfied, Consumer<Solver> onStart) {
  Solver play(List<Command> replay) throws IOException, InterruptedException {
    Solver solver = start();
    List<Command> rest = replay;
    if (mustRepeatModelRequest()) {
      int end = Replay.openingOf(replay);
      if (requestModel(solver, replay.subList(0, end))) {
        rest = replay.subList(end, replay.size());
      } else {
        solver = start();
      }
    }
    Reply unheard = Conversation.ask(solver, rest);
    if (satisfied != null && unheard.status() == Status.UNKNOWN && hasGivenUp(solver, replay)) {
      unheard =
          Conversation.ask(
              solver,
              List.of(
                  Command.of("(set-option :opt.enable_sat false)"),
                  last(replay),
                  Command.of("(set-option :opt.enable_sat true)")));
    }
    if (satisfied != null && unheard.status() == Status.UNSAT && endsInPins(replay)) {
      // The winner's values were no model. Another solver makes the user's check, since this one
      // may refuse a second.
      solver.dismiss();
      List<Command> unpinned = new ArrayList<>(replay);
      unpinned.set(replay.size() - 1, satisfied);
      return play(unpinned);
    }
    if (unheard.hasEnded()) {
      explainEnd(unheard);
    } else if (unheard.status() == Status.SAT
        && context.dialect().has(Trait.SPOILS_UNBUILT_MODEL)
        && endsInPins(replay)) {
      Assignment.build(solver);
    }
    return solver;
  }

  private Solver start() throws IOException {
    Solver solver = context.solvers().start();
    onStart.accept(solver);
    return solver;
  }

  /** A new cvc4 must build each model if the old one did. */
  private boolean mustRepeatModelRequest() throws IOException, InterruptedException {
    return context.dialect().has(Trait.BUILDS_MODEL_LATE)
        && Replay.asksForModel(context.journal().before(index))
        && !SecondCheck.isRefused(context, index);
  }

  /**
   * Asks for a model while a check costs nothing. False if that ends the solver: it has no models
   * on, and survived the user's request only as that came after unsat.
   */
  private static boolean requestModel(Solver solver, List<Command> opening)
      throws InterruptedException {
    Conversation.ask(solver, opening);
    // The scope makes it forget this sat, which a later request would otherwise be about.
    return !Conversation.ask(solver, "(check-sat)(get-model)(push 1)(pop 1)").hasEnded();
  }

  /** z3 5 picks its SAT engine to optimise without a look at the assumptions, and may give up. */
  private boolean hasGivenUp(Solver solver, List<Command> replay) throws InterruptedException {
    return context.dialect().has(Trait.OPTIMISES)
        && last(replay).name().equals("check-sat-assuming")
        && Conversation.ask(solver, "(get-info :reason-unknown)").text().contains("sat.giveup");
  }

  private boolean endsInPins(List<Command> replay) {
    Command last = last(replay);
    return Role.of(last) == Role.CHECK
        && !last.equals(satisfied)
        && !last.equals(Replay.IDLE_CHECK);
  }

  /** The run ends with this solver, and the user has heard none of its last words. */
  private void explainEnd(Reply unheard) {
    if (unheard.text().endsWith("timeout\n")) {
      context.transcript().line("timeout\n", false);
    } else if (context.dialect().has(Trait.STOPS_AT_PARSE_ERROR) && unheard.hasError()) {
      String error = unheard.text().substring(unheard.text().lastIndexOf("(error "));
      context.tell("symbreak: the backend ended while it was brought up to date: " + error.strip());
    }
  }

  private static Command last(List<Command> replay) {
    return replay.get(replay.size() - 1);
  }
}
