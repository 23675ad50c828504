package symbreak.session.smt;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import symbreak.engine.process.Arguments;
import symbreak.engine.process.Backend;
import symbreak.engine.process.Conversation;
import symbreak.engine.process.Solver;
import symbreak.engine.process.Trait;
import symbreak.format.smtlib.reading.Command;

/**
 * cvc refuses a second check unless it has been told of incremental use. Every other lane is a
 * fresh solver and would answer, so that check is the plain lane's, which must know of the first.
 */
final class SecondCheck {
  private static final String OPTION = ":incremental";

  private SecondCheck() {}

  /** Whether the backend would refuse a check at this index of the journal as one too many. */
  static boolean isRefused(Context context, int index) throws IOException, InterruptedException {
    if (!context.dialect().has(Trait.HAS_INCREMENTAL_OPTION)) {
      return false;
    }
    List<Command> switches = new ArrayList<>();
    boolean checked = false;
    for (Command command : context.journal().before(index)) {
      Role role = Role.of(command);
      checked = role == Role.CHECK || (checked && role != Role.RESET);
      if (role == Role.RESET
          || (role == Role.SETTING && Arguments.keywordOf(command).equals(OPTION))) {
        switches.add(command);
      }
    }
    return checked
        && !isPlainlyOn(context.solvers().backend().flags(), switches)
        && isOff(context, switches);
  }

  /** The usual spellings, which spare us a process. */
  private static boolean isPlainlyOn(List<String> flags, List<Command> switches) {
    if (!switches.isEmpty() && Role.of(switches.get(switches.size() - 1)) == Role.SETTING) {
      return Arguments.optionValue(switches.get(switches.size() - 1), OPTION).equals("true");
    }
    return (flags.contains(Backend.INCREMENTAL) || flags.contains("-i"))
        && flags.stream().noneMatch(flag -> flag.startsWith("--no-inc"))
        && switches.stream().allMatch(command -> Role.of(command) == Role.RESET);
  }

  private static boolean isOff(Context context, List<Command> switches)
      throws IOException, InterruptedException {
    try (Solver solver = context.solvers().start()) {
      context.solvers().discount();
      Command request = Command.of("(get-option " + OPTION + ")");
      Conversation conversation = new Conversation(solver, List.of(switches, List.of(request)));
      conversation.next();
      return conversation.next().text().contains("false");
    }
  }
}
