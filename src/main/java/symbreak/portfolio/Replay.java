package symbreak.portfolio;

import java.util.ArrayList;
import java.util.List;
import symbreak.backend.Arguments;
import symbreak.backend.Dialect;
import symbreak.smtlib.reading.Command;

/** Chooses the commands that bring a fresh solver to the state of the plain lane. */
final class Replay {
  private Replay() {}

  /**
   * All commands that change the state, rejected ones included, as they will be rejected again.
   *
   * @param lastCheck the index of the last check in the history
   * @param solveAgain whether that check is to be repeated
   */
  static List<Command> of(
      List<Command> history, int lastCheck, boolean solveAgain, Dialect dialect) {
    List<Command> replay = new ArrayList<>();
    for (int i = 0; i < history.size(); i++) {
      Command command = history.get(i);
      // z3 holds every later check to a :status; the others forget it after one.
      boolean spent = i < lastCheck && !dialect.isZ3() && isStatus(command);
      if ((isNeeded(command) && !spent) || (solveAgain && i == lastCheck)) {
        replay.add(command);
      }
    }
    return replay;
  }

  static boolean isNeeded(Command command) {
    Role role = Role.of(command);
    return role == Role.SETTING ? !sets(command, ":regular-output-channel") : role.changesState();
  }

  static boolean isStatus(Command command) {
    return command.name().equals("set-info") && sets(command, ":status");
  }

  static boolean sets(Command setting, String keyword) {
    return keywordOf(setting).equals(keyword);
  }

  static String keywordOf(Command setting) {
    List<String> arguments = Arguments.of(setting);
    return arguments.isEmpty() ? "" : arguments.get(0);
  }
}
