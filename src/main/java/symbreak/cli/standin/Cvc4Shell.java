package symbreak.cli.standin;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import symbreak.format.smtlib.Script;
import symbreak.format.smtlib.reading.Command;

/**
 * The script of {@code cvc4 --interactive}, whose readline echoes its input even on a pipe. Lanes
 * come and go, so their prompts and echoes are dropped, and a {@link LineEditor} supplies them. To
 * keep those in order with the replies, a command is sent only when the one before is answered.
 */
final class Cvc4Shell extends ShellLines {
  private static final int DELETE = 0x7f;
  private static final int WIDEST_INDENT = 200;

  private final LineEditor editor;
  private final ShellReplies replies;
  private final Deque<String> due = new ArrayDeque<>();
  private boolean greeted;
  private boolean awaited;
  private int failures;
  private String prompt = "";

  /** After a parse error the shell's state is anyone's guess, so the rest is only relayed. */
  private boolean relayOnly;

  /** Replies go elsewhere than stdout, and cannot be waited for. */
  private boolean redirected;

  Cvc4Shell(InputStream typed, LineEditor editor, ShellReplies replies) {
    super(typed);
    this.editor = editor;
    this.replies = replies;
  }

  @Override
  String next() throws IOException {
    if (awaited) {
      replies.await();
    }
    if (replies.failures() > failures) {
      // The shell skips the rest of a line on which a command fails.
      due.clear();
      failures = replies.failures();
    }
    while (due.isEmpty()) {
      replies.show(greeted ? prompt : editor.greeting());
      greeted = true;
      if (!readCommands()) {
        replies.show(editor.farewell());
        awaited = false;
        return "";
      }
    }
    String text = due.removeFirst();
    int channel = text.lastIndexOf(":regular-output-channel");
    redirected = channel < 0 ? redirected : text.indexOf("\"stdout\"", channel) < 0;
    awaited = !redirected;
    return text
        + "\n"
        + (awaited ? replies.request() : relayOnly ? "(set-info :notes \"\")" : "")
        + "\n";
  }

  /** Reads lines until the shell would act on them. False at the end of the input. */
  private boolean readCommands() throws IOException {
    String text = "";
    for (String line = readLine(); !line.isEmpty(); line = readLine()) {
      LineEditor.Screen screen = editor.type(line);
      replies.show(screen.echo());
      prompt = screen.prompt();
      text += line;
      List<Command> commands = Script.split(new ByteArrayInputStream(text.getBytes(ISO_8859_1)));
      boolean refused = !screen.parseError().isEmpty();
      if (refused || commands.stream().allMatch(Command::complete)) {
        relayOnly |= refused;
        queue(text, commands);
        return true;
      }
      replies.show(prompt);
    }
    return false;
  }

  private void queue(String text, List<Command> commands) {
    if (relayOnly) {
      // Readline ends a line at a carriage return. To us this is a comment in dispute, which is
      // passed on as it is, whatever its brackets, and after which nothing is raced.
      due.add(";\r;\r" + text.stripTrailing().replace('\n', '\r'));
      return;
    }
    for (Command command : commands) {
      if (!command.isBlank()) {
        // A warning names the column.
        due.add(" ".repeat(Math.min(command.column() - 1, WIDEST_INDENT)) + command.text());
      }
    }
  }

  /** Readline would take a tab or another control character for a key that edits the line. */
  private String readLine() throws IOException {
    StringBuilder line = new StringBuilder();
    int c = typed.read();
    for (; c >= 0 && c != '\n' && c != '\r'; c = typed.read()) {
      line.append(c < ' ' || c == DELETE ? ' ' : (char) c);
    }
    return c < 0 && line.isEmpty() ? "" : line + "\n";
  }
}
