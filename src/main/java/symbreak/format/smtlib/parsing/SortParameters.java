package symbreak.format.smtlib.parsing;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.BitSet;
import java.util.List;
import symbreak.format.smtlib.typing.Expander;
import symbreak.format.smtlib.typing.Sorts;
import symbreak.logic.term.Op;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;

/** Keeps what {@code declare-sort-parameter} makes polymorphic away from analysis. */
final class SortParameters {
  private final Terms terms;
  private final Sorts sorts;
  private final Expander expander;
  private boolean declared;

  SortParameters(Terms terms, Sorts sorts, Expander expander) {
    this.terms = terms;
    this.sorts = sorts;
    this.expander = expander;
  }

  Sort declare(String name) {
    declared = true;
    return Sorts.hole(name);
  }

  boolean occurIn(List<Sort> parameters, Sort range) {
    return declared && (sorts.hasHole(range) || parameters.stream().anyMatch(sorts::hasHole));
  }

  /**
   * An assertion with a sort parameter holds for every sort, so its atoms have no one truth value
   * and must stay out of predicates. It becomes a single atom that nothing can evaluate. With its
   * symbols pinned, each symmetry of the rest maps it to itself.
   */
  void seal(IntList assertions, IntSet pinned) {
    if (!declared) {
      return;
    }
    BitSet polymorphic = new BitSet();
    for (int term = 0; term < terms.size(); term++) {
      boolean found = sorts.hasHole(terms.sort(term));
      for (int i = 0; i < terms.arity(term); i++) {
        found |= polymorphic.get(terms.argument(term, i));
      }
      polymorphic.set(term, found);
    }
    IntList symbols = new IntArrayList();
    for (int i = 0; i < assertions.size(); i++) {
      if (polymorphic.get(assertions.getInt(i))) {
        expander.collectSymbols(assertions.getInt(i), symbols);
        assertions.set(
            i, terms.labelled(Op.SEALED, "(polymorphic assertion " + (i + 1) + ")", Sort.BOOL));
      }
    }
    pinned.addAll(symbols);
  }
}
