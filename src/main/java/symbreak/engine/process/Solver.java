package symbreak.engine.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;
import symbreak.format.smtlib.reading.Command;

/**
 * One solver process. One thread at a time may write to it and one may read from it; any may signal
 * it. Writing to a dead solver is not an error: the reader finds out.
 *
 * <p>SMT-LIB replies do not say which command they answer, so the writer places <em>markers</em>,
 * which the solver echoes. An {@code echo} changes nothing in a solver's state.
 */
public final class Solver implements AutoCloseable {
  /** What {@link #markerIn} gives for an ordinary line. */
  public static final int NO_MARKER = -1;

  /** Z3 reads an included file in blocks of 1024 bytes and acts on none before it is full. */
  private static final byte[] BLOCK_FILLER = " ".repeat(1025).getBytes(ISO_8859_1);

  private static final String MUTE = "mute";
  private static final String UNMUTE = "unmute";

  private final Solvers owner;
  private final Process process;
  private final Backend backend;
  private final Dialect dialect;
  private final OutputStream input;
  private final LineReader output;
  private final Diagnostics diagnostics;
  private final Positions positions;
  private final MissingOptions missing = new MissingOptions();
  private final String markerPrefix = "sb" + Long.toString(System.nanoTime() >>> 8, 36) + ":";
  private final CvcPipe cvc;
  private final Prompts prompts;
  private int markers;
  private int line = 1;
  private int column = 1;
  private boolean unflushed;
  private boolean inputBroken;
  private volatile boolean killed;
  private volatile boolean unheardError;

  Solver(
      Solvers owner,
      Process process,
      Backend backend,
      String inputName,
      @Nullable OutputStream errors) {
    this.owner = owner;
    this.process = process;
    this.backend = backend;
    dialect = backend.dialect();
    prompts = new Prompts(backend);
    input = new BufferedOutputStream(process.getOutputStream(), 1 << 15);
    output = new LineReader(process.getInputStream());
    positions = new Positions(inputName, owner, backend);
    cvc = new CvcPipe(markerPrefix, inputName);
    diagnostics = new Diagnostics(process.getErrorStream(), this::restore, errors);
    diagnostics.start();
    owner.noteListener(diagnostics);
  }

  /** Sends a command of the user's. Messages about it will carry its position in their script. */
  public void send(Command given) {
    Command command =
        owner.hidesObjectives() && concernsObjectives(given)
            ? HiddenObjectives.substituteFor(given)
            : given;
    byte[] bytes = command.bytes();
    write(bytes, 0, command.start());
    if (line < command.line()) {
      send("\n".repeat(command.line() - line) + " ".repeat(Math.min(command.column() - 1, 200)));
    }
    positions.anchor(line, column, command.line(), command.column());
    String name = dialect.has(Trait.LACKS_FRONT_END) ? command.name() : "";
    String substitute = missing.substituteFor(name, command);
    if (!substitute.isEmpty()) {
      send(substitute);
    } else if (dialect.has(Trait.PARSES_PIPES_BY_LINE)
        && command.complete()
        && !command.disputed()) {
      send(cvc.encode(command));
    } else {
      write(bytes, command.start(), bytes.length);
    }
    if (dialect.has(Trait.SHELL_NEEDS_LINE_END) && command.name().equals("exit")) {
      // Nothing is read after this, so no later command would end the line.
      send("\n");
    }
    String repair = missing.repairAfter(name, command);
    if (!repair.isEmpty()) {
      echo(MUTE);
      send(repair);
      echo(UNMUTE);
    }
  }

  private static boolean concernsObjectives(Command command) {
    return switch (command.name()) {
      case "minimize", "maximize", "assert-soft" -> true;
      case "set-option" -> command.text().contains(":opt.priority");
      default -> false;
    };
  }

  /** Sends commands of our own, one char per byte. */
  public void send(String text) {
    write(text.getBytes(ISO_8859_1), 0, text.length());
  }

  /** The number that the next marker will have. They count up from 0. */
  public int nextMarker() {
    return markers;
  }

  /** Sends a marker, and gives its number. */
  public int mark() {
    echo(Integer.toString(markers));
    return markers++;
  }

  private void echo(String word) {
    String echo = "(echo \"" + markerPrefix + word + "\")";
    // Others may follow an echo with "success". Whether they do shows between two echoes.
    // cvc quotes the line of an error, so for them the marker has a line of its own.
    send(
        dialect.has(Trait.ECHOES_WITHOUT_SUCCESS)
            ? echo
            : (column > 1 ? "\n" : "") + echo + echo + "\n");
  }

