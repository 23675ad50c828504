package symbreak.rewrite.linear;

import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.List;
import symbreak.logic.bounds.Bounds;
import symbreak.logic.bounds.Interval;
import symbreak.logic.term.Op;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Terms;

/** What the {@link Bounds} of linear formulas suggest for the choice of lemmas and boxes. */
final class Ranges {
  /** A term with more values than this is not split into cases as a whole. */
  private static final int MOST_CASES = 9;

  private final Bounds bounds;
  private final IntSet testedForSign = new IntOpenHashSet();

  Ranges(Terms terms, IntList formulas) {
    bounds = Bounds.from(terms, formulas);
    for (int term : terms.subterms(formulas).stream().toArray()) {
      int right = terms.op(term) == Op.AT_LEAST ? terms.argument(term, 1) : term;
      if (right != term && terms.op(right) == Op.NUMBER && terms.value(right).signum() == 0) {
        testedForSign.add(terms.argument(term, 0));
      }
    }
  }

  Interval of(int term) {
    return bounds.of(term);
  }

  /** Whether the term is required not to be negative, perhaps only in one case of the formulas. */
  boolean seemsNatural(int term) {
    return testedForSign.contains(term);
  }

  /** Whether the term has more than a few values. */
  boolean isWide(int term) {
    return fewValues(term).isEmpty();
  }

  /** All values that the term can take, if they are few; otherwise none. */
  List<Rational> fewValues(int term) {
    return bounds.mostValues(term) > MOST_CASES ? List.of() : bounds.values(term);
  }
}
