package symbreak.session.smt;

import java.util.List;
import symbreak.engine.process.Arguments;
import symbreak.format.smtlib.reading.Command;

/**
 * Chooses the commands that bring a fresh solver to the state of the plain lane: all that change
 * the state, rejected ones included, as they will be rejected again.
 */
final class Replay {
  static final Command IDLE_CHECK = Command.of("(check-sat-assuming (false))");

  private Replay() {}

  static boolean isNeeded(Command command) {
    Role role = Role.of(command);
    boolean isRequest =
        role == Role.FOLLOW_UP || role == Role.ENQUIRY || command.name().equals("display");
    return (role.changesState() || (isRequest && givesName(command))) && !redirects(command);
  }

  /** A name outlives the request or the check in which it is given. */
  static boolean givesName(Command command) {
    return command.text().contains(":named");
  }

  /** A {@code :status} must not sift the answers of other lanes, nor may they write files. */
  static boolean isNeededByLanes(Command command) {
    return isNeeded(command)
        && !isStatus(command)
        && !sets(command, "set-option", ":diagnostic-output-channel");
  }

  /** Whether there is a {@code get-model} since the last reset. */
  static boolean asksForModel(List<Command> history) {
    List<String> names = history.stream().map(Command::name).toList();
    return names.lastIndexOf("get-model") > names.lastIndexOf("reset");
  }

  /** How many commands leave a solver with its last options and no formula. */
  static int openingOf(List<Command> replay) {
    List<Role> roles = replay.stream().map(Role::of).toList();
    int end = roles.lastIndexOf(Role.RESET) + 1;
    while (end < roles.size() && roles.get(end) != Role.ASSERTION && roles.get(end) != Role.CHECK) {
      end++;
    }
    return end;
  }

  static boolean redirects(Command command) {
    return sets(command, "set-option", ":regular-output-channel");
  }

  static boolean isStatus(Command command) {
    return sets(command, "set-info", ":status");
  }

  private static boolean sets(Command command, String name, String keyword) {
    return command.name().equals(name) && Arguments.keywordOf(command).equals(keyword);
  }
}
