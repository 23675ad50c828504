package symbreak.session.smt;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import symbreak.engine.process.Arguments;
import symbreak.engine.process.Conversation;
import symbreak.engine.process.Reply;
import symbreak.engine.process.Solver;
import symbreak.format.smtlib.reading.Command;
import symbreak.logic.model.Value;
import symbreak.logic.term.Sort;
import symbreak.rewrite.optimum.Bracket;

/** z3's reply to {@code get-objectives}, taken apart. Unnamed soft constraints have no name. */
record ObjectivesReply(List<String> names, List<String> values) {
  static final ObjectivesReply NONE = new ObjectivesReply(List.of(), List.of());

  private static final String REQUEST = "(get-objectives)";

  /** z3 sets its objectives up as usual, and gives up as soon as it has to search. */
  private static final Command NO_SEARCH =
      Command.of(
          "(set-option :smt.max_conflicts 0)(set-option :sat.max_conflicts 0)"
              + "(set-option :timeout 2000)");

  static ObjectivesReply of(Solver solver) throws InterruptedException {
    List<List<String>> pairs =
        Arguments.parts(Conversation.ask(solver, REQUEST).text()).stream()
            .map(Arguments::parts)
            .filter(pair -> !pair.isEmpty())
            .toList();
    return new ObjectivesReply(
        pairs.stream().map(pair -> pair.size() > 1 ? pair.get(0) : "").toList(),
        pairs.stream().map(pair -> pair.get(pair.size() - 1)).toList());
  }

  /** The text of this reply with our values, where it has others. */
  String correctedTo(List<Bracket> brackets) {
    boolean fits = names.size() == brackets.size();
    List<String> entries = new ArrayList<>();
    for (int rank = 0; rank < brackets.size(); rank++) {
      Bracket bracket = brackets.get(rank);
      boolean agrees =
          fits
              && bracket.isAttained()
              && Value.parse(values.get(rank), Sort.REAL)
                  .equals(Optional.of(Value.of(bracket.reached())));
      String name = fits ? names.get(rank) : bracket.name();
      entries.add(name + " " + (agrees ? values.get(rank) : bracket.value()));
    }
    return Bracket.reply(entries);
  }

  /** The text of this reply with no claim about any value. */
  String withdrawn() {
    return Bracket.reply(names.stream().map(name -> name + " " + Bracket.ANY_VALUE).toList());
  }

  /** Our own reply to the request at an index; empty if the solver is to give it. */
  static String own(Context context, @Nullable Check last, int index)
      throws IOException, InterruptedException {
    String own = "";
    if (last != null && isStillAbout(context.journal().between(last.index + 1, index))) {
      if (last.refutedElsewhere && last.objectives == null) {
        last.objectives = afterRefutation(context, last);
      }
      own = last.objectives == null ? "" : last.objectives;
    }
    return own.isEmpty() && context.solvers().hidesObjectives() ? Bracket.reply(List.of()) : own;
  }

  private static boolean isStillAbout(List<Command> sinceCheck) {
    return sinceCheck.stream()
        .noneMatch(
            command ->
                switch (Role.of(command)) {
                  case POP -> Arguments.levels(command) > 0;
                  case RESET, RESET_ASSERTIONS, OTHER_CHECK -> true;
                  default -> false;
                });
  }

  /**
   * After unsat z3 shows the bounds that it began with, or zeros if simplifying was enough. The
   * winner's solver has other formulas, so a new one is asked.
   */
  private static String afterRefutation(Context context, Check check)
      throws IOException, InterruptedException {
    List<Command> script = context.journal().before(check.index);
    script.removeIf(command -> !Replay.isNeededByLanes(command));
    script.addAll(List.of(NO_SEARCH, check.command));
    try (Solver solver = context.solvers().start()) {
      Conversation.ask(solver, script);
      Reply reply = Conversation.ask(solver, REQUEST);
      return reply.isGranted() ? reply.text() : "";
    }
  }
}
