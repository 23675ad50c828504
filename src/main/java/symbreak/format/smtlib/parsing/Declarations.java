package symbreak.format.smtlib.parsing;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import symbreak.format.smtlib.parsing.SmtLibParser.SignatureContext;
import symbreak.format.smtlib.parsing.SmtLibParser.SortContext;
import symbreak.format.smtlib.parsing.SmtLibParser.SymbolContext;
import symbreak.format.smtlib.typing.Expander;
import symbreak.format.smtlib.typing.Literals;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Op;
import symbreak.logic.term.Recursion;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Symbol;
import symbreak.logic.term.Terms;

/** Carries out the commands that declare or define functions and sorts. */
final class Declarations {
  private final Terms terms;
  private final Scopes scopes;
  private final SortScope sorts;
  private final SortParameters sortParameters;
  private final Expander expander;
  private final TermBuilder builder;

  /** Recursive functions whose bodies are still to be read. */
  private final Queue<SignatureContext> announced = new ArrayDeque<>();

  private @Nullable Recursion recursion;

  Declarations(
      Terms terms,
      Scopes scopes,
      SortScope sorts,
      SortParameters sortParameters,
      Expander expander,
      TermBuilder builder) {
    this.terms = terms;
    this.scopes = scopes;
    this.sorts = sorts;
    this.sortParameters = sortParameters;
    this.expander = expander;
    this.builder = builder;
  }

  void declare(Token symbol, List<SortContext> domain, SortContext range) {
    List<Sort> parameters =
        domain.isEmpty() ? List.of() : domain.stream().map(sorts::resolve).toList();
    Sort sort = sorts.resolve(range);
    if (sortParameters.occurIn(parameters, sort)) {
      scopes.define(symbol, new Meaning.Polymorphic(parameters, sort));
      return;
    }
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
    Sort range = sorts.resolve(sort);
    define(symbol, List.of(), range, builder.take(range));
  }

  void define(SignatureContext signature) {
    int body = takeBody(signature);
    define(signature.start, parameters(signature), sorts.resolve(signature.range), body);
  }

  void announce(SignatureContext signature) {
    Sort range = sorts.resolve(signature.range);
    List<Sort> parameters = parameters(signature);
    scopes.define(
        signature.start,
        sortParameters.occurIn(parameters, range)
            ? new Meaning.Polymorphic(parameters, range)
            : new Meaning.Fixed(parameters, range, /* constructor= */ false));
    announced.add(signature);
    if (announced.size() == 1) {
      recursion = new Recursion(new ArrayList<>(), new ArrayList<>(), new IntArrayList());
      List<Recursion> all = terms.namespace().recursions();
      all.add(recursion);
      scopes.onPop(() -> all.remove(all.size() - 1));
    }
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
    SignatureContext signature = announced.remove();
    List<Sort> parameters = parameters(signature);
    int[] parts = new int[parameters.size() + 1];
    Arrays.setAll(
        parts,
        i -> i < parameters.size() ? terms.variable(i, parameters.get(i)) : takeBody(signature));
    expander.collectSymbols(parts[parameters.size()], scopes.pinned());
    Recursion group = Objects.requireNonNull(recursion);
    group.names().add(SymbolText.of(signature.start));
    group.ranges().add(sorts.resolve(signature.range));
    group.lambdas().add(terms.make(Op.LAMBDA, Sort.UNKNOWN, parts));
  }

  void requireAllBodies() {
    if (!announced.isEmpty()) {
      throw new Declined("define-funs-rec has more functions than bodies");
    }
  }

  void declareSort(Token symbol, @Nullable Token arity) {
    int parameters = arity == null ? 0 : Literals.count(arity.getText());
    Sort sort = sorts.declare(symbol, parameters, List.of());
    if (parameters == 0) {
      terms.namespace().setUninterpreted(sort, true);
      scopes.onPop(() -> terms.namespace().setUninterpreted(sort, false));
    }
  }

  void declareSortParameter(Token symbol) {
    sorts.declareParameter(symbol, sortParameters.declare(SymbolText.of(symbol)));
  }

  void defineSort(Token symbol, List<SymbolContext> parameters, SortContext body) {
    sorts.define(symbol, parameters.size(), sorts.resolve(body, SortScope.holes(parameters)));
  }

  /** A polymorphic definition is not expanded, so it is an axiom like a recursive one. */
  private void define(Token symbol, List<Sort> parameters, Sort range, int body) {
    if (sortParameters.occurIn(parameters, range)) {
      expander.collectSymbols(body, scopes.pinned());
      scopes.define(symbol, new Meaning.Polymorphic(parameters, range));
    } else {
      scopes.define(symbol, new Meaning.Defined(parameters, body));
    }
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