  /** Makes the solver act on everything sent so far. */
  public void flush() {
    if (!unflushed) {
      return;
    }
    if (dialect.has(Trait.READS_IN_BLOCKS)) {
      put(BLOCK_FILLER, 0, BLOCK_FILLER.length);
      column += BLOCK_FILLER.length;
    } else if (column > 1) {
      send(dialect.has(Trait.READS_ONE_AHEAD) ? " " : "\n");
    }
    unflushed = false;
    try {
      input.flush();
    } catch (IOException e) {
      inputBroken = true;
    }
  }

  public void closeInput() {
    unflushed = false;
    try {
      input.close();
    } catch (IOException e) {
      // It has exited already.
    }
    inputBroken = true;
  }

  private void write(byte[] bytes, int from, int to) {
    int lineStart = from - column + 1;
    for (int i = from; i < to; i++) {
      if (bytes[i] == '\n') {
        line++;
        lineStart = i + 1;
      }
    }
    column = to - lineStart + 1;
    unflushed = true;
    put(bytes, from, to);
  }

  private void put(byte[] bytes, int from, int to) {
    try {
      if (!inputBroken) {
        input.write(bytes, from, to - from);
      }
    } catch (IOException e) {
      inputBroken = true;
    }
  }

  /** The next line of stdout with its line feed, one char per byte; null at the end. */
  public @Nullable String readLine() {
    String text = output.next();
    if (text != null && dialect.has(Trait.LACKS_FRONT_END) && isEcho(text, MUTE)) {
      while (text != null && !isEcho(text, UNMUTE)) {
        text = output.next();
      }
      // Not the next line: the reader may have output to flush before it waits for that.
      return "";
    }
    return text == null ? null : prompts.isPartOfShell(text) ? "" : restore(text);
  }

  private String restore(String output) {
    return positions.restore(dialect.has(Trait.PARSES_PIPES_BY_LINE) ? cvc.decode(output) : output);
  }

  private boolean isEcho(String text, String word) {
    int at = text.indexOf(markerPrefix);
    return at >= 0 && text.startsWith(word, at + markerPrefix.length());
  }

  /** Whether {@link #readLine} would return at once. */
  public boolean hasLine() {
    return output.hasLine();
  }

  /** The number of the marker that this line, just read, echoes; or {@link #NO_MARKER}. */
  public int markerIn(String text) {
    int at = text.startsWith("\"") ? 1 : 0;
    if (!text.startsWith(markerPrefix, at)) {
      return NO_MARKER;
    }
    if (!dialect.has(Trait.ECHOES_WITHOUT_SUCCESS)) {
      String second = output.next();
      if (second != null && second.strip().equals("success")) {
        output.next();
        output.next();
      }
    }
    return (int) Words.leadingNumber(text, at + markerPrefix.length());
  }

  /** From now on the solver's stderr goes to the target. */
  public void showDiagnostics(OutputStream target) throws InterruptedException {
    diagnostics.show(target);
  }

  /** Drops the solver's stderr from now on. */
  public void hideDiagnostics() {
    diagnostics.hide();
  }

  void noteUnheardError() {
    unheardError = true;
  }

  /** Whether it has reported an error in a {@link Conversation}. Its exit code may tell of that. */
  public boolean hasUnheardError() {
    return unheardError;
  }

  public long pid() {
    return process.pid();
  }

  Process process() {
    return process;
  }

  public void pause() {
    signal("STOP");
  }

  public void resume() {
    signal("CONT");
  }

  /** Sends a signal by name, such as {@code TERM}. */
  public void signal(String name) {
    owner.signal(name, process);
  }

  /** Ends the solver without a word from it. */
  public void kill() {
    killed = true;
    diagnostics.hide();
    owner.kill(process);
  }

  /** The same, for a solver that serves one question. */
  @Override
  public void close() {
    kill();
  }

  /** It has ended with this reply before it had a query, which the user may need to know. */
  public void reportFailedStart(Reply reply) {
    if (!killed) {
      String words = (reply.text().isBlank() ? diagnostics.firstDropped() : reply.text()).strip();
      String cause = words.isEmpty() ? "" : ": " + words.split("\n", -1)[0];
      owner.reportFailedStart(backend, "it ends with code " + reply.exitCode() + cause);
    }
  }

  /** Ends the solver, but passes on what it has written to stderr so far. */
  public void dismiss() throws InterruptedException {
    owner.kill(process);
    diagnostics.awaitEnd();
  }

  /** Waits for the end of the process and its stderr. A signal gives 128 plus its number. */
  public int awaitExit() throws InterruptedException {
    int exitCode = process.waitFor();
    owner.kill(process);
    diagnostics.awaitEnd();
    return exitCode;
  }
}
