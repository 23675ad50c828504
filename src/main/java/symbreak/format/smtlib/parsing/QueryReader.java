package symbreak.format.smtlib.parsing;

import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import symbreak.format.smtlib.reading.Command;
import symbreak.format.smtlib.reading.Limits;
import symbreak.format.smtlib.reading.ScriptError;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Query;

/** Reads commands into the query that they leave standing. */
public final class QueryReader {
  private static final long BASE_STACK_BYTES = 4 << 20;

  /** Two frames of the generated parser, with room for the largest that the JIT compiler makes. */
  private static final long STACK_BYTES_PER_BRACKET = 768;

  private QueryReader() {}

  /**
   * The assertions that are live after the last command, with its assumptions if it is a check.
   * Interrupting the calling thread cancels reading.
   *
   * @throws Declined if a command is malformed, is not understood or is past a limit
   */
  public static Query read(List<Command> commands) {
    Declined.ifInterrupted();
    int first = commands.size();
    long bytes = 0;
    int nesting = 0;
    while (first > 0 && !commands.get(first - 1).name().equals("reset")) {
      Command command = commands.get(--first);
      bytes += command.bytes().length;
      Limits.requireSize(bytes);
      nesting = Math.max(nesting, nesting(command));
    }
    int start = first;
    long size = bytes;
    return onStackFor(nesting, new FutureTask<>(() -> interpret(commands, start, size).query()));
  }

  public static Declined outOfMemory() {
    long megabytes = Runtime.getRuntime().maxMemory() >> 20;
    return new Declined("reading the script is past the memory limit of " + megabytes + " MB");
  }

  static CommandInterpreter interpret(List<Command> commands, int first, long bytes) {
    CommandInterpreter interpreter = new CommandInterpreter(bytes);
    for (Command command : commands.subList(0, first)) {
      if (command.name().equals("set-option")) {
        interpreter.execute(command);
      }
    }

    for (Command command : commands.subList(first, commands.size())) {
      interpreter.execute(command);
    }
    return interpreter;
  }

  /** Stack pages are only reserved, not touched, until the parser descends into them. */
  private static Query onStackFor(int nesting, FutureTask<Query> reading) {
    long stackBytes = BASE_STACK_BYTES + nesting * STACK_BYTES_PER_BRACKET;
    Thread thread = new Thread(null, reading, "symbreak-reader", stackBytes);
    thread.setDaemon(true);
    try {
      thread.start();
      return reading.get();
    } catch (InterruptedException e) {
      reading.cancel(true);
      Thread.currentThread().interrupt();
      throw new Declined("analysis was cancelled");
    } catch (OutOfMemoryError e) {
      throw new Declined("the memory limit leaves no stack for nesting " + nesting + " deep");
    } catch (ExecutionException e) {
      Throwable cause = e.getCause();
      if (cause instanceof Declined declined) {
        throw declined;
      }
      if (cause instanceof OutOfMemoryError) {
        throw outOfMemory();
      }
      if (cause instanceof StackOverflowError) {
        throw new Declined("the script is past the nesting limit of this Java runtime's stack");
      }
      throw new IllegalStateException("the reader failed", cause);
    }
  }

  /** How deep the brackets of a command go. It declines one that is past the limit. */
  static int nesting(Command command) {
    byte[] bytes = command.bytes();
    int depth = 0;
    int deepest = 0;
    int closer = 0;
    for (int i = command.start(); i < bytes.length; i++) {
      byte c = bytes[i];
      if (closer != 0) {
        closer = c == closer ? 0 : closer;
      } else if (c == '(' && ++depth > deepest) {
        deepest = depth;
        if (deepest > Limits.NESTING) {
          throw ScriptError.at(
              command, i, "brackets go past the nesting limit of " + Limits.NESTING);
        }
      } else if (c == ')') {
        depth--;
      } else if (c == '"' || c == '|' || c == ';') {
        closer = c == ';' ? '\n' : c;
      }
    }
    return deepest;
  }
}
