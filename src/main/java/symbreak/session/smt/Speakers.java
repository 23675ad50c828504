package symbreak.session.smt;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import symbreak.engine.process.Arguments;
import symbreak.engine.process.Conversation;
import symbreak.engine.process.Reply;
import symbreak.engine.process.Solver;
import symbreak.engine.process.Trait;
import symbreak.format.smtlib.reading.Command;

/**
 * Chooses the solver that replies to each command. Until another lane wins a check, that is the
 * plain lane. Then it is the {@link Winner} for whatever is about its answer, and for all else a
 * plain lane that is rebuilt from the journal.
 */
final class Speakers {
  private static final String CHANNEL = ":regular-output-channel";

  private final Context context;
  private final Journal journal;
  private Responder responder;
  private volatile Solver working;
  private @Nullable Winner winner;

  /** The check that was last won, if its answer was sat. */
  private @Nullable Command satisfied;

  /** The index in the journal of the command that is being prepared. */
  private int current;

  /** Whether the responder relays the winner. */
  private boolean winnerSpeaks;

  /** Whether the responder has had a command after which it may print no markers for us. */
  private boolean markersInDoubt;

  /** The settings so far, while a solver that depends on its logic has had nothing else. */
  private @Nullable List<Command> opening = new ArrayList<>();

  Speakers(Context context) throws IOException, InterruptedException {
    this.context = context;
    journal = context.journal();
    working = context.solvers().start(context.solvers().backend(), context.errors());
    responder = new Responder(context, working, /* original= */ true);
  }

  Responder responder() {
    return responder;
  }

  /** The solver that the user is waiting for. Any thread may ask. */
  Solver working() {
    return working;
  }

  boolean winnerSpeaks() {
    return winnerSpeaks;
  }

  boolean hasWinner() {
    return winner != null;
  }

  /** The plain lane has been killed, and this winner takes over. */
  void crown(Winner next) throws InterruptedException {
    dropWinner();
    winner = next;
    satisfied = next.isSat() ? next.check().command : null;
    markersInDoubt = false;
    next.buildModelIfDue();
    relay(next.solver(), true);
  }

  /** The last answer is no longer one that can be asked about. The winner must not be speaking. */
  void dropWinner() throws InterruptedException {
    if (winner != null) {
      winner.solver().dismiss();
      winner = null;
    }
  }

  /** Makes the right solver the responder. False if the command has had its reply already. */
  boolean prepare(int index, Command command, Role role) throws IOException, InterruptedException {
    current = index;
    if (mustSeeReplies() && divert(command, role)) {
      return false;
    }
    Winner standing = winner;
    if (standing == null) {
      if (context.dialect().has(Trait.QUANTIFIERS_EXCLUDE_INCREMENTAL_USE)) {
        suitLogic(command, role);
      }
      return true;
    }
    // Past these, markers may not come back, so the responder cannot change any more.
    boolean lastChoice = role == Role.STRAY || Replay.redirects(command);
    boolean fatal = role == Role.STRAY && !command.disputed() && endsTheRun(command);
    if (lastChoice && !fatal) {
      if (silence(standing, index)) {
        handOver(standing.answerAgain(index));
      }
    } else if (role == Role.CHECK && SecondCheck.isRefused(context, index)) {
      if (silence(standing, index)) {
        rebuild(standing.replayWithIdleCheck(index));
      }
    } else if (role == Role.OTHER_CHECK) {
      checkOnPlainLane(standing, index);
      return false;
    } else if (role == Role.UNKNOWN
        || (role == Role.EVIDENCE && !isPlainLanesToRefuse(standing, index))) {
      return !silence(standing, index) || tryOnWinner(standing, index, role);
    } else if (role == Role.FOLLOW_UP && !winnerSpeaks) {
      if (silence(standing, index)) {
        relay(standing.solver(), true);
      }
    } else if (winnerSpeaks && !fatal && needsPlainLane(standing, role)) {
      responder.release();
      rebuild(standing.replayWithoutChecks(index));
    }
    if (winnerSpeaks) {
      standing.sees(index);
    } else if (endsEveryAnswer(command, role)) {
      dropWinner();
    }
    return true;
  }

  /** cvc5's reason depends on incremental use, which a lane may have switched on for itself. */
  private boolean isPlainLanesToRefuse(Winner standing, int index)
      throws IOException, InterruptedException {
    return standing.isSat()
        && journal.get(index).name().equals("get-unsat-assumptions")
        && SecondCheck.isRefused(context, index);
  }

  /** A pipe does not show its logic before the solver starts, so that may have to start anew. */
  private void suitLogic(Command command, Role role) throws IOException, InterruptedException {
    List<Command> settings = opening;
    if (settings == null || role == Role.REMARK) {
      return;
    }
    boolean isLogic = command.name().equals("set-logic");
    if (isLogic && context.solvers().giveUpIncrementalUseFor(command)) {
      responder.release();
      working.dismiss();
      rebuild(settings);
    }
    if (isLogic || role != Role.SETTING || Replay.redirects(command)) {
      opening = null;
    } else {
      settings.add(command);
    }
  }

  /** The user's errors decide the exit code, once the responder has met others than theirs. */
  private boolean mustSeeReplies() {
    return winner != null || context.diversion().isOn() || working.hasUnheardError();
  }

