package symbreak.smtlib.parsing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import symbreak.smtlib.parsing.SmtLibParser.ConstructorContext;
import symbreak.smtlib.parsing.SmtLibParser.ConstructorsContext;
import symbreak.smtlib.parsing.SmtLibParser.DatatypeContext;
import symbreak.smtlib.parsing.SmtLibParser.DatatypeGroupContext;
import symbreak.smtlib.parsing.SmtLibParser.LegacyDatatypeGroupContext;
import symbreak.smtlib.parsing.SmtLibParser.PatternContext;
import symbreak.smtlib.parsing.SmtLibParser.SortedNameContext;
import symbreak.smtlib.printing.TermPrinter;
import symbreak.term.Declined;
import symbreak.term.Sort;

/** Declares datatypes and binds the variables of {@code match} patterns. */
final class Datatypes {
  private final Scopes scopes;
  private final Sorts sorts;
  private final TermBuilder builder;

  Datatypes(Scopes scopes, Sorts sorts, TermBuilder builder) {
    this.scopes = scopes;
    this.sorts = sorts;
    this.builder = builder;
  }

  void declare(Token symbol, DatatypeContext datatype) {
    Sort sort = sorts.declare(symbol, datatype.holes.size());
    declareConstructors(sort, datatype.body, Sorts.holes(datatype.holes));
  }

  void declare(DatatypeGroupContext group) {
    if (group.names.size() != group.bodies.size()) {
      throw new Declined("declare-datatypes needs one list of constructors for each sort");
    }
    List<Sort> declared = new ArrayList<>();
    for (int i = 0; i < group.names.size(); i++) {
      int arity = Spelling.count(group.arities.get(i));
      if (arity != group.bodies.get(i).holes.size()) {
        throw new Misread(
            group.arities.get(i), "this arity differs from the datatype's parameters");
      }
      declared.add(sorts.declare(group.names.get(i).start, arity));
    }
    for (int i = 0; i < declared.size(); i++) {
      DatatypeContext datatype = group.bodies.get(i);
      declareConstructors(declared.get(i), datatype.body, Sorts.holes(datatype.holes));
    }
  }

  /** In this form the group shares its parameters, and names its own sorts without them. */
  void declare(LegacyDatatypeGroupContext group) {
    Map<String, Sort> local = Sorts.holes(group.holes);
    List<Sort> declared = new ArrayList<>();
    for (int i = 0; i < group.names.size(); i++) {
      Token symbol = group.names.get(i).start;
      declared.add(sorts.declare(symbol, group.holes.size()));
      local.put(Spelling.of(symbol), declared.get(i));
    }
    for (int i = 0; i < declared.size(); i++) {
      declareConstructors(declared.get(i), group.bodies.get(i), local);
    }
  }

  void openCase(PatternContext pattern) {
    Sort subject = builder.subjectSort();
    Meaning.Fixed constructor = constructorOf(pattern);
    builder.openBinder();
    if (constructor == null && pattern.fields.isEmpty()) {
      builder.bindVariable(pattern.name.start, subject);
      return;
    }
    Map<Sort, Sort> filling = new HashMap<>();
    // Solvers differ on a constructor that a local name hides, or that is of another datatype.
    if (constructor == null
        || scopes.name(pattern.name.start).local != null
        || constructor.parameters().size() != pattern.fields.size()
        || !sorts.unify(constructor.sort(), subject, filling)) {
      throw new Misread(pattern.start, "this pattern does not fit the matched term");
    }
    for (int i = 0; i < pattern.fields.size(); i++) {
      Sort field = sorts.fill(constructor.parameters().get(i), filling);
      builder.bindVariable(pattern.fields.get(i).start, field);
    }
  }

  void closeCase(PatternContext pattern) {
    builder.closeCase(
        constructorOf(pattern) == null ? TermPrinter.ANY_VALUE : Spelling.of(pattern.name.start));
  }

  private Meaning.@Nullable Fixed constructorOf(PatternContext pattern) {
    return scopes.name(pattern.name.start).global instanceof Meaning.Fixed fixed
            && fixed.constructor()
        ? fixed
        : null;
  }

  private void declareConstructors(
      Sort datatype, ConstructorsContext constructors, Map<String, Sort> local) {
    for (ConstructorContext constructor : constructors.all) {
      List<Sort> fields = new ArrayList<>();
      for (SortedNameContext selector : constructor.selectors) {
        Sort field = sorts.resolve(selector.type, local);
        fields.add(field);
        scopes.define(selector.name.start, new Meaning.Fixed(List.of(datatype), field, false));
      }
      Token symbol = constructor.name == null ? constructor.start : constructor.name.start;
      scopes.define(symbol, new Meaning.Fixed(fields, datatype, true));
    }
  }
}
