package symbreak.proof.check;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import symbreak.logic.term.Rational;

/**
 * An exact polynomial, whose unknowns are terms.
 *
 * @param coefficients never zero, by monomial: a sorted list of factors, empty for the constant
 */
record Sum(SortedMap<IntList, Rational> coefficients) {
  private static final int MOST_BITS = 1 << 17;

  static Sum of(Rational coefficient, int... factors) {
    return zero().add(IntList.of(factors), coefficient);
  }

  static Sum zero() {
    return new Sum(new TreeMap<>());
  }

  /** Changes this sum, which must be the caller's own. */
  Sum add(Rational factor, Sum other) {
    other.coefficients.forEach((monomial, coefficient) -> add(monomial, factor.times(coefficient)));
    return this;
  }

  private Sum add(IntList monomial, Rational coefficient) {
    Step.require(coefficient.bitLength() < MOST_BITS, "a number is too large to compute with");
    if (coefficients.merge(monomial, coefficient, Rational::plus).signum() == 0) {
      coefficients.remove(monomial);
    }
    return this;
  }

  Sum times(Rational factor) {
    return zero().add(factor, this);
  }

  /** With each coefficient divided by a number, and rounded down. */
  Sum flooredBy(Rational divisor) {
    Sum floored = zero();
    coefficients.forEach(
        (monomial, coefficient) -> floored.add(monomial, coefficient.dividedBy(divisor).floor()));
    return floored;
  }

  Sum minus(Sum other) {
    return times(Rational.ONE).add(Rational.of(-1), other);
  }

  Sum times(Sum other) {
    Sum product = zero();
    coefficients.forEach(
        (left, a) ->
            other.coefficients.forEach(
                (right, b) -> {
                  IntList factors = new IntArrayList(left);
                  factors.addAll(right);
                  factors.sort(null);
                  product.add(factors, a.times(b));
                }));
    return product;
  }

  Rational constant() {
    return coefficients.getOrDefault(IntList.of(), Rational.ZERO);
  }

  boolean isConstant() {
    return coefficients.keySet().stream().allMatch(IntList::isEmpty);
  }

  /** The coefficient of the last monomial, which tells a sum from its negation. */
  Rational leading() {
    return coefficients.isEmpty()
        ? Rational.ZERO
        : requireNonNull(coefficients.get(coefficients.lastKey()));
  }

  /** All factors of all monomials. */
  IntStream factors() {
    return coefficients.keySet().stream().flatMapToInt(IntList::intStream);
  }
}
