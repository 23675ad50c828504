package symbreak.optimum;

import java.util.BitSet;
import symbreak.term.Query;
import symbreak.term.Terms;

/**
 * Which truth value of each formula a query may depend on. One that is not {@link #wantedFalse} can
 * turn true, and no assertion turns false or objective changes.
 */
final class Polarity {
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
        int sign =
            switch (terms.op(term)) {
              case AND, OR -> 1;
              case NOT -> -1;
              case IMPLIES -> i == last ? 1 : -1;
              case ITE -> i > 0 ? 1 : 0;
              case BINDER -> terms.label(term).matches("forall|exists") ? 1 : 0;
              default -> 0;
            };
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
}
