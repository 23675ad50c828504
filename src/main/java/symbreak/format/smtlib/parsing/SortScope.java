package symbreak.format.smtlib.parsing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import symbreak.format.smtlib.parsing.SmtLibParser.SortContext;
import symbreak.format.smtlib.parsing.SmtLibParser.SymbolContext;
import symbreak.format.smtlib.reading.ScriptError;
import symbreak.format.smtlib.typing.Indexed;
import symbreak.format.smtlib.typing.Sorts;
import symbreak.logic.term.Declined;
import symbreak.logic.term.NameClash;
import symbreak.logic.term.Sort;

/** The sort symbols in scope: the script's own first, then a theory's. */
final class SortScope {
  /** A sort symbol: its arguments fill the holes of {@code template}. */
  private record Definition(int arity, Sort template, List<String> constructors) {}

  private record Entry(Definition definition, int era) {}

  private final Scopes scopes;
  private final Sorts sorts;
  private final Map<String, Entry> entries = new HashMap<>();

  /** The holes that resolving leaves open, each mapped to itself. */
  private final Map<Sort, Sort> sortParameters = new HashMap<>();

  /** The names that stand for a theory's sort for certain, so that solvers refuse another. */
  private final Set<String> ofTheories = new HashSet<>(Set.of("Bool", "Int", "Real"));

  SortScope(Scopes scopes, Sorts sorts) {
    this.scopes = scopes;
    this.sorts = sorts;
  }

  static Map<String, Sort> holes(List<SymbolContext> parameters) {
    Map<String, Sort> holes = new HashMap<>();
    for (SymbolContext parameter : parameters) {
      if (holes.put(SymbolText.of(parameter.start), Sorts.hole(holes.size())) != null) {
        throw new Misread(parameter.start, "a sort parameter is repeated");
      }
    }
    return holes;
  }

  /** A logic leaves the names of the numbers that it lacks to the script. */
  void setLogic(String logic) {
    if (!logic.matches(".*(ALL|IA|IRA|IDL).*")) {
      ofTheories.remove("Int");
    }
    if (!logic.matches(".*(ALL|RA|RDL).*")) {
      ofTheories.remove("Real");
    }
    if (logic.startsWith("HO_")) {
      sorts.useMaps();
    }
  }

  /** Declares a new sort symbol, a datatype if it has constructors; returns it applied to holes. */
  Sort declare(Token symbol, int arity, List<String> constructors) {
    Sort template = sorts.own(SymbolText.of(symbol), arity);
    enter(symbol, new Definition(arity, template, constructors));
    return template;
  }

  void define(Token symbol, int arity, Sort template) {
    enter(symbol, new Definition(arity, template, List.of()));
  }

  void declareParameter(Token symbol, Sort hole) {
    sortParameters.put(hole, hole);
    define(symbol, 0, hole);
  }

  Sort resolve(SortContext sort) {
    return resolve(sort, Map.of());
  }

  Sort resolve(SortContext sort, Map<String, Sort> parameters) {
    if (sort.id != null) {
      return indexed(SymbolText.indexed(sort.id));
    }
    String name = SymbolText.of(sort.name.start);
    List<Sort> arguments = new ArrayList<>();
    for (SortContext argument : sort.arguments) {
      arguments.add(resolve(argument, parameters));
    }
    Sort resolved = arguments.isEmpty() ? parameters.get(name) : null;
    if (resolved == null) {
      resolved = applied(name, arguments);
    }
    if (resolved == null) {
      String arity = arguments.isEmpty() ? "" : " with " + arguments.size() + " arguments";
      throw new Misread(sort.name.start, "unknown sort '" + ScriptError.shown(name) + "'" + arity);
    }
    return resolved;
  }

  private void enter(Token symbol, Definition definition) {
    String name = SymbolText.of(symbol);
    String subject = "the sort '" + ScriptError.shown(name) + "'";
    Entry earlier = entries.put(name, new Entry(definition, scopes.era()));
    if (ofTheories.contains(name) || (earlier != null && earlier.era() == scopes.era())) {
      throw new Misread(symbol, subject + " is already declared");
    }
    if (earlier != null && !earlier.definition().equals(definition)) {
      throw new NameClash(subject + Scopes.MAY_SURVIVE);
    }
    scopes.onPop(() -> entries.compute(name, (key, popped) -> earlier));
  }

  private @Nullable Sort applied(String name, List<Sort> arguments) {
    Entry entry = entries.get(name);
    if (entry == null) {
      ofTheories.add(name);
      return sorts.ofTheory(name, arguments);
    }
    Map<Sort, Sort> filling = new HashMap<>(sortParameters);
    for (int i = 0; i < arguments.size(); i++) {
      filling.put(Sorts.hole(i), arguments.get(i));
    }
    Definition definition = entry.definition();
    return definition.arity() == arguments.size()
        ? sorts.fill(definition.template(), filling)
        : null;
  }

  private static Sort indexed(Indexed id) {
    if (id.name().equals("BitVec") && id.indices().size() == 1) {
      return Sorts.bitVector(id.count(0));
    }
    if (id.name().equals("FloatingPoint") && id.indices().size() == 2) {
      return Sorts.floatingPoint(id.count(0), id.count(1));
    }
    if (id.name().equals("FiniteField")) {
      return Sort.other(id.text());
    }
    throw new Declined("unknown sort '" + ScriptError.shown(id.text()) + "'");
  }
}
