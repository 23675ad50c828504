package symbreak.normal;

import static symbreak.normal.Nodes.isNegative;
import static symbreak.normal.Nodes.positive;

import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;

/**
 * Difference logic states bounds against a reference variable, which hides the domains. If every
 * Int constant occurs only in sums whose coefficients add up to zero, shifting all of them by one
 * amount keeps every model a model. One may then stand at zero, and each other constant x stands
 * for {@code x - origin}. Predicates keep a model whose origin is zero, where the two readings of x
 * agree.
 */
public final class Translation {
  /** A sum is read once for each of its constants, so long ones are not looked into. */
  private static final int MAX_MONOMIALS = 16;

  private Translation() {}

  /** The formula with its most bounded constant at zero; the same object if none can be. */
  public static Formula anchor(Formula formula) {
    Nodes nodes = formula.nodes();
    int origin = Formula.NO_ORIGIN;
    int mostBounds = 0;
    for (int ref : formula.used()) {
      if (isShifted(nodes, ref)) {
        int bounds = formula.isPinned(ref) ? -1 : boundedDifferences(formula, ref);
        if (bounds < 0) {
          return formula;
        }
        // A tie may be a symmetry, which choosing one of the two would lose.
        origin = bounds > mostBounds ? ref : bounds == mostBounds ? Formula.NO_ORIGIN : origin;
        mostBounds = Math.max(mostBounds, bounds);
      }
    }
    return origin == Formula.NO_ORIGIN ? formula : atZero(formula, origin);
  }

  /** Whether the ref is measured from the origin, in a formula that has one. */
  public static boolean isShifted(Nodes nodes, int ref) {
    return nodes.isConstant(ref) && nodes.sort(ref).equals(Sort.INT);
  }

  private static Formula atZero(Formula formula, int origin) {
    Rewrite rewrite = new Rewrite(formula);
    rewrite.run(ref -> ref == origin ? Nodes.ZERO : Rewrite.KEEP);
    return formula.withOrigin(origin, rewrite.factImages());
  }

  /** The number of facts that bound a sum with the constant in it; -1 if a shift would show. */
  private static int boundedDifferences(Formula formula, int constant) {
    Parents parents = formula.parents();
    int bounds = 0;
    for (int i = 0; i < parents.count(constant); i++) {
      int sum = parents.get(constant, i);
      if (!ignoresShifts(formula.nodes(), sum)) {
        return -1;
      }
      for (int j = 0; j < parents.count(sum); j++) {
        int atom = parents.get(sum, j);
        bounds += formula.nodes().kind(atom) == Kind.AT_LEAST && formula.isDecided(atom) ? 1 : 0;
      }
    }
    return bounds;
  }

  private static boolean ignoresShifts(Nodes nodes, int sum) {
    if (nodes.kind(sum) != Kind.SUM || nodes.childCount(sum) > MAX_MONOMIALS) {
      return false;
    }
    Rational total = Rational.ZERO;
    for (int i = 0; i < nodes.childCount(sum); i++) {
      int monomial = nodes.child(sum, i);
      if (isShifted(nodes, positive(monomial))) {
        Rational coefficient = nodes.coefficient(sum, i);
        total = total.plus(isNegative(monomial) ? coefficient.negate() : coefficient);
      }
    }
    return total.signum() == 0;
  }
}
