package symbreak.format.smtlib;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import symbreak.format.smtlib.reading.Command;
import symbreak.format.smtlib.reading.ScriptError;
import symbreak.logic.term.Declined;

/**
 * Finds the checks among a script's commands, as indices. A script without one has a single query,
 * which stands at its {@code exit} or its end.
 */
public final class Checks {
  private static final Set<String> CHANGING_ASSERTIONS =
      Set.of(
          "assert",
          "assert-soft",
          "minimize",
          "maximize",
          "push",
          "pop",
          "reset",
          "reset-assertions");

  private Checks() {}

  /** Declines a script with a second query. */
  public static int only(List<Command> commands) {
    int check = numbered(commands, 1);
    int next = next(commands, check);
    if (next < end(commands)) {
      String name = ScriptError.shown(commands.get(next).name());
      throw ScriptError.at(
          commands.get(next), "a second " + name + "; this needs a script with a single query");
    }
    return check;
  }

  /** The query with this number. With 0 there must be only one. */
  public static int chosen(List<Command> commands, int number) {
    int count = all(commands).length;
    if (number == 0 && count > 1) {
      throw new Declined("the script has " + count + " checks; choose one with --query");
    }
    return numbered(commands, Math.max(1, number));
  }

  /** For a format that has one query. */
  public static void requireFirst(String name, int number) {
    if (number > 1) {
      throw new Declined(name + ": there is no query " + number + "; this format has one query");
    }
  }

  public static int last(List<Command> commands) {
    return numbered(commands, all(commands).length);
  }

  /** The query with this number, counted from 1. */
  public static int numbered(List<Command> commands, int number) {
    int[] checks = all(commands);
    if (number < 1 || number > checks.length) {
      String count = checks.length == 1 ? "only one" : String.valueOf(checks.length);
      throw new Declined("there is no query " + number + "; the script has " + count);
    }
    int check = checks[number - 1];
    // The reader stops at the check, and never sees these.
    for (Command command : commands.subList(check, end(commands))) {
      if (!command.isBlank() && (command.name().isEmpty() || !command.complete())) {
        throw ScriptError.at(command, "syntax error: this is not a complete command");
      }
    }
    return check;
  }

  /** The next command that solves anything, or else the {@link #end}. */
  static int next(List<Command> commands, int check) {
    int end = end(commands);
    return IntStream.range(check + 1, end)
        .filter(i -> commands.get(i).name().startsWith("check-"))
        .findFirst()
        .orElse(end);
  }

  /** The first {@code exit}, or else the number of commands. */
  static int end(List<Command> commands) {
    return IntStream.range(0, commands.size())
        .filter(i -> commands.get(i).name().equals("exit"))
        .findFirst()
        .orElse(commands.size());
  }

  /**
   * Where a scope that is opened just before a check can be closed: after the last question about
   * its answer, which a {@code pop} discards, and before anything else that it would undo.
   */
  static int endOfScope(List<Command> commands, int check) {
    int next = next(commands, check);
    int end = check + 1;
    int lasting = next;
    for (int i = end; i < next && !CHANGING_ASSERTIONS.contains(commands.get(i).name()); i++) {
      String name = commands.get(i).name();
      boolean blocks = name.startsWith("block-model");
      if (blocks || name.startsWith("declare-") || name.startsWith("define-")) {
        lasting = Math.min(lasting, i);
      }
      if (blocks || name.startsWith("get-") || name.equals("eval") || name.equals("labels")) {
        end = i + 1;
      }
    }
    if (lasting < end) {
      Command command = commands.get(lasting);
      throw ScriptError.at(
          command,
          "the predicates must be popped before the next check, which would undo this "
              + ScriptError.shown(command.name()));
    }
    return end;
  }

  private static int[] all(List<Command> commands) {
    int end = end(commands);
    int[] checks = IntStream.range(0, end).filter(i -> commands.get(i).isCheck()).toArray();
    return checks.length == 0 ? new int[] {end} : checks;
  }
}
