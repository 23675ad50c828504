package symbreak.format.smtlib.parsing;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.UnbufferedTokenStream;
import org.jspecify.annotations.Nullable;
import symbreak.format.smtlib.parsing.SmtLibParser.AttributeContext;
import symbreak.format.smtlib.reading.Command;
import symbreak.format.smtlib.reading.ScriptError;
import symbreak.format.smtlib.typing.Expander;
import symbreak.format.smtlib.typing.Literals;
import symbreak.format.smtlib.typing.Sorts;
import symbreak.logic.term.Declined;
import symbreak.logic.term.NameClash;
import symbreak.logic.term.Objective;
import symbreak.logic.term.Query;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;

/** Follows a script as a solver would, command by command, to learn what a check asks. */
final class CommandInterpreter {
  /** Solvers' own commands that only print something, as do all that start with {@code get-}. */
  private static final Set<String> QUESTIONS =
      Set.of("eval", "simplify", "display", "labels", "help", "apply", "check-sat-using");

  private static final Set<String> SORT_COMMANDS =
      Set.of("declare-sort", "define-sort", "declare-datatype", "declare-datatypes");

  /** By text, as a script may repeat one that {@code reset-assertions} has left in scope. */
  private final Map<String, Command> sortDeclarations = new LinkedHashMap<>();

  private final Terms terms = new Terms();
  private final Scopes scopes = new Scopes(terms.namespace());
  private final Sorts sorts = new Sorts();
  private final SortScope sortScope = new SortScope(scopes, sorts);
  private final Literals literals = new Literals(terms);
  private final ObjectiveCommands objectives = new ObjectiveCommands(terms);
  private final TermBuilder builder;
  private final SortParameters sortParameters;
  private final SmtLibLexer lexer = new SmtLibLexer(new ByteCharStream(new byte[0]));
  private final SmtLibParser parser = new SmtLibParser(new UnbufferedTokenStream<>(lexer));

  /** Those of the last command, if it was a check. */
  private final IntArrayList assumptions = new IntArrayList();

  private @Nullable String logic;
  private boolean exited;

  CommandInterpreter(long scriptBytes) {
    Expander expander = new Expander(terms, scriptBytes);
    sortParameters = new SortParameters(terms, sorts, expander);
    builder = new TermBuilder(terms, scopes, sortScope, sorts, expander, literals);
    parser.script = this;
    parser.terms = builder;
    parser.declarations =
        new Declarations(terms, scopes, sortScope, sortParameters, expander, builder);
    parser.datatypes = new Datatypes(terms, scopes, sortScope, sorts, builder);
    parser.setBuildParseTree(false);
    parser.setErrorHandler(new SyntaxErrors());
  }

  void execute(Command command) {
    Declined.ifInterrupted();
    if (exited && !command.isBlank()) {
      throw ScriptError.at(command, "the script exits before this command");
    }
    assumptions.clear();
    parse(command, parser::command);
    if (SORT_COMMANDS.contains(command.name())
        && sortDeclarations.putIfAbsent(command.text(), command) == null) {
      scopes.onPop(() -> sortDeclarations.remove(command.text()));
    }
  }

  /** The text is one term. */
  int term(String text) {
    Command term = Command.of(text);
    QueryReader.nesting(term);
    parse(term, parser::term);
    return builder.take();
  }

  void define(String name, int term) {
    parse(
        Command.of(name),
        () -> scopes.define(parser.symbol().start, new Meaning.Defined(List.of(), term)));
  }

  List<Command> sortDeclarations() {
    return List.copyOf(sortDeclarations.values());
  }

  private void parse(Command command, Runnable rule) {
    lexer.setInputStream(new ByteCharStream(command.bytes()));
    parser.setTokenStream(new UnbufferedTokenStream<>(lexer, 2));
    try {
      rule.run();
    } catch (Misread e) {
      // A command that never ends is best shown by where it starts.
      int offset = e.offset() < command.bytes().length ? e.offset() : command.start();
      throw ScriptError.at(command, offset, String.valueOf(e.getMessage()));
    } catch (Declined e) {
      int offset = parser.getTokenStream().LT(-1).getStartIndex();
      ScriptError placed = ScriptError.at(command, offset, String.valueOf(e.getMessage()));
      throw e instanceof NameClash ? new NameClash(String.valueOf(placed.getMessage())) : placed;
    }
  }

  Query query() {
    IntList assertions = new IntArrayList(scopes.assertions());
    List<Objective> ranked = objectives.takeFrom(assertions);
    assertions.addAll(assumptions);
    IntSet pinned = new IntOpenHashSet(scopes.pinned());
    sortParameters.seal(assertions, pinned);
    return new Query(terms, assertions, pinned, logic == null ? "ALL" : logic, ranked);
  }

  void assertTerm() {
    scopes.assertions().add(builder.take(Sort.BOOL));
  }

  void objective(Token command) {
    boolean maximises = command.getText().equals("maximize");
    scopes.assertions().add(objectives.objective(builder.take(), maximises));
  }

  void assertSoft(List<AttributeContext> attributes) {
    scopes.assertions().add(objectives.soft(builder.take(Sort.BOOL), attributes));
  }

  void check() {
    IntArrayList reversed = new IntArrayList();
    while (!builder.isEmpty()) {
      reversed.push(builder.take(Sort.BOOL));
    }
    while (!reversed.isEmpty()) {
      assumptions.add(reversed.popInt());
    }
  }

  void push(@Nullable Token levels) {
    scopes.push(levels == null ? 1 : Literals.count(levels.getText()));
  }

  void pop(@Nullable Token levels) {
    scopes.pop(levels == null ? 1 : Literals.count(levels.getText()));
  }

  void resetAssertions() {
    scopes.resetAssertions();
  }

  void setLogic(Token symbol) {
    String name = SymbolText.of(symbol);
    if (logic != null && !logic.equals(name)) {
      throw new Declined("the logic is already set");
    }
    logic = name;
    literals.setLogic(name);
    sortScope.setLogic(name);
  }

  void setOption(AttributeContext option) {
    String name = MeaningOptions.bare(option.start.getText());
    String value = option.value == null ? "true" : option.value.start.getText();
    if (!value.equals("false")
        && (name.equals("global-declarations") || name.equals("global-decls"))) {
      scopes.keepDeclarationsGlobal();
    }
    try {
      MeaningOptions.ofCommand(":" + name, value).ifPresent(terms.namespace()::set);
    } catch (Declined e) {
      throw new Misread(option.start, String.valueOf(e.getMessage()));
    }
  }

  void exit() {
    exited = true;
  }

  void extension(Token command) {
    String name = command.getText();

    if (!name.startsWith("get-") && !QUESTIONS.contains(name)) {
      throw new Misread(command, "unknown command '" + ScriptError.shown(name) + "'");
    }
  }
}
