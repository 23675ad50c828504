package symbreak.format.smtlib.parsing;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import symbreak.format.smtlib.reading.ScriptError;
import symbreak.format.smtlib.typing.Expander;
import symbreak.format.smtlib.typing.Indexed;
import symbreak.format.smtlib.typing.Literals;
import symbreak.format.smtlib.typing.Operators;
import symbreak.format.smtlib.typing.Sorts;
import symbreak.format.smtlib.typing.Theories;
import symbreak.logic.term.Declined;
import symbreak.logic.term.NameClash;
import symbreak.logic.term.Op;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;

/**
 * Decides what an identifier applied to arguments means: a local name first, then the script's own
 * global one, then a theory's. In each method {@code depth} counts the bound variables in scope.
 */
final class Applications {
  /**
   * These read their arguments on other heaps, so they are no functions of the arguments' values.
   */
  private static final Set<String> SEPARATION_LOGIC = Set.of("sep", "wand", "pto");

  private final Terms terms;
  private final Scopes scopes;
  private final Sorts sorts;
  private final Expander expander;
  private final Literals literals;
  private final Operators operators;
  private final Theories theories;
  private final Enumerations enumerations;
  private final FixedFunctions fixedFunctions;

  Applications(Terms terms, Scopes scopes, Sorts sorts, Expander expander, Literals literals) {
    this.terms = terms;
    this.scopes = scopes;
    this.sorts = sorts;
    this.expander = expander;
    this.literals = literals;
    operators = new Operators(terms);
    theories = new Theories(terms, sorts, operators);
    enumerations = new Enumerations(terms, scopes, expander, operators);
    fixedFunctions = new FixedFunctions(terms, sorts);
  }

  int plain(Name name, int[] arguments, int depth) {
    boolean constant =
        name.local != null || (name.global != null && name.global.parameters().isEmpty());
    if (constant && arguments.length > 0) {
      IntArrayList parts = new IntArrayList(arguments);
      parts.add(0, plain(name, new int[0], depth));
      return applyMap(name, parts.toIntArray());
    }
    if (name.local != null) {
      return expander.move(name.local.term(), name.local.depth(), depth);
    }
    if (arguments.length > 0 && name.text.equals("root-obj")) {
      // Its polynomial has a formal x, which we have just read as the script's.
      throw new NameClash("algebraic numbers (root-obj) are not analysed");
    }
    Meaning meaning = global(name);
    if (meaning == null) {
      return fromTheory(name, arguments);
    }
    List<Sort> parameters = meaning.parameters();
    if (parameters.size() != arguments.length) {
      throw Operators.illSorted(terms, name.text, arguments);
    }
    requireUnambiguous(name, parameters, arguments);
    if (meaning instanceof Meaning.Tester tester) {
      return enumerations.has(arguments[0], tester.constructor())
          ? enumerations.test(arguments[0], tester.constructor())
          : terms.labelled(Op.DATATYPE, name.text, Sort.BOOL, arguments);
    }
    if (meaning instanceof Meaning.Fixed fixed) {
      return fixedFunctions.apply(fixed, name, arguments);
    }
    if (meaning instanceof Meaning.Selectors selectors) {
      return fixedFunctions.apply(selectors, name, arguments);
    }
    if (meaning instanceof Meaning.Polymorphic polymorphic) {
      return fixedFunctions.apply(polymorphic, name, arguments);
    }
    for (int i = 0; i < arguments.length; i++) {
      if (!Operators.fits(terms.sort(arguments[i]), parameters.get(i))) {
        throw Operators.illSorted(terms, name.text, arguments);
      }
    }
    return meaning instanceof Meaning.Declared declared
        ? terms.apply(declared.symbol(), arguments)
        : expand((Meaning.Defined) meaning, name, arguments, depth);
  }

  /** {@code (as name sort)}, applied or alone. */
  int ascribed(Name name, Sort sort, int[] arguments, int depth) {
    Meaning meaning = global(name);
    boolean polymorphic =
        meaning == null
            ? name.text.equals("const") || Theories.isEmptyContainer(name.text)
            : meaning instanceof Meaning.Polymorphic
                || (meaning instanceof Meaning.Fixed fixed
                    && fixed.constructor()
                    && !fixed.sort().equals(sort));
    if (polymorphic && name.local == null) {
      if (meaning instanceof Meaning.Fixed fixed) {
        fixedFunctions.requireFields(fixed, sort, name, arguments);
      }
      String label = "(as " + name.text + " " + sort.text() + ")";
      Op own = meaning instanceof Meaning.Polymorphic ? Op.SEALED : Op.DATATYPE;
      Op ofTheory =
          name.text.equals("const") || name.text.startsWith("re.") ? Op.STANDARD : Op.OTHER;
      return terms.labelled(meaning == null ? ofTheory : own, label, sort, arguments);
    }
    return requireSort(plain(name, arguments, depth), sort);
  }

  /** {@code (_ name indices...)}, applied or alone. */
  int indexed(Indexed id, int[] arguments) {
    Name name = scopes.name(id.name());
    boolean literal =
        arguments.length == 0 && id.indices().size() == 1 && Literals.isBitVector(name.text);
    // Z3 looks such a name up like any other, and cvc does not.
    if (name.local != null || (!literal && terms.namespace().isTaken(name.text))) {
      throw new NameClash(
          name + " is both the script's own name and an indexed operator; rename it");
    }
    if (literal) {
      return literals.bitVector(name.text, id.count(0));
    }
    boolean namesFunction = false;
    for (String index : id.indices()) {
      namesFunction |= pin(scopes.name(index));
    }
    String first = id.indices().get(0);
    if (name.text.equals("is") && arguments.length == 1 && enumerations.has(arguments[0], first)) {
      return enumerations.test(arguments[0], first);
    }
    int term = theories.apply(id, arguments);
    return namesFunction ? terms.labelled(Op.SEALED, id.text(), terms.sort(term), arguments) : term;
  }

