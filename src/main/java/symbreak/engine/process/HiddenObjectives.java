package symbreak.engine.process;

import java.util.List;
import symbreak.format.smtlib.reading.Command;

/**
 * What a solver without objectives gets in their place. It then checks their terms, says {@code
 * success} and drops its model as for any assertion, and has the same models as before.
 */
final class HiddenObjectives {
  private HiddenObjectives() {}

  static Command substituteFor(Command command) {
    boolean whole = command.complete() && !command.disputed();
    List<String> arguments = whole ? Arguments.of(command) : List.of();
    if (arguments.isEmpty()) {
      return command;
    }
    String first = arguments.get(0);
    String text =
        switch (command.name()) {
          case "assert-soft" -> "(assert (or " + first + " true))";
          case "minimize", "maximize" ->
              arguments.size() == 1 ? "(assert (let ((t " + first + ")) (= t t)))" : "";
          default -> first.equals(":opt.priority") ? "(set-info :notes \"\")" : "";
        };
    return text.isEmpty()
        ? command
        : new Command(Command.of(text).bytes(), 0, command.line(), command.column(), true, false);
  }
}
