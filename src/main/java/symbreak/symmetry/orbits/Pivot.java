package symbreak.symmetry.orbits;

import it.unimi.dsi.fastutil.ints.IntList;
import symbreak.logic.term.Op;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;
import symbreak.normal.Formula;
import symbreak.normal.Nodes;
import symbreak.normal.Translation;

/**
 * A variable or atom to split on. Every model gives it one of the values.
 *
 * @param ref positive, in the normal form
 * @param values refs as well
 */
record Pivot(int ref, IntList values) {
  /** Whether a ref has a term of the user's, and a symmetry says where it goes. */
  static boolean isPossible(Formula formula, int ref) {
    Nodes nodes = formula.nodes();
    boolean atom = nodes.sort(ref).isBool() && !nodes.isGate(ref) && ref != Nodes.TRUE;
    return (atom || nodes.isVariable(ref)) && formula.sources().has(ref);
  }

  /** The formula, in the user's terms, that gives this pivot a value. */
  int literal(Formula formula, int value) {
    Nodes nodes = formula.nodes();
    Terms terms = nodes.terms();
    Sort sort = nodes.sort(ref);
    if (sort.isBool()) {
      int term = formula.sources().term(Nodes.signedLike(value, ref));
      boolean twiceNegated =
          terms.op(term) == Op.NOT && terms.op(terms.argument(term, 0)) == Op.NOT;
      return twiceNegated ? terms.argument(terms.argument(term, 0), 0) : term;
    }
    int term = formula.sources().term(ref);
    if (formula.origin() != Formula.NO_ORIGIN && Translation.isShifted(nodes, ref)) {
      term = terms.make(Op.SUBTRACT, sort, term, formula.sources().term(formula.origin()));
    }
    return terms.bool(Op.EQUAL, term, termOf(formula, value, sort));
  }

  private static int termOf(Formula formula, int value, Sort sort) {
    Nodes nodes = formula.nodes();
    if (nodes.isConstant(value)) {
      return formula.sources().term(value);
    }
    Rational number = Nodes.isNegative(value) ? nodes.number(value).negate() : nodes.number(value);
    // The numeral of a name is its term.
    return sort.isOrdered() ? nodes.terms().number(number, sort) : number.numerator().intValue();
  }
}
