package symbreak.cli.standin;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import symbreak.engine.process.Backend;
import symbreak.engine.process.Threads;

/**
 * A cvc4 shell that only parses. What readline echoes depends on the terminal's type and width, and
 * the prompt on the parser's state, so both are taken from the real program.
 */
final class LineEditor implements Closeable {
  /** The shell echoes a line of blanks and otherwise ignores it, even inside a command. */
  static final String BLANKS = " ".repeat(9) + "\n";

  private static final Pattern ECHOED_BLANKS = Pattern.compile("(CVC4> |\\.\\.\\. > |)" + BLANKS);

  private static final int PIPE_BYTES = 4096;

  /** What the shell shows for one line, before and after the replies to its commands. */
  record Screen(String echo, String parseError, String prompt) {}

  private final Process process;
  private final InputStream screen;
  private String prompt = "";

  LineEditor(Backend shell) throws IOException {
    process = startParser(shell);
    screen = process.getInputStream();
  }

  static Process startParser(Backend shell) throws IOException {
    List<String> command = new ArrayList<>(List.of(shell.path(), "--parse-only"));
    command.addAll(shell.flags());
    return new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
  }

  /** Whether a shell's output shows that it has echoed {@link #BLANKS} as we expect. */
  static boolean fits(String screen) {
    return screen.lines().anyMatch(line -> ECHOED_BLANKS.matcher(line + "\n").matches());
  }

  /** The banner and the first prompt. */
  String greeting() throws IOException {
    send(BLANKS);
    return readUpToPrompt() + prompt;
  }

  Screen type(String line) throws IOException {
    send(line + BLANKS);
    screen.readNBytes(prompt.length());
    // Readline does not end a line on which it has shown nothing.
    String echo = prompt.isEmpty() && line.equals("\n") ? "" : readLine();
    String parseError = readUpToPrompt();
    return new Screen(echo, parseError.isBlank() ? "" : parseError, prompt);
  }

  /** What the shell shows when its input ends. */
  String farewell() throws IOException {
    process.getOutputStream().close();
    screen.readNBytes(prompt.length());
    return new String(screen.readAllBytes(), ISO_8859_1);
  }

  @Override
  public void close() {
    process.destroyForcibly();
  }

  /** The echo of a long line would fill the pipe before the line is through. */
  private void send(String text) {
    if (text.length() < PIPE_BYTES) {
      write(text);
    } else {
      Threads.start("typist", () -> write(text));
    }
  }

  private void write(String text) {
    try {
      process.getOutputStream().write(text.getBytes(ISO_8859_1));
      process.getOutputStream().flush();
    } catch (IOException e) {
      // The shell has ended, which its output will show.
    }
  }

  private String readUpToPrompt() throws IOException {
    StringBuilder text = new StringBuilder();
    prompt = "";
    for (String line = readLine(); !line.isEmpty(); line = readLine()) {
      Matcher blanks = ECHOED_BLANKS.matcher(line);
      if (blanks.matches()) {
        prompt = blanks.group(1);
        break;
      }
      text.append(line);
    }
    return text.toString();
  }

  private String readLine() throws IOException {
    StringBuilder line = new StringBuilder();
    for (int c = screen.read(); c >= 0; c = c == '\n' ? -1 : screen.read()) {
      line.append((char) c);
    }
    return line.toString();
  }
}
