package symbreak.format.smtlib.parsing;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import symbreak.format.smtlib.typing.Operators;
import symbreak.format.smtlib.typing.Sorts;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Op;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;

/** Applies the script's functions that analysis knows by name and signature alone. */
record FixedFunctions(Terms terms, Sorts sorts) {

  int apply(Meaning.Fixed function, Name name, int[] arguments) {
    Sort sort = result(function.parameters(), function.sort(), name, arguments);
    return function.constructor() && arguments.length == 0 && !Sorts.isUnknown(sort)
        ? terms.constructor(name.text, sort)
        : terms.labelled(
            function.constructor() ? Op.DATATYPE : Op.RECURSIVE, name.text, sort, arguments);
  }

  int apply(Meaning.Selectors selectors, Name name, int[] arguments) {
    for (Meaning.Fixed selector : selectors.all()) {
      if (selectors.all().size() == 1
          || sorts.unify(selector.parameters().get(0), terms.sort(arguments[0]), new HashMap<>())) {
        Sort sort = result(selector.parameters(), selector.sort(), name, arguments);
        return terms.labelled(Op.DATATYPE, name.text, sort, arguments);
      }
    }
    throw Operators.illSorted(terms, name.text, arguments);
  }

  /** A use that leaves a sort open would make its assertion polymorphic without showing it. */
  int apply(Meaning.Polymorphic function, Name name, int[] arguments) {
    Sort sort = result(function.parameters(), function.sort(), name, arguments);
    if (Sorts.isUnknown(sort)) {
      throw new Declined("cannot tell the sort of " + name + "; give it with 'as'");
    }
    return terms.labelled(Op.SEALED, name.text, sort, arguments);
  }

  /** In an instance for Int, cvc4 would keep a fraction, and a selector would then give it. */
  void requireFields(Meaning.Fixed constructor, Sort instance, Name name, int[] arguments) {
    Map<Sort, Sort> filling = new HashMap<>();
    List<Sort> fields = constructor.parameters();
    boolean fits =
        sorts.unify(constructor.sort(), instance, filling) && fields.size() == arguments.length;
    for (int i = 0; fits && i < arguments.length; i++) {
      fits = Operators.fits(terms.sort(arguments[i]), sorts.fill(fields.get(i), filling));
    }
    if (!fits) {
      throw Operators.illSorted(terms, name.text, arguments);
    }
  }

  private Sort result(List<Sort> parameters, Sort range, Name name, int[] arguments) {
    Map<Sort, Sort> filling = new HashMap<>();
    for (int i = 0; i < arguments.length; i++) {
      Sort parameter = parameters.get(i);
      Sort actual = terms.sort(arguments[i]);
      // Unifying comes first, since a sort parameter may be given itself and still needs filling.
      if (!Sorts.isUnknown(actual)
          && !sorts.unify(parameter, actual, filling)
          && !Operators.fits(actual, parameter)) {
        if (filling.isEmpty()) {
          throw Operators.illSorted(terms, name.text, arguments);
        }
        // Solvers may reconcile the arguments of a parametric constructor by coercing numerals.
        return Sort.UNKNOWN;
      }
    }
    return sorts.fill(range, filling);
  }
}