  /** Sets or reports z3's output channel in the solver's place, and says whether it did. */
  private boolean divert(Command command, Role role) throws InterruptedException {
    boolean sets = Replay.redirects(command);
    String value = sets ? Arguments.optionValue(command, CHANNEL) : "";
    markersInDoubt |= role == Role.STRAY || (sets && value.isEmpty());
    boolean asks =
        command.name().equals("get-option") && Arguments.of(command).equals(List.of(CHANNEL));
    if (!(sets || asks) || markersInDoubt || !context.dialect().has(Trait.APPENDS_TO_CHANNEL)) {
      return false;
    }
    responder.release();
    if (context.progress().hasWinner() || context.progress().isFinished()) {
      // The feeder steps back, and comes to this command again.
      return true;
    }
    boolean done = asks || context.diversion().switchTo(value);
    relay(working, winnerSpeaks);
    if (asks) {
      context.transcript().line(context.diversion().channel() + "\n", false);
      context.transcript().flush();
    } else if (done) {
      // This changes nothing, and has the same reply.
      working.send(Command.of("(set-option " + CHANNEL + " \"stdout\")"));
    }
    return done;
  }

  private static boolean needsPlainLane(Winner standing, Role role) {
    return role == Role.DECLARATION
        ? standing.hasModelAtRisk()
        : role != Role.FOLLOW_UP && role != Role.REMARK && role != Role.SETTING;
  }

  private boolean endsTheRun(Command stray) {
    return !stray.complete() || context.dialect().has(Trait.STOPS_AT_PARSE_ERROR);
  }

  /** The winner cannot follow these, as it has none of the user's levels and must not solve. */
  private static boolean endsEveryAnswer(Command command, Role role) {
    return switch (role) {
      case POP -> Arguments.levels(command) > 0;
      case CHECK, RESET -> Arguments.of(command).isEmpty();
      default -> false;
    };
  }

  /** Only the reply tells whether the last answer is gone: a rejected check leaves it. */
  private void checkOnPlainLane(Winner standing, int index)
      throws IOException, InterruptedException {
    responder.release();
    if (winnerSpeaks) {
      rebuild(standing.replayWithoutChecks(index));
    } else if (!context.progress().isFinished()) {
      relay(working, false);
    }
    if (context.progress().isFinished()) {
      return;
    }
    working.send(journal.get(index));
    responder.release();
    if (!responder.hasRelayedRefusal()) {
      dropWinner();
    }
    if (!context.progress().isFinished()) {
      relay(working, false);
    }
  }

  /**
   * What the winner refuses, the user's solver would refuse too, and at no cost. What it accepts
   * may rest on our formulas, so that reply is dropped and the user's solver computes it.
   */
  private boolean tryOnWinner(Winner standing, int index, Role role)
      throws IOException, InterruptedException {
    // The command may cost the winner its model. After unsat we wait, as asking may end a cvc.
    List<Command> pinned =
        role == Role.UNKNOWN && standing.isSat() ? standing.answerAgain(index) : null;
    standing.solver().showDiagnostics(context.errors());
    Reply reply = Conversation.ask(standing.solver(), List.of(journal.get(index)));
    if (reply.hasEnded() && reply.hasError() && !reply.text().startsWith(Responder.PARSE_ERROR)) {
      context.transcript().aside(reply);
      context.progress().finish(reply.exitCode());
      return false;
    } else if (reply.hasEnded()) {
      standing.solver().hideDiagnostics();
      handOver(standing.replayWithoutChecks(index));
    } else if (reply.hasRefusal() && !journal.get(index).name().equals("include")) {
      journal.noteRefusal();
      context.transcript().aside(reply);
      standing.sees(index);
      relay(standing.solver(), true);
      return false;
    } else if (role == Role.UNKNOWN) {
      List<Command> again = pinned != null ? pinned : standing.answerAgain(index);
      if (context.dialect().has(Trait.EXTENSIONS_NEED_NO_MODEL) && reply.status() == null) {
        standing.sees(index);
        rebuild(again);
      } else {
        handOver(again);
      }
    } else if (standing.isSat()) {
      rebuild(standing.replayWithCheck(index));
    } else {
      handOver(standing.replayWithCheck(index));
    }
    return true;
  }

  /** Stops relaying, and brings the winner up to date. If it has died, a plain lane takes over. */
  private boolean silence(Winner standing, int index) throws IOException, InterruptedException {
    responder.release();
    if (!winnerSpeaks) {
      responder.solver().dismiss();
    }
    if (context.progress().isFinished() || !standing.catchUp(index)) {
      handOver(standing.replayWithoutChecks(index));
      return false;
    }
    return true;
  }

  private void handOver(List<Command> replay) throws IOException, InterruptedException {
    dropWinner();
    rebuild(replay);
  }

  private void rebuild(List<Command> replay) throws IOException, InterruptedException {
    winnerSpeaks = false;
    if (!context.progress().isFinished()) {
      Replayer replayer = new Replayer(context, current, satisfied, solver -> working = solver);
      relay(replayer.play(replay), false);
    }
  }

  private void relay(Solver solver, boolean isWinner) throws InterruptedException {
    working = solver;
    winnerSpeaks = isWinner;
    responder = new Responder(context, solver, /* original= */ false);
  }
}
