package symbreak.rewrite.optimum;

import symbreak.logic.term.Objective;
import symbreak.logic.term.Op;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;

/** A cost that a solution must stay below or, if not {@code strict}, must not exceed. */
public record Limit(Rational cost, boolean strict) {
  /** The floor that follows if no solution is within this limit. */
  public Rational floorIfRefuted(Sort sort) {
    return strict || sort.equals(Sort.REAL) ? cost : cost.plus(Rational.ONE);
  }

  /** The formula that says so. For a bit-vector the cost must be one that it can have. */
  public int on(Objective objective, Terms terms) {
    Sort sort = terms.sort(objective.term());
    int number = terms.number(objective.oriented(cost), sort);
    int low = objective.maximises() ? number : objective.term();
    int high = objective.maximises() ? objective.term() : number;
    return sort.isNumeric()
        ? terms.bool(strict ? Op.LESS : Op.AT_MOST, low, high)
        : terms.bool(strict ? Op.BV_ULT : Op.BV_ULE, low, high);
  }
}
