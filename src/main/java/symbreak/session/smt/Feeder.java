package symbreak.session.smt;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import symbreak.engine.process.Arguments;
import symbreak.engine.process.Reply;
import symbreak.engine.process.Solver;
import symbreak.engine.process.Status;
import symbreak.engine.process.Trait;
import symbreak.engine.process.Words;
import symbreak.format.smtlib.reading.Command;

/**
 * Sends each command of the script to the solver that {@link Speakers} chooses. It runs ahead of
 * the replies as far as the input and the pipe allow. When another lane wins a check, it steps back
 * to the command after that check.
 */
final class Feeder {

  /** What {@code --model} adds after a check. No command of a script has this line. */
  static final Command MODEL_IF_SAT =
      new Command(
          "(get-model)".getBytes(StandardCharsets.ISO_8859_1),
          0,
          0,
          0,
          /* complete= */ true,
          /* disputed= */ false);

  private final Context context;
  private final Journal journal;
  private final Speakers speakers;

  /** The index in the journal of the next command to send. */
  private int cursor;

  private @Nullable Check lastCheck;
  private long queryLimit;
  private long optimiserLimit;
  private boolean inputEnded;

  /** Replies go elsewhere than stdout, where we would not see markers. */
  private boolean redirected;

  /** The rest of the script is only relayed. */
  private boolean relayOnly;

  private boolean hasSeenObjective;

  /** The check that {@code get-objectives} is about. */
  private @Nullable Check answered;

  Feeder(Context context) throws IOException, InterruptedException {
    this.context = context;
    journal = context.journal();
    queryLimit = context.settings().backend().queryLimitMillis();
    for (String flag : context.settings().backend().flags()) {
      noteOptimiserLimit(flag);
    }
    relayOnly = context.settings().onlyRelays();
    speakers = new Speakers(context);
  }

  Solver solver() {
    return speakers.working();
  }

  synchronized void add(Command command) throws IOException, InterruptedException {
    journal.add(command);
    sendPending();
    if (cursor > 0 && (relayOnly || (!speakers.winnerSpeaks() && journal.isFull()))) {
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
      context.progress().awaitDecision(lastCheck);
      if (context.progress().hasWinner()) {
        return;
      }
      lastCheck = null;
    }
    if (!relayOnly) {
      context.statistics().put("declined", "the script is past the size limit");
    }
    relayOnly = true;
    speakers.dropWinner();
    journal.clear();
    cursor = 0;
  }

  private void sendPending() throws IOException, InterruptedException {
    while (!context.progress().isFinished()) {
      Winner winner = context.progress().hasWinner() ? context.progress().takeWinner() : null;
      if (winner != null) {
        stepBack(winner);
      } else if (cursor < journal.size()) {
        send(journal.get(cursor));
        cursor++;
      } else {
        return;
      }
    }
  }

  private void stepBack(Winner winner) throws InterruptedException {
    speakers.crown(winner);
    cursor = winner.check().index + 1;
    queryLimit = winner.check().limit;
    optimiserLimit = winner.check().ownLimit;
    lastCheck = null;
    answered = winner.check();
    redirected = false;
    relayOnly = false;
  }

  private void send(Command command) throws IOException, InterruptedException {
    if (command.equals(MODEL_IF_SAT) && !hasModel()) {
      return;
    }
    String name = command.name();
    Role role = Role.of(command, name);
    if (!speakers.prepare(cursor, command, role)) {
      return;
    }
    hasSeenObjective |= role == Role.OBJECTIVE;
    if (!redirected && !relayOnly && takesInHand(command, name, role)) {
      return;
    }
    if (hasSeenObjective && context.solvers().hidesObjectives() && name.startsWith("check-sat")) {
      refuse(command);
      return;
    }
    if (name.startsWith("check-sat")) {
      speakers.responder().noteUnmarkedCheck();
    } else if (name.equals("set-option")) {
      noteOption(command);
    }
    if (redirected) {
      journal.suspect(cursor);
    }
    // After stray text we cannot tell where the solver resumes, or whether it would see a marker.
    relayOnly |= role == Role.STRAY;
    if (!command.complete()
        && context.dialect().has(Trait.PARSES_PIPES_BY_LINE)
        && context.settings().readsPlainFile()) {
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

  /** Waits for the last check. If another lane wins it, the feeder steps back and asks again. */
  private boolean hasModel() throws InterruptedException {
    if (answered == null || answered.index != cursor - 1) {
      return false;
    }
    solver().flush();
    context.progress().awaitDecision(answered);
    return !context.progress().hasWinner() && answered.answer == Status.SAT;
  }

  /** Deals with a command that the solver does not simply get, and says whether this is one. */
  private boolean takesInHand(Command command, String name, Role role)
      throws IOException, InterruptedException {
    String own =
        name.equals("get-objectives") ? ObjectivesReply.own(context, answered, cursor) : "";
    if (role == Role.CHECK) {
      sendCheck(command);
    } else if (!own.isEmpty()) {
      speakers.responder().interject(own);
    }
    return role == Role.CHECK || !own.isEmpty();
  }

  /** A model that we only relayed would pass for an optimum. */
  private void refuse(Command check) {
    solver().closeInput();
    context
        .progress()
        .fail(
            new IOException(
                "cannot optimise at line "
                    + check.line()
                    + ": the backend has no objectives, and its replies can only be relayed from here"));
  }

  private void sendCheck(Command command) throws InterruptedException {
    Responder responder = speakers.responder();
    boolean optimises = hasSeenObjective && ObjectiveRules.isAskedFor(journal.before(cursor));
    Check check =
        new Check(command, cursor, queryLimit, optimiserLimit, responder, context, optimises);
    answered = check;
    lastCheck = check;
    responder.announce(check);
    if (!check.held) {
      responder.solve(check);
    }
    if (check.held || speakers.hasWinner()) {
      solver().flush();
      context.progress().awaitDecision(check);
      // A check that is rejected leaves the last model where it was.
      Reply reply = check.reply();
      if (reply == null || reply.status() != null || !reply.hasRefusal()) {
        speakers.dropWinner();
      }
    }
  }

  private void noteOption(Command command) {
    String channel = Arguments.optionValue(command, ":regular-output-channel");
    if (!channel.isEmpty()) {
      redirected = !channel.equals("\"stdout\"");
    }
    // z3's parameters ignore case.
    List<String> arguments = Arguments.of(command);
    noteOptimiserLimit(String.join("=", arguments));
    String limit = context.dialect().controls().queryLimitOption();
    if (arguments.size() == 2 && arguments.get(0).equalsIgnoreCase(limit)) {
      queryLimit = Words.leadingNumber(arguments.get(1), 0);
    }
  }

  /** A stand-in ignores it, as its solver does. */
  private void noteOptimiserLimit(String setting) {
    if (!context.settings().standIn() && setting.toLowerCase(Locale.ROOT).contains("opt.timeout")) {
      optimiserLimit = ObjectiveRules.limitIn(setting).orElse(optimiserLimit);
    }
  }
}
