package symbreak.format.smtlib.parsing;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.antlr.v4.runtime.Token;
import symbreak.format.smtlib.parsing.SmtLibParser.AttributeContext;
import symbreak.format.smtlib.parsing.SmtLibParser.QualifiedContext;
import symbreak.format.smtlib.parsing.SmtLibParser.SortedNameContext;
import symbreak.format.smtlib.typing.Expander;
import symbreak.format.smtlib.typing.Literals;
import symbreak.format.smtlib.typing.Sorts;
import symbreak.logic.term.Declined;
import symbreak.logic.term.NameClash;
import symbreak.logic.term.Op;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;

/**
 * The stack machine behind the grammar's term rules: each finished term leaves one id on the stack.
 * A {@code let} leaves no trace, since its names are bound straight to the terms they stand for.
 */
final class TermBuilder {
  private static final int[] NO_ARGUMENTS = {};

  private final Terms terms;
  private final Scopes scopes;
  private final SortScope sortScope;
  private final Sorts sorts;
  private final Expander expander;
  private final Literals literals;
  private final Applications applications;

  private final IntArrayList stack = new IntArrayList();

  /** For each construct being read, the height of the stack where its parts start. */
  private final IntArrayList marks = new IntArrayList();

  /**
   * The names of the {@code let} values on the stack, which are not in scope until all are read.
   */
  private final List<Name> waiting = new ArrayList<>();

  /** The local names in scope, and where in that list each binding construct starts. */
  private final List<Name> bound = new ArrayList<>();

  private final IntArrayList frames = new IntArrayList();

  /** The number of bound variables in scope. */
  private int depth;

  TermBuilder(
      Terms terms,
      Scopes scopes,
      SortScope sortScope,
      Sorts sorts,
      Expander expander,
      Literals literals) {
    this.sortScope = sortScope;
    this.terms = terms;
    this.scopes = scopes;
    this.sorts = sorts;
    this.expander = expander;
    this.literals = literals;
    applications = new Applications(terms, scopes, sorts, expander, literals);
  }

  boolean isEmpty() {
    return stack.isEmpty();
  }

  /** Takes the last finished term, which the script claims to have this sort. */
  int take(Sort sort) {
    return applications.requireSort(stack.popInt(), sort);
  }

  int take() {
    return stack.popInt();
  }

  void open() {
    marks.push(stack.size());
  }

  void literal(Token literal) {
    stack.push(literals.of(literal.getText()));
  }

  void constant(Token symbol) {
    stack.push(applications.plain(scopes.name(symbol), NO_ARGUMENTS, depth));
  }

  void apply(Token head) {
    Declined.ifInterrupted();
    try {
      int[] arguments = close();
      stack.push(applications.plain(scopes.name(head), arguments, depth));
    } catch (NameClash e) {
      throw e;
    } catch (Declined e) {
      throw new Misread(head, String.valueOf(e.getMessage()));
    }
  }

  void apply(QualifiedContext head) {
    int[] arguments = close();
    if (head.id == null) {
      Name name = scopes.name(head.name.start);
      stack.push(applications.ascribed(name, sortScope.resolve(head.ascribed), arguments, depth));
    } else if (head.ascribed == null) {
      stack.push(applications.indexed(SymbolText.indexed(head.id), arguments));
    } else {
      int term = applications.indexed(SymbolText.indexed(head.id), arguments);
      stack.push(applications.requireSort(term, sortScope.resolve(head.ascribed)));
    }
  }

  void nameLastTerm(Token symbol) {
    waiting.add(scopes.name(symbol));
  }

  void bindLet() {
    frames.push(bound.size());
    for (int mark = marks.popInt(); stack.size() > mark; ) {
      bind(waiting.remove(waiting.size() - 1), stack.popInt());
    }
  }

  void unbind() {
    for (int start = frames.popInt(); bound.size() > start; ) {
      Name name = bound.remove(bound.size() - 1);
      name.local = Objects.requireNonNull(name.local).shadowed();
    }
  }

  /** Opens a binder; its variables stay on the stack, under the body that follows. */
  void openBinder() {
    open();
    frames.push(bound.size());
  }

  void bindVariable(Token symbol, Sort sort) {
    int variable = terms.variable(depth++, sort);
    stack.push(variable);
    // A wildcard is a variable with a name that nothing can refer to.
    bind(SymbolText.isWildcard(symbol) ? new Name("_") : scopes.name(symbol), variable);
  }

  void bindVariables(List<SortedNameContext> variables) {
    openBinder();
    for (SortedNameContext variable : variables) {
      bindVariable(variable.name.start, sortScope.resolve(variable.type));
    }
  }

  /** Closes a binder and returns its variables, then its body unless that was taken. */
  int[] closeBinder() {
    depth -= bound.size() - frames.topInt();
    unbind();
    return close();
  }

  void quantify(Token keyword) {
    Op op = Op.valueOf(keyword.getText().toUpperCase(Locale.ROOT));
    List<String> names =
        bound.subList(frames.topInt(), bound.size()).stream().map(name -> name.text).toList();
    int[] parts = closeBinder();
    Sort sort = Sort.BOOL;
    if (op == Op.LAMBDA) {
      sort = sorts.ofLambda(Arrays.stream(parts).mapToObj(terms::sort).toList());
    } else {
      applications.requireSort(parts[parts.length - 1], Sort.BOOL);
    }
    stack.push(terms.make(op, sort, parts));
    terms.namespace().nameVariables(stack.topInt(), names);
  }

  /** The sort of the term that the innermost {@code match} takes apart. */
  Sort subjectSort() {
    return terms.sort(stack.getInt(marks.topInt()));
  }

  void closeCase(String label) {
    int[] parts = closeBinder();
    stack.push(terms.labelled(Op.CASE, label, terms.sort(parts[parts.length - 1]), parts));
  }

  void match() {
    int[] parts = close();
    stack.push(applications.match(parts));
  }

  /** Patterns and other attributes are hints that cannot change an answer; only names are kept. */
  void annotate(AttributeContext attribute) {
    if (!attribute.start.getText().equals(":named")) {
      return;
    }
    if (attribute.value == null || attribute.value.start != attribute.value.stop) {
      throw new Misread(attribute.start, ":named needs a symbol");
    }
    if (depth > 0 && expander.hasVariable(stack.topInt())) {
      throw new Misread(attribute.start, "a term with bound variables is named inside a binder");
    }
    scopes.define(attribute.value.start, new Meaning.Defined(List.of(), stack.topInt()));
  }

  private void bind(Name name, int term) {
    name.requireNoNumber();
    if (name.local != null && name.local.frame() == frames.size()) {
      throw new Declined(name + " is bound twice in one list");
    }
    name.local = new Name.Local(term, depth, frames.size(), name.local);
    bound.add(name);
  }

  private int[] close() {
    int mark = marks.popInt();
    int[] parts = Arrays.copyOfRange(stack.elements(), mark, stack.size());
    stack.size(mark);
    return parts;
  }
}
