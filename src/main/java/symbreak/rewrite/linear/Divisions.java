package symbreak.rewrite.linear;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import symbreak.logic.term.Op;
import symbreak.logic.term.Rational;

/**
 * Quotients and remainders as helper constants. They are defined by a product where the divisor is
 * not zero. Where it is, SMT-LIB asks only that they be functions of the dividend.
 */
final class Divisions {
  /** Over the reals, the remainder is the number zero. */
  private record Division(int dividend, int divisor, int quotient, int remainder) {}

  private final LinearTerms write;
  private final Monomials monomials;
  private final Map<List<Integer>, Division> divisions = new LinkedHashMap<>();
  private final IntList definitions = new IntArrayList();

  Divisions(LinearTerms write, Monomials monomials) {
    this.write = write;
    this.monomials = monomials;
  }

  Expansion quotient(Expansion dividend, Expansion divisor) {
    return !write.isInteger() && divisor.isConstant() && divisor.size() > 0
        ? new Expansion().add(Rational.ONE.dividedBy(divisor.constant()), dividend)
        : monomials.factor(division(dividend, divisor).quotient());
  }

  Expansion remainder(Expansion dividend, Expansion divisor) {
    return monomials.factor(division(dividend, divisor).remainder());
  }

  IntList definitions() {
    return definitions;
  }

  /** Lemmas against values that give one division by zero two results. */
  IntList congruences(IntFunction<Rational> values) {
    IntList lemmas = new IntArrayList();
    Map<Rational, Division> byDividend = new HashMap<>();
    for (Division one : divisions.values()) {
      Division other =
          values.apply(one.divisor()).signum() == 0
              ? byDividend.putIfAbsent(values.apply(one.dividend()), one)
              : null;
      if (other != null
          && !(values.apply(one.quotient()).equals(values.apply(other.quotient()))
              && values.apply(one.remainder()).equals(values.apply(other.remainder())))) {
        lemmas.add(
            write.implies(
                write.and(
                    equal(one.dividend(), other.dividend()), equal(one.divisor(), other.divisor())),
                write.and(
                    equal(one.quotient(), other.quotient()),
                    equal(one.remainder(), other.remainder()))));
      }
    }
    return lemmas;
  }

  private Division division(Expansion dividend, Expansion divisor) {
    int x = monomials.term(dividend);
    int y = monomials.term(divisor);
    Division division = divisions.get(List.of(x, y));
    if (division == null) {
      int q = write.fresh(write.sort);
      int r = write.isInteger() ? write.fresh(write.sort) : write.number(Rational.ZERO);
      write.define(q, write.terms.make(write.isInteger() ? Op.DIV : Op.DIVIDE, write.sort, x, y));
      if (write.isInteger()) {
        write.define(r, write.terms.make(Op.MOD, write.sort, x, y));
      }
      division = new Division(x, y, q, r);
      divisions.put(List.of(x, y), division);
      int meaning =
          equal(x, write.sum(monomials.term(monomials.multiply(monomials.factor(q), divisor)), r));
      if (write.isInteger()) {
        meaning =
            write.and(
                meaning,
                write.compare(r, Op.AT_LEAST, Rational.ZERO),
                write.compare(r, Op.LESS, write.abs(y)));
      }
      definitions.add(write.or(write.compare(y, Op.EQUAL, Rational.ZERO), meaning));
    }
    return division;
  }

  private int equal(int left, int right) {
    return write.compare(left, Op.EQUAL, right);
  }
}
