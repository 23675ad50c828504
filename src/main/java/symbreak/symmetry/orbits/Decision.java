package symbreak.symmetry.orbits;

import it.unimi.dsi.fastutil.ints.IntList;
import symbreak.logic.term.Op;
import symbreak.logic.term.Terms;
import symbreak.normal.Formula;
import symbreak.normal.Nodes;
import symbreak.symmetry.breaking.Chain;
import symbreak.symmetry.breaking.TermEncoder;

/**
 * A variable or atom that a cube gives a value, and so one to split on. Every model gives it one of
 * the values.
 *
 * @param ref positive, in the normal form
 * @param values refs as well
 */
record Decision(int ref, IntList values) {
  /** Whether a ref has a term of the user's, and a symmetry says where it goes. */
  static boolean isPossible(Formula formula, int ref) {
    Nodes nodes = formula.nodes();
    boolean atom = nodes.sort(ref).isBool() && !nodes.isGate(ref) && ref != Nodes.TRUE;
    return (atom || nodes.isVariable(ref)) && formula.sources().has(ref);
  }

  /** The formula, in the user's terms, that gives this decision a value. */
  int literal(Formula formula, TermEncoder encoder, int value) {
    assert values.contains(value);
    if (!formula.nodes().sort(ref).isBool()) {
      return encoder.equate(new Chain.Position(ref, value));
    }
    Terms terms = formula.nodes().terms();
    int term = formula.sources().term(Nodes.signedLike(value, ref));
    boolean twiceNegated = terms.op(term) == Op.NOT && terms.op(terms.argument(term, 0)) == Op.NOT;
    return twiceNegated ? terms.argument(terms.argument(term, 0), 0) : term;
  }
}
