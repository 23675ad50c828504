package symbreak.format.smtlib.parsing;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import symbreak.format.smtlib.parsing.SmtLibParser.ConstructorContext;
import symbreak.format.smtlib.parsing.SmtLibParser.ConstructorsContext;
import symbreak.format.smtlib.parsing.SmtLibParser.DatatypeContext;
import symbreak.format.smtlib.parsing.SmtLibParser.DatatypeGroupContext;
import symbreak.format.smtlib.parsing.SmtLibParser.LegacyDatatypeGroupContext;
import symbreak.format.smtlib.parsing.SmtLibParser.PatternContext;
import symbreak.format.smtlib.parsing.SmtLibParser.SortedNameContext;
import symbreak.format.smtlib.printing.TermPrinter;
import symbreak.format.smtlib.typing.Literals;
import symbreak.format.smtlib.typing.Sorts;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Namespace;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;

/** Declares datatypes and binds the variables of {@code match} patterns. */
record Datatypes(
    Terms terms, Scopes scopes, SortScope sortScope, Sorts sorts, TermBuilder builder) {

  void declare(Token symbol, DatatypeContext datatype) {
    Sort sort = sortScope.declare(symbol, datatype.holes.size(), names(datatype.body));
    declareConstructors(sort, datatype.body, SortScope.holes(datatype.holes));
  }

  void declare(DatatypeGroupContext group) {
    if (group.names.size() != group.bodies.size()) {
      throw new Declined("declare-datatypes needs one list of constructors for each sort");
    }
    List<Sort> declared = new ArrayList<>();
    for (int i = 0; i < group.names.size(); i++) {
      int arity = Literals.count(group.arities.get(i).getText());
      if (arity != group.bodies.get(i).holes.size()) {
        throw new Misread(
            group.arities.get(i), "this arity differs from the datatype's parameters");
      }
      declared.add(
          sortScope.declare(group.names.get(i).start, arity, names(group.bodies.get(i).body)));
    }
    for (int i = 0; i < declared.size(); i++) {
      DatatypeContext datatype = group.bodies.get(i);
      declareConstructors(declared.get(i), datatype.body, SortScope.holes(datatype.holes));
    }
  }

  /** In this form the group shares its parameters, and names its own sorts without them. */
  void declare(LegacyDatatypeGroupContext group) {
    Map<String, Sort> local = SortScope.holes(group.holes);
    List<Sort> declared = new ArrayList<>();
    for (int i = 0; i < group.names.size(); i++) {
      Token symbol = group.names.get(i).start;
      declared.add(sortScope.declare(symbol, group.holes.size(), names(group.bodies.get(i))));
      local.put(SymbolText.of(symbol), declared.get(i));
    }
    for (int i = 0; i < declared.size(); i++) {
      declareConstructors(declared.get(i), group.bodies.get(i), local);
    }
  }

  void openCase(PatternContext pattern) {
    Sort subject = builder.subjectSort();
    Meaning.Fixed constructor = constructorOf(pattern);
    String name = pattern.name.start.getText();
    // Z3 takes _ for the script's |_|, and nil for the constructor of its built-in lists.
    if (constructor == null
        ? SymbolText.of(pattern.name.start).equals("nil") && !sorts.lists().isEmpty()
        : name.equals("_")) {
      throw new Misread(pattern.start, "solvers disagree on whether " + name + " is a constructor");
    }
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
        constructorOf(pattern) == null ? TermPrinter.ANY_VALUE : SymbolText.of(pattern.name.start));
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
        Sort field = sortScope.resolve(selector.type, local);
        fields.add(field);
        declareSelector(selector.name.start, new Meaning.Fixed(List.of(datatype), field, false));
      }
      Token symbol = nameOf(constructor);
      String name = SymbolText.of(symbol);
      scopes.define(symbol, new Meaning.Fixed(fields, datatype, /* constructor= */ true));
      scopes.define(
          symbol, scopes.name(SymbolText.tester(name)), new Meaning.Tester(name, datatype));
    }
    if (constructors.all.stream().allMatch(constructor -> constructor.selectors.isEmpty())) {
      IntList values = new IntArrayList();
      names(constructors).forEach(name -> values.add(terms.constructor(name, datatype)));
      Namespace namespace = terms.namespace();
      IntList earlier = namespace.constructors(datatype);
      namespace.setConstructors(datatype, values);
      scopes.onPop(() -> namespace.setConstructors(datatype, earlier));
    }
  }

  private void declareSelector(Token symbol, Meaning.Fixed selector) {
    Name name = scopes.name(symbol);
    List<Meaning.Fixed> all = new ArrayList<>();
    if (name.global instanceof Meaning.Selectors earlier && name.era == scopes.era()) {
      all.addAll(earlier.all());
    }
    boolean shared =
        !all.isEmpty() && all.stream().noneMatch(s -> s.parameters().equals(selector.parameters()));
    all.add(selector);
    if (shared) {
      scopes.extend(name, new Meaning.Selectors(all));
    } else {
      scopes.define(symbol, new Meaning.Selectors(List.of(selector)));
    }
  }

  private static List<String> names(ConstructorsContext constructors) {
    return constructors.all.stream()
        .map(constructor -> SymbolText.of(nameOf(constructor)))
        .toList();
  }

  private static Token nameOf(ConstructorContext constructor) {
    return constructor.name == null ? constructor.start : constructor.name.start;
  }
}
