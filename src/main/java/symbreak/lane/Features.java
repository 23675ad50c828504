package symbreak.lane;

import java.util.BitSet;
import java.util.EnumSet;
import java.util.Set;
import symbreak.model.Model;
import symbreak.term.Op;
import symbreak.term.Query;
import symbreak.term.Sort;
import symbreak.term.Terms;

/**
 * What the order of lanes may depend on: the formula, never its name or origin.
 *
 * @param nonlinear whether two terms that hold unknowns are multiplied, or one divides
 * @param logic the declared logic; without one, the narrowest of arithmetic that fits, or ALL
 */
public record Features(boolean nonlinear, String logic) {
  /** Those of a query that cannot be read. */
  static final Features UNREAD = new Features(false, "ALL");

  static Features of(Query query) {
    Terms terms = query.terms();
    BitSet varies = new BitSet();
    Set<Sort.Kind> kinds = EnumSet.of(Sort.Kind.BOOL);
    boolean nonlinear = false;
    boolean functions = false;
    BitSet reached = terms.subterms(query.roots());
    for (int term = reached.nextSetBit(0); term >= 0; term = reached.nextSetBit(term + 1)) {
      Op op = terms.op(term);
      int varying = 0;
      for (int i = 0; i < terms.arity(term); i++) {
        varying += varies.get(terms.argument(term, i)) ? 1 : 0;
      }
      varies.set(term, varying > 0 || op == Op.APPLY || op == Op.VARIABLE);
      nonlinear |= op == Op.MULTIPLY && varying > 1;
      nonlinear |= op == Op.OTHER && varying > 0 && terms.label(term).equals("^");
      nonlinear |= Model.isDivision(terms, term) && varies.get(terms.argument(term, 1));
      functions |= op == Op.APPLY && terms.arity(term) > 0;
      kinds.add(op == Op.BINDER ? Sort.Kind.OTHER : terms.sort(term).kind());
    }
    boolean declared = !query.logic().equals("ALL");
    return new Features(nonlinear, declared ? query.logic() : logic(kinds, functions, nonlinear));
  }

  private static String logic(Set<Sort.Kind> kinds, boolean functions, boolean nonlinear) {
    boolean integers = kinds.contains(Sort.Kind.INT);
    if (kinds.size() != 2 || !(integers || kinds.contains(Sort.Kind.REAL))) {
      return "ALL";
    }
    return "QF_" + (functions ? "UF" : "") + (nonlinear ? "N" : "L") + (integers ? "IA" : "RA");
  }
}
