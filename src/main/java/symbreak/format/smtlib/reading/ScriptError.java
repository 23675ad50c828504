package symbreak.format.smtlib.reading;

import java.nio.charset.StandardCharsets;
import symbreak.logic.term.Declined;

/** A refusal with its place in the script; the message starts {@code LINE:COLUMN: }. */
public final class ScriptError extends Declined {
  private static final long serialVersionUID = 1L;
  private static final int LONGEST_SHOWN = 60;

  private ScriptError(String message) {
    super(message);
  }

  public static ScriptError at(Command command, String reason) {
    return at(command, command.start(), reason);
  }

  /** An error at an index into the command's bytes, which may be in the comments before it. */
  public static ScriptError at(Command command, int offset, String reason) {
    byte[] bytes = command.bytes();
    int line = command.line();
    for (int i = Math.min(offset, command.start()); i < Math.max(offset, command.start()); i++) {
      if (bytes[i] == '\n') {
        line += offset < command.start() ? -1 : 1;
      }
    }
    int lineStart = offset;
    while (lineStart > 0 && bytes[lineStart - 1] != '\n') {
      lineStart--;
    }
    int column =
        line == command.line()
            ? command.column() + offset - command.start()
            : offset - lineStart + 1;
    return new ScriptError(line + ":" + column + ": " + reason);
  }

  /** Script text for a one-line message: decoded, short, and without control characters. */
  public static String shown(String text) {
    String start = text.length() > LONGEST_SHOWN ? text.substring(0, LONGEST_SHOWN) + "..." : text;
    return new String(start.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8)
        .replaceAll("\\p{Cc}", " ");
  }
}
