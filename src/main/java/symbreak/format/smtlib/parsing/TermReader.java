package symbreak.format.smtlib.parsing;

import java.util.List;
import symbreak.format.smtlib.reading.Command;
import symbreak.logic.term.Query;

/**
 * Reads commands, and then further terms in the scope that they leave. It recurses on the caller's
 * stack. Any method may throw {@link symbreak.logic.term.Declined}.
 */
public final class TermReader {
  private final CommandInterpreter interpreter;
  private final Query query;

  public TermReader(List<Command> commands) {
    int first = commands.stream().map(Command::name).toList().lastIndexOf("reset") + 1;
    long bytes = commands.stream().mapToLong(command -> command.bytes().length).sum();
    interpreter = QueryReader.interpret(commands, first, bytes);
    query = interpreter.query();
  }

  public Query query() {
    return query;
  }

  /** The commands that declare the sorts in scope. */
  public List<Command> sortDeclarations() {
    return interpreter.sortDeclarations();
  }

  /** The first term in a text of one char per byte. */
  public int term(String text) {
    return interpreter.term(text);
  }

  /** From now on the name stands for the term. */
  public void define(String name, int term) {
    interpreter.define(name, term);
  }
}