  /** The term, if it is known to have the sort that the script claims or is of unknown sort. */
  int requireSort(int term, Sort sort) {
    Sort actual = terms.sort(term);
    if (!Operators.fits(actual, sort)) {
      throw new Declined(
          "expected a term of sort "
              + ScriptError.shown(sort.text())
              + " but found one of sort "
              + ScriptError.shown(actual.text()));
    }
    if (actual.equals(sort) || Sorts.isUnknown(actual)) {
      return term;
    }
    return terms.op(term) == Op.NUMBER
        ? terms.number(terms.value(term), Sort.REAL)
        : terms.make(Op.TO_REAL, Sort.REAL, term);
  }

  int match(int[] subjectThenCases) {
    Sort sort = operators.commonSort("match", subjectThenCases, 1);
    OptionalInt tests = enumerations.match(subjectThenCases, sort);
    return tests.isPresent()
        ? requireSort(tests.getAsInt(), sort)
        : terms.make(Op.MATCH, sort, subjectThenCases);
  }

  /** Where the script's function needs a coercion, a solver may prefer a theory's of that name. */
  private void requireUnambiguous(Name name, List<Sort> parameters, int[] arguments) {
    for (int i = 0; i < arguments.length; i++) {
      Sort sort = terms.sort(arguments[i]);
      boolean coerced = Sorts.isUnknown(sort) || parameters.get(i).equals(Sort.REAL);
      if (coerced && !sort.equals(parameters.get(i)) && Theories.knows(name.text)) {
        throw new NameClash(name + " may be the script's own or a built-in here; rename it");
      }
    }
  }

  /**
   * A label hides the names in it from the graph, so no symmetry may move what they stand for. Says
   * whether this one is a function of the script, other than those of a datatype.
   */
  private boolean pin(Name name) {
    if (name.local != null) {
      throw new Declined("the bound name " + name + " is used inside an indexed identifier");
    }
    Meaning meaning = global(name);
    if (meaning instanceof Meaning.Declared declared) {
      scopes.pinned().add(declared.symbol().id());
    } else if (meaning instanceof Meaning.Defined defined) {
      expander.collectSymbols(defined.body(), scopes.pinned());
    }
    return meaning != null
        && !(meaning instanceof Meaning.Selectors)
        && !(meaning instanceof Meaning.Fixed fixed && fixed.constructor());
  }

  /** A popped name must not pass for a theory's: a solver that still knows it would differ. */
  private @Nullable Meaning global(Name name) {
    if (name.global == null && terms.namespace().isTaken(name.text)) {
      throw new Declined(name + " is no longer in scope");
    }
    return name.global;
  }

  private int expand(Meaning.Defined definition, Name name, int[] arguments, int depth) {
    for (int i = 0; i < arguments.length; i++) {
      Sort parameter = definition.parameters().get(i);
      // The body's operators were built for the parameter's sort, and only Bool tolerates doubt.
      if (Sorts.isUnknown(terms.sort(arguments[i])) && !parameter.isBool()) {
        throw new Declined("cannot tell the sort of an argument of " + name);
      }
      arguments[i] = requireSort(arguments[i], parameter);
    }
    return expander.call(definition.body(), arguments, depth);
  }

  /** A map, which comes first, applied to the other terms. */
  private int applyMap(Name name, int... mapThenArguments) {
    List<Sort> all = Arrays.stream(mapThenArguments).mapToObj(terms::sort).toList();
    Sort sort = all.size() < 2 ? null : sorts.applied(all.get(0), all.subList(1, all.size()));
    if (sort == null) {
      int first = name.text.equals(Op.APPLY_MAP.text()) ? 0 : 1;
      throw Operators.illSorted(
          terms, name.text, Arrays.copyOfRange(mapThenArguments, first, all.size()));
    }
    return terms.make(Op.APPLY_MAP, sort, mapThenArguments);
  }

  private int fromTheory(Name name, int[] arguments) {
    if (name.text.equals(Op.APPLY_MAP.text())) {
      return applyMap(name, arguments);
    }
    if (name.text.equals("nil") && arguments.length == 0 && sorts.lists().size() == 1) {
      // Z3 needs no sort while there is one kind of list, but a later command may bring another.
      return ascribed(name, sorts.lists().get(0), arguments, 0);
    }
    if (SEPARATION_LOGIC.contains(name.text)) {
      throw new Declined("separation logic (" + name.text + ") is not analysed");
    }
    if (Operators.names().contains(name.text)) {
      return operators.apply(name.text, arguments);
    }
    if (arguments.length > 0 || Theories.isConstant(name.text)) {
      return theories.apply(name.text, arguments);
    }
    // To cvc, -1 is the symbol |-1| where there is one.
    if (Literals.isNegative(name.text) && scopes.name("|" + name.text + "|").isFree()) {
      return literals.number(name.text);
    }
    throw new Declined("unknown symbol " + name);
  }
}
