package symbreak.smtlib;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.ints.IntList;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import symbreak.smtlib.parsing.QueryReader;
import symbreak.smtlib.printing.TermPrinter;
import symbreak.smtlib.reading.Command;
import symbreak.smtlib.reading.CommandSplitter;
import symbreak.smtlib.reading.Input;
import symbreak.smtlib.reading.Limits;
import symbreak.smtlib.reading.ScriptError;
import symbreak.term.Declined;
import symbreak.term.Query;

/**
 * A script with a single query. One that has no check asks about all that it asserts.
 *
 * @param commands every byte of the script
 * @param check the index of the check; without one, of the {@code exit} or else the number of
 *     commands. Predicates belong just before it.
 */
public record Script(List<Command> commands, int check, Query query) {
  private static final Set<String> ABOUT_REFUTATIONS =
      Set.of(
          "get-unsat-core",
          "get-unsat-assumptions",
          "get-proof",
          "get-interpolant",
          "get-interpolants",
          "get-interpol",
          "get-abduct",
          "get-consequences");

  /** Reads the file with this name, or standard input for {@code -}. */
  public static Script read(String fileOrDash) throws IOException {
    try (InputStream input = Input.open(fileOrDash)) {
      return read(input, Input.displayName(fileOrDash));
    }
  }

  /** Reads Java text; inside, its names are their UTF-8 bytes. */
  public static Script of(String text) {
    try {
      return read(Input.decode(new ByteArrayInputStream(text.getBytes(UTF_8))), "<text>");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Reads a stream that is already decoded.
   *
   * @throws Declined with a message that starts {@code NAME:LINE:COLUMN: } or {@code NAME: }
   */
  public static Script read(InputStream input, String name) throws IOException {
    try {
      List<Command> commands = split(input);
      int check = findCheck(commands);
      boolean hasCheck = check < commands.size() && commands.get(check).isCheck();
      Query query = QueryReader.read(commands.subList(0, hasCheck ? check + 1 : check));
      return new Script(commands, check, query);
    } catch (Declined e) {
      throw new Declined(name + (e instanceof ScriptError ? ":" : ": ") + e.getMessage());
    } catch (OutOfMemoryError e) {
      throw new Declined(name + ": " + QueryReader.outOfMemory().getMessage());
    }
  }

  /** A command whose reply would rest on added predicates and not on the user's assertions. */
  public Optional<String> refutationRequest() {
    return commands.stream().map(Command::name).filter(ABOUT_REFUTATIONS::contains).findFirst();
  }

  /** Writes the script unchanged, except that these formulas are asserted before the check. */
  public void write(OutputStream out, IntList formulas) throws IOException {
    // First of all, since the printer may decline.
    List<String> printed =
        formulas.intStream().mapToObj(f -> TermPrinter.print(query.terms(), f)).toList();
    int last = '\n';
    for (int i = 0; i <= commands.size(); i++) {
      Command command = i < commands.size() ? commands.get(i) : Command.of("");
      byte[] bytes = command.bytes();
      out.write(bytes, 0, command.start());
      last = command.start() > 0 ? bytes[command.start() - 1] : last;
      for (int k = 0; i == check && k < formulas.size(); k++) {
        String formula = printed.get(k);
        out.write(
            ((last == '\n' ? "(assert " : "\n(assert ") + formula + ")\n").getBytes(ISO_8859_1));
        last = '\n';
      }
      out.write(bytes, command.start(), bytes.length - command.start());
      last = bytes.length > 0 ? bytes[bytes.length - 1] : last;
    }
  }

  /** All commands of a stream that is already decoded. */
  public static List<Command> split(InputStream input) throws IOException {
    List<Command> commands = new ArrayList<>();
    CommandSplitter splitter = new CommandSplitter(input);
    long bytes = 0;
    for (Command command = splitter.next(); command != null; command = splitter.next()) {
      commands.add(command);
      bytes += command.bytes().length;
      Limits.requireSize(bytes);
    }
    return commands;
  }

  /** Where {@link #check} is among these commands; declines a second query. */
  public static int findCheck(List<Command> commands) {
    int check = -1;
    for (int i = 0; i < commands.size(); i++) {
      Command command = commands.get(i);
      String name = command.name();
      if (name.equals("exit")) {
        return check < 0 ? i : check;
      }
      if (check >= 0 && !command.isBlank() && (name.isEmpty() || !command.complete())) {
        throw ScriptError.at(command, "syntax error: this is not a complete command");
      }
      if (check >= 0 && name.startsWith("check-")) {
        throw ScriptError.at(
            command,
            "a second " + ScriptError.shown(name) + "; this needs a script with a single query");
      }
      if (command.isCheck()) {
        check = i;
      } else if (name.equals("check-sat-using")) {
        throw ScriptError.at(command, "check-sat-using is not analysed; use check-sat");
      }
    }
    return check < 0 ? commands.size() : check;
  }
}
