package symbreak.format.smtlib.parsing;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.HashSet;
import java.util.OptionalInt;
import java.util.Set;
import symbreak.format.smtlib.printing.TermPrinter;
import symbreak.format.smtlib.typing.Expander;
import symbreak.format.smtlib.typing.Operators;
import symbreak.format.smtlib.typing.Sorts;
import symbreak.logic.term.Op;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;

/** Reads the testers and the {@code match} of a datatype without fields as equalities. */
record Enumerations(Terms terms, Scopes scopes, Expander expander, Operators operators) {

  /** Whether the term is of an enumeration that has this constructor. */
  boolean has(int term, String constructor) {
    return !terms.namespace().constructors(terms.sort(term)).isEmpty()
        && scopes.name(constructor).global instanceof Meaning.Fixed fixed
        && fixed.constructor()
        && fixed.sort().equals(terms.sort(term));
  }

  int test(int term, String constructor) {
    return terms.bool(Op.EQUAL, term, terms.constructor(constructor, terms.sort(term)));
  }

  /**
   * A {@code match} as a chain of tests; nothing for another sort, or if a case uses a variable.
   */
  OptionalInt match(int[] subjectThenCases, Sort sort) {
    int subject = subjectThenCases[0];
    IntList constructors = terms.namespace().constructors(terms.sort(subject));
    boolean plain = !constructors.isEmpty() && !Sorts.isUnknown(sort);
    Set<String> covered = new HashSet<>();
    for (int i = 1; plain && i < subjectThenCases.length; i++) {
      int branch = subjectThenCases[i];
      covered.add(terms.label(branch));
      plain = terms.arity(branch) == 1 || !expander.hasVariable(bodyOf(branch));
    }
    if (!plain
        || !(covered.contains(TermPrinter.ANY_VALUE) || covered.size() == constructors.size())) {
      return OptionalInt.empty();
    }
    int chain = bodyOf(subjectThenCases[subjectThenCases.length - 1]);
    for (int i = subjectThenCases.length - 2; i > 0; i--) {
      String label = terms.label(subjectThenCases[i]);
      int body = bodyOf(subjectThenCases[i]);
      chain =
          label.equals(TermPrinter.ANY_VALUE)
              ? body
              : operators.apply("ite", new int[] {test(subject, label), body, chain});
    }
    return OptionalInt.of(chain);
  }

  private int bodyOf(int branch) {
    return terms.argument(branch, terms.arity(branch) - 1);
  }
}
