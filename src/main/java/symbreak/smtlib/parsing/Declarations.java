package symbreak.smtlib.parsing;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import symbreak.smtlib.parsing.SmtLibParser.SignatureContext;
import symbreak.smtlib.parsing.SmtLibParser.SortContext;
import symbreak.smtlib.parsing.SmtLibParser.SymbolContext;
import symbreak.smtlib.typing.Expander;
import symbreak.smtlib.typing.Literals;
import symbreak.term.Declined;
import symbreak.term.Sort;
import symbreak.term.Symbol;
import symbreak.term.Terms;

/** Carries out the commands that declare or define functions and sorts. */
final class Declarations {
  private final Terms terms;
  private final Scopes scopes;
  private final SortScope sorts;
  private final Expander expander;
  private final TermBuilder builder;

  /** Recursive functions whose bodies are still to be read. */
  private final Queue<SignatureContext> announced = new ArrayDeque<>();

  Declarations(
      Terms terms, Scopes scopes, SortScope sorts, Expander expander, TermBuilder builder) {
    this.terms = terms;
    this.scopes = scopes;
    this.sorts = sorts;
    this.expander = expander;
    this.builder = builder;
  }

  void declare(Token symbol, List<SortContext> domain, SortContext range) {
    List<Sort> parameters =
        domain.isEmpty() ? List.of() : domain.stream().map(sorts::resolve).toList();
    Sort sort = sorts.resolve(range);
    Name name = scopes.name(symbol);
    // A solver that has kept the first declaration goes on with its symbol.
    Symbol declared =
        name.global instanceof Meaning.Declared earlier
                && earlier.parameters().equals(parameters)
                && earlier.symbol().sort().equals(sort)
            ? earlier.symbol()
            : terms.declare(name.text, parameters, sort);
    scopes.define(symbol, new Meaning.Declared(declared));
  }

  void defineConstant(Token symbol, SortContext sort) {
    scopes.define(symbol, new Meaning.Defined(List.of(), builder.take(sorts.resolve(sort))));
  }

  void define(SignatureContext signature) {
    int body = takeBody(signature);
    scopes.define(signature.start, new Meaning.Defined(parameters(signature), body));
  }

  void announce(SignatureContext signature) {
    Sort range = sorts.resolve(signature.range);
    scopes.define(signature.start, new Meaning.Fixed(parameters(signature), range, false));
    announced.add(signature);
  }

  void openRecursiveBody() {
    if (announced.isEmpty()) {
      throw new Declined("define-funs-rec has more bodies than functions");
    }
    builder.bindVariables(announced.element().parameters);
  }

  /**
   * A recursive definition is an axiom that the query does not list. With every declared symbol in
   * it pinned, each symmetry of the query maps the axiom to itself.
   */
  void closeRecursiveBody() {
    expander.collectSymbols(takeBody(announced.remove()), scopes.pinned());
  }

  void requireAllBodies() {
    if (!announced.isEmpty()) {
      throw new Declined("define-funs-rec has more functions than bodies");
    }
  }

  void declareSort(Token symbol, @Nullable Token arity) {
    sorts.declare(symbol, arity == null ? 0 : Literals.count(arity.getText()), List.of());
  }

  void defineSort(Token symbol, List<SymbolContext> parameters, SortContext body) {
    sorts.define(symbol, parameters.size(), sorts.resolve(body, SortScope.holes(parameters)));
  }

  private int takeBody(SignatureContext signature) {
    int body = builder.take(sorts.resolve(signature.range));
    builder.closeBinder();
    return body;
  }

  private List<Sort> parameters(SignatureContext signature) {
    return signature.parameters.isEmpty()
        ? List.of()
        : signature.parameters.stream().map(parameter -> sorts.resolve(parameter.type)).toList();
  }
}
