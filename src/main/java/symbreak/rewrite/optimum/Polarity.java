package symbreak.rewrite.optimum;

import java.util.BitSet;
import java.util.EnumSet;
import java.util.Set;
import symbreak.logic.term.Op;
import symbreak.logic.term.Query;
import symbreak.logic.term.Terms;

/**
 * Which truth value of each formula a query may depend on. One that is not {@link #wantedFalse} can
 * turn true, and no assertion turns false or objective changes.
 */
final class Polarity {
  private static final Set<Op> MONOTONE =
      EnumSet.of(Op.AND, Op.OR, Op.IMPLIES, Op.FORALL, Op.EXISTS);

  private final BitSet positive = new BitSet();
  private final BitSet negative = new BitSet();

  Polarity(Query query) {
    Terms terms = query.terms();
    query.assertions().forEach(assertion -> mark(assertion, true, false));
    query.objectiveTerms().forEach(term -> mark(term, true, true));
    BitSet reached = terms.subterms(query.roots());
    for (int term = reached.length() - 1; term >= 0; term = reached.previousSetBit(term - 1)) {
      int last = terms.arity(term) - 1;
      for (int i = 0; i <= last; i++) {
        int sign = signOf(terms.op(term), i, last);
        mark(
            terms.argument(term, i),
            sign == 0 || (sign > 0 ? positive : negative).get(term),
            sign == 0 || (sign > 0 ? negative : positive).get(term));
      }
    }
  }

  boolean wantedTrue(int formula) {
    return positive.get(formula);
  }

  boolean wantedFalse(int formula) {
    return negative.get(formula);
  }

  private void mark(int term, boolean asTrue, boolean asFalse) {
    positive.set(term, asTrue || positive.get(term));
    negative.set(term, asFalse || negative.get(term));
  }

  /** 1 if the operator grows with this argument, -1 if it falls, and 0 if neither is known. */
  private static int signOf(Op op, int position, int last) {
    if (op == Op.NOT || (op == Op.IMPLIES && position < last)) {
      return -1;
    }
    return MONOTONE.contains(op) || (op == Op.ITE && position > 0) ? 1 : 0;
  }
}
