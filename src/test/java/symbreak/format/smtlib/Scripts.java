package symbreak.format.smtlib;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import symbreak.format.smtlib.parsing.QueryReader;
import symbreak.format.smtlib.printing.TermPrinter;
import symbreak.format.smtlib.reading.Command;
import symbreak.format.smtlib.reading.CommandSplitter;
import symbreak.logic.term.Query;

/** Shorthands for the reader's tests. Text is one char per byte. */
public final class Scripts {
  private Scripts() {}

  public static List<Command> split(String text) {
    CommandSplitter splitter =
        new CommandSplitter(new ByteArrayInputStream(text.getBytes(ISO_8859_1)));
    List<Command> commands = new ArrayList<>();
    try {
      for (Command command = splitter.next(); command != null; command = splitter.next()) {
        commands.add(command);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return commands;
  }

  public static Query query(String text) {
    return QueryReader.read(split(text));
  }

  public static List<String> printed(Query query) {
    return query
        .assertions()
        .intStream()
        .mapToObj(t -> TermPrinter.print(query.terms(), t))
        .toList();
  }

  /** A script that uses every command and every kind of term. */
  public static String tour() throws IOException {
    try (InputStream input = Scripts.class.getResourceAsStream("tour.smt2")) {
      return new String(input.readAllBytes(), ISO_8859_1);
    }
  }
}
