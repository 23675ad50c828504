package symbreak.format.smtlib;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import symbreak.format.smtlib.parsing.QueryReader;
import symbreak.format.smtlib.printing.TermPrinter;
import symbreak.format.smtlib.reading.Command;
import symbreak.format.smtlib.reading.CommandSplitter;
import symbreak.format.smtlib.reading.Input;
import symbreak.format.smtlib.reading.Limits;
import symbreak.format.smtlib.reading.ScriptError;
import symbreak.logic.term.Declined;
import symbreak.logic.term.NameClash;
import symbreak.logic.term.Query;
import symbreak.logic.term.Symbol;
import symbreak.logic.term.Terms;

/**
 * A script and one of its queries. A script that has no check asks about all that it asserts.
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

  /** Reads the last query of the file with this name, or of standard input for {@code -}. */
  public static Script read(String fileOrDash) throws IOException {
    try (InputStream input = Input.open(fileOrDash)) {
      return read(input, Input.displayName(fileOrDash), Checks::last);
    }
  }

  /** Reads Java text with a single query; inside, its names are their UTF-8 bytes. */
  public static Script of(String text) {
    try {
      return read(
          Input.decode(new ByteArrayInputStream(text.getBytes(UTF_8))), "<text>", Checks::only);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Reads a stream that is already decoded.
   *
   * @param choice one of the ways of {@link Checks} to pick the query
   * @throws Declined with a message that starts {@code NAME:LINE:COLUMN: } or {@code NAME: }
   */
  public static Script read(InputStream input, String name, ToIntFunction<List<Command>> choice)
      throws IOException {
    List<Command> commands = List.of();
    try {
      commands = split(input);
      int check = choice.applyAsInt(commands);
      boolean hasCheck = check < commands.size() && commands.get(check).isCheck();
      Query query = QueryReader.read(commands.subList(0, hasCheck ? check + 1 : check));
      return new Script(commands, check, query);
    } catch (NameClash e) {
      throw new ClashingScript(name + ":" + e.getMessage(), commands);
    } catch (Declined e) {
      throw new Declined(name + (e instanceof ScriptError ? ":" : ": ") + e.getMessage());
    } catch (OutOfMemoryError e) {
      throw new Declined(name + ": " + QueryReader.outOfMemory().getMessage());
    }
  }

  /** A command whose reply would rest on added predicates and not on the user's assertions. */
  public Optional<String> refutationRequest() {
    return commands.subList(check, Checks.next(commands, check)).stream()
        .map(Command::name)
        .filter(ABOUT_REFUTATIONS::contains)
        .findFirst();
  }

  /**
   * Writes the script unchanged, except that these formulas are asserted before the check. If
   * another check follows, they get a scope of their own. The last check needs none, so a script
   * that suits a solver without {@code push} still does.
   */
  public void write(OutputStream out, IntList formulas) throws IOException {
    write(out, query, formulas);
  }

  /**
   * The same for formulas about a query with more constants, which are declared and asserted of.
   */
  public void write(OutputStream out, Query extended, IntList formulas) throws IOException {
    // Nothing is written until all that may decline is done.
    StringBuilder asserted = new StringBuilder();
    Terms terms = extended.terms();
    for (Symbol symbol :
        terms.symbols().subList(query.terms().symbols().size(), terms.symbols().size())) {
      asserted.append("(declare-fun " + symbol.name() + " () " + symbol.sort().text() + ")\n");
    }
    IntSet more = new IntLinkedOpenHashSet(extended.assertions());
    query.assertions().forEach(more::remove);
    IntStream.concat(more.intStream(), formulas.intStream())
        .forEach(
            formula -> asserted.append("(assert " + TermPrinter.print(terms, formula) + ")\n"));
    Map<Integer, String> before =
        formulas.isEmpty() || Checks.next(commands, check) == Checks.end(commands)
            ? Map.of(check, asserted.toString())
            : Map.of(
                check, "(push 1)\n" + asserted, Checks.endOfScope(commands, check), "(pop 1)\n");
    int last = '\n';
    for (int i = 0; i <= commands.size(); i++) {
      Command command = i < commands.size() ? commands.get(i) : Command.of("");
      byte[] bytes = command.bytes();
      out.write(bytes, 0, command.start());
      last = command.start() > 0 ? bytes[command.start() - 1] : last;
      String added = before.getOrDefault(i, "");
      if (!added.isEmpty()) {
        out.write((last == '\n' ? added : "\n" + added).getBytes(ISO_8859_1));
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
}
