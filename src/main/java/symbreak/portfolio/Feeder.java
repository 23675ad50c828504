package symbreak.portfolio;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import symbreak.backend.Arguments;
import symbreak.backend.Solver;
import symbreak.backend.Words;
import symbreak.smtlib.reading.Command;

/**
 * Sends each command of the script to the lane that must reply to it. It runs ahead of the replies
 * as far as the input and the pipe allow. When another lane wins a check, it steps back to the
 * command after that check and serves the winner, until a command needs the plain lane again.
 */
final class Feeder {
  private static final List<String> MODEL_REQUESTS =
      List.of("get-model", "get-value", "get-assignment", "eval");

  private final Run run;
  private final Journal journal;
  private volatile Responder responder;

  /** The index in the journal of the next command to send. */
  private int cursor;

  private Progress.@Nullable Handover serving;

  /**
   * The winner that an enquiry displaced, for as long as the script may still ask for its model.
   */
  private Progress.@Nullable Handover displaced;

  private @Nullable Check lastCheck;
  private long queryLimit;
  private boolean inputEnded;

  /** Replies go elsewhere than stdout, where we would not see markers. */
  private boolean redirected;

  /** The rest of the script is only relayed. */
  private boolean relayOnly;

  Feeder(Run run) throws IOException, InterruptedException {
    this.run = run;
    journal = run.journal();
    queryLimit = run.settings().backend.queryLimitMillis();
    relayOnly = !run.settings().holdsContests();
    responder = new Responder(run, run.solvers().start(run.errors()), true);
  }

  Solver solver() {
    return responder.solver();
  }

  synchronized void add(Command command) throws IOException, InterruptedException {
    journal.add(command);
    sendPending();
    if (cursor > 0 && (relayOnly || (serving == null && journal.isFull()))) {
      forgetScript();
    }
  }

  synchronized void endInput() throws IOException, InterruptedException {
    inputEnded = true;
    catchUp();
  }

  /** Sends whatever is due, and makes the solver act on it. */
  synchronized void catchUp() throws IOException, InterruptedException {
    sendPending();
    if (inputEnded) {
      solver().closeInput();
    } else {
      solver().flush();
    }
  }

  /** Frees the journal, once no check that may still be won by another lane depends on it. */
  private void forgetScript() throws InterruptedException {
    if (lastCheck != null) {
      solver().flush();
      run.progress().awaitDecision(lastCheck);
      if (run.progress().hasHandover()) {
        return;
      }
      lastCheck = null;
    }
    if (!relayOnly) {
      run.statistics().put("declined", "the script is past the size limit");
    }
    relayOnly = true;
    displaced = null;
    journal.clear();
    cursor = 0;
  }

  private void sendPending() throws IOException, InterruptedException {
    while (!run.progress().isFinished()) {
      Progress.Handover handover =
          run.progress().hasHandover() ? run.progress().takeHandover() : null;
      if (handover != null) {
        serve(handover);
      } else if (cursor < journal.size()) {
        send(journal.get(cursor));
        cursor++;
      } else {
        return;
      }
    }
  }

  private void serve(Progress.Handover handover) throws InterruptedException {
    serving = handover;
    responder = new Responder(run, handover.winner(), false);
    cursor = handover.check().index + 1;
    queryLimit = handover.check().limit;
    lastCheck = null;
    redirected = false;
    relayOnly = false;
  }

  private void send(Command command) throws IOException, InterruptedException {
    String name = command.name();
    Role role = Role.of(command, name);
    if (serving != null && !isForWinner(command, role, serving)) {
      displaced = role == Role.ENQUIRY && !name.startsWith("check-") ? serving : null;
      rebuildPlainLane(serving, needsItsOwnAnswer(role, name));
    } else if (displaced != null && MODEL_REQUESTS.contains(name)) {
      rebuildPlainLane(displaced, true);
      displaced = null;
    } else if (role == Role.CHECK || (role.changesState() && role != Role.SETTING)) {
      displaced = null;
    }
    if (role == Role.CHECK && !redirected && !relayOnly) {
      sendCheck(command);
      return;
    }
    if (name.startsWith("check-sat")) {
      responder.noteUnmarkedCheck();
    } else if (name.equals("set-option")) {
      noteOption(command);
    }
    if (redirected) {
      journal.suspect(cursor);
    }
    // After stray text we cannot tell where the solver resumes, or whether it would see a marker.
    relayOnly |= role == Role.STRAY;
    if (!command.complete() && run.dialect().isCvc() && run.settings().readsPlainFile()) {
      // cvc4 may crash where a pipe ends inside a command. This gives the parse error of a file.
      solver().send("\n)\n");
    } else {
      solver().send(command);
    }
    if (!command.complete()) {
      // The input has ended here, and a flush would move the position of that error.
      solver().closeInput();
    }
  }

  private void sendCheck(Command command) throws InterruptedException {
    Check check = new Check(command, cursor, queryLimit, responder);
    lastCheck = check;
    responder.announce(check);
    if (run.settings().holdsChecks()) {
      solver().flush();
      run.progress().awaitDecision(check);
    } else {
      responder.solve(check);
    }
  }

  private void noteOption(Command command) {
    String channel = Arguments.optionValue(command, ":regular-output-channel");
    if (!channel.isEmpty()) {
      redirected = !channel.equals("\"stdout\"");
    }
    String limit =
        Arguments.optionValue(command, run.dialect().isCvc() ? ":tlimit-per" : ":timeout");
    if (!limit.isEmpty()) {
      queryLimit = Words.leadingNumber(limit, 0);
    }
  }

  /** The winner takes whatever leaves its model available and does not show its predicates. */
  private static boolean isForWinner(Command command, Role role, Progress.Handover handover) {
    return switch (role) {
      case FOLLOW_UP, DECLARATION -> true;
      case SETTING -> !Replay.sets(command, ":regular-output-channel");
      case CERTIFICATE -> !handover.unsat();
      default -> false;
    };
  }

  /** No check is raced with certificates switched on, so z3 and cvc will refuse without solving. */
  private boolean needsItsOwnAnswer(Role role, String name) {
    boolean refuses = run.dialect().isZ3() || run.dialect().isCvc();
    return (role == Role.CERTIFICATE && !refuses) || name.startsWith("block-");
  }

  private void rebuildPlainLane(Progress.Handover handover, boolean solveAgain)
      throws IOException, InterruptedException {
    responder.retire();
    serving = null;
    if (run.progress().isFinished()) {
      return;
    }
    List<Command> replay =
        Replay.of(journal.before(cursor), handover.check().index, solveAgain, run.dialect());
    Solver plain = run.solvers().start();
    Conversation.ask(plain, replay);
    responder = new Responder(run, plain, false);
  }
}
