package symbreak.smtlib;

import symbreak.term.Declined;

/** A refusal with its place in the script; the message starts {@code LINE:COLUMN: }. */
final class ScriptError extends Declined {
  private static final long serialVersionUID = 1L;

  private ScriptError(String message) {
    super(message);
  }

  static ScriptError at(Command command, String reason) {
    return at(command, command.start(), reason);
  }

  /** An error at an index into the command's bytes, which may be in the comments before it. */
  static ScriptError at(Command command, int offset, String reason) {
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
}
