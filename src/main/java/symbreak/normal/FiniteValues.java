package symbreak.normal;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import symbreak.logic.term.Sort;

/** The values to which the facts confine a variable, whether or not a symmetry may move them. */
public final class FiniteValues {
  private FiniteValues() {}

  /**
   * As refs: truth values, the values of a {@link Domains cell}, or numbers. Empty if the variable
   * has no short list of values.
   */
  public static IntList of(Formula formula, int variable) {
    Nodes nodes = formula.nodes();
    Sort sort = nodes.sort(variable);
    if (sort.isBool()) {
      return IntList.of(Nodes.TRUE, Nodes.FALSE);
    }
    IntList values = new IntArrayList(formula.domains().valuesOf(variable));
    CellTests tests = formula.cellTests();
    if (values.isEmpty() && sort.isOrdered() && tests.isCell(variable)) {
      tests.domain(variable).forEach(number -> values.add(nodes.numberRef(number)));
    }
    return values;
  }
}
