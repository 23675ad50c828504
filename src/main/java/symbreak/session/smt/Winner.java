package symbreak.session.smt;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import symbreak.engine.process.Arguments;
import symbreak.engine.process.Conversation;
import symbreak.engine.process.Dialect;
import symbreak.engine.process.Reply;
import symbreak.engine.process.Solver;
import symbreak.engine.process.Status;
import symbreak.engine.process.Trait;
import symbreak.engine.smt.Assignment;
import symbreak.format.smtlib.reading.Command;
import symbreak.portfolio.smt.Verdict;

/**
 * The solver of the lane that won a check. It alone holds the model, so it is kept for as long as
 * the user's own solver might have kept that. It is shown the commands that it has missed, and so
 * loses its model exactly where that solver would: no list says which commands are harmless.
 */
final class Winner {
  private static final List<String> EVIDENCE_OF_UNSAT =
      List.of("(get-unsat-core)", "(get-unsat-assumptions)", "(get-proof)");

  private static final Pattern NAMING =
      Pattern.compile("(?s)^\\(!\\s(.*)\\s:named\\s+[^\\s()]+\\)$");
  private static final Pattern UNATTAINED = Pattern.compile("\\b(oo|epsilon)\\b");

  private final Journal journal;
  private final Dialect dialect;
  private final Check check;
  private final Verdict verdict;

  /** The index in the journal of the first command that it has not seen. */
  private int cursor;

  private boolean modelAtRisk;

  Winner(Context context, Check check, Verdict verdict) {
    journal = context.journal();
    dialect = context.dialect();
    this.check = check;
    this.verdict = verdict;
    cursor = check.index + 1;
    modelAtRisk = isSat() && dialect.has(Trait.SPOILS_UNBUILT_MODEL);
  }

  Solver solver() {
    return verdict.solver();
  }

  Check check() {
    return check;
  }

  boolean isSat() {
    return verdict.reply().status() == Status.SAT;
  }

  /** It never saw an earlier {@code get-model}, after which the user's solver builds each model. */
  void buildModelIfDue() throws InterruptedException {
    if (isSat()
        && dialect.has(Trait.BUILDS_MODEL_LATE)
        && Replay.asksForModel(journal.before(check.index))) {
      Assignment.build(solver());
    }
  }

  /**
   * Whether it must get new symbols only by {@link #catchUp}, which builds the model first. That
   * waits for a request, as a model can take long to build and may never be asked for.
   */
  boolean hasModelAtRisk() {
    return modelAtRisk;
  }

  /** It is being sent this command. */
  void sees(int index) {
    cursor = index + 1;
  }

  /** Shows it, unheard, what it has missed before an index. Says whether it is still alive. */
  boolean catchUp(int index) throws InterruptedException {
    List<Command> missed = journal.between(cursor, index);
    missed.removeIf(command -> !Replay.isNeeded(command));
    cursor = index;
    if (missed.isEmpty()) {
      return true;
    }
    solver().hideDiagnostics();
    if (modelAtRisk) {
      modelAtRisk = false;
      Assignment.build(solver());
    }
    return !Conversation.ask(solver(), missed).hasEnded();
  }

  /** The commands before an index that bring a plain lane up to date, and have it solve again. */
  List<Command> replayWithCheck(int index) {
    return replay(index, List.of(check.command));
  }

  /** A check that takes no search stands where the won one did, and counts as that did. */
  List<Command> replayWithIdleCheck(int index) {
    return replay(index, List.of(Replay.IDLE_CHECK));
  }

  List<Command> replayWithoutChecks(int index) {
    return replay(index, List.of());
  }

  private List<Command> replay(int index, List<Command> inPlaceOfCheck) {
    List<Command> replay = journal.before(check.index);
    if (!dialect.has(Trait.KEEPS_STATUS)) {
      replay.removeIf(Replay::isStatus);
    }
    replay.removeIf(command -> !Replay.isNeeded(command));
    replay.addAll(inPlaceOfCheck);
    journal.between(check.index + 1, index).stream().filter(Replay::isNeeded).forEach(replay::add);
    return replay;
  }

  /** The commands that bring a plain lane to this answer, and after sat to this model. */
  List<Command> answerAgain(int index) throws InterruptedException {
    if (!isSat() && mayGiveEvidence()) {
      return replayWithCheck(index);
    }
    List<Command> replay = replayWithoutChecks(index);
    if (isSat()) {
      pinnedCheck(index).ifPresent(replay::add);
    }
    return replay;
  }

  /** After unsat: whether the user's solver might still be asked why. */
  private boolean mayGiveEvidence() throws InterruptedException {
    for (String request : EVIDENCE_OF_UNSAT) {
      // cvc4 ends at the first one that is not switched on.
      Reply reply = Conversation.ask(solver(), request);
      if (!reply.hasRefusal() || reply.hasEnded()) {
        return true;
      }
    }
    return false;
  }

  /**
   * A check that leads the user's solver to this model; empty if there is no model any more. It
   * fixes every unknown of the query, and every term that the user has asked about up to an index.
   * Being assumptions, the values are gone after the check.
   */
  private Optional<Command> pinnedCheck(int index) throws InterruptedException {
    Optional<Assignment> unknowns = Assignment.ask(solver(), verdict.unknowns().get());
    if (unknowns.isEmpty()) {
      return Optional.empty();
    }
    if (dialect.has(Trait.LACKS_ASSUMPTIONS) || hasUnattainedOptimum()) {
      return Optional.of(check.command);
    }
    List<String> pins = new ArrayList<>(unknowns.get().pins());
    pins.addAll(listIn(check.command, "check-sat-assuming"));
    for (Command request : journal.between(check.index + 1, index + 1)) {
      List<String> terms = new ArrayList<>(listIn(request, "get-value", "block-model-values"));
      if (request.name().equals("eval")) {
        Arguments.of(request).stream().limit(1).forEach(terms::add);
      }
      // A name cannot be given twice, and cvc ends at the attempt.
      terms.replaceAll(term -> NAMING.matcher(term).replaceFirst("$1"));
      terms.removeIf(term -> term.contains(":named"));
      if (!terms.isEmpty()) {
        Assignment.ask(solver(), terms).ifPresent(shown -> pins.addAll(shown.pins()));
      }
    }
    return Optional.of(
        pins.isEmpty()
            ? check.command
            : Command.of("(check-sat-assuming (" + String.join(" ", pins) + "))"));
  }

  /** No one model has such a value, so the user's solver must find it again. */
  private boolean hasUnattainedOptimum() throws InterruptedException {
    return check.leavesOptimumToZ3
        && UNATTAINED.matcher(Conversation.ask(solver(), "(get-objectives)").text()).find();
  }

  /** The members of a command's one list, if it has one of these names. */
  private static List<String> listIn(Command command, String... names) {
    List<String> arguments =
        List.of(names).contains(command.name()) ? Arguments.of(command) : List.of();
    return arguments.isEmpty() ? arguments : Arguments.parts(arguments.get(0));
  }
}
