package symbreak.rewrite.finite;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Rational;

/** A linear term under construction, with fractions for coefficients. */
final class Amount {
  /** The term is the positive unit times the sum. */
  record Scaled(Rational unit, Affine sum) {}

  private final Int2ObjectMap<Rational> coefficients = new Int2ObjectLinkedOpenHashMap<>(2);
  private Rational constant = Rational.ZERO;

  static Amount of(Rational number) {
    return new Amount().add(number);
  }

  static Amount of(long number) {
    return of(Rational.of(number));
  }

  /** Changes this one, as the next two do. */
  Amount add(Rational number) {
    constant = constant.plus(number);
    return this;
  }

  Amount add(Rational factor, int variable) {
    if (coefficients.merge(variable, factor, Rational::plus).signum() == 0) {
      coefficients.remove(variable);
    }
    return this;
  }

  Amount add(Rational factor, Amount other) {
    for (Int2ObjectMap.Entry<Rational> entry : other.coefficients.int2ObjectEntrySet()) {
      add(factor.times(entry.getValue()), entry.getIntKey());
    }
    return add(factor.times(other.constant));
  }

  Amount times(Rational factor) {
    return new Amount().add(factor, this);
  }

  Amount plus(Amount other) {
    return times(Rational.ONE).add(Rational.ONE, other);
  }

  Amount minus(Amount other) {
    return times(Rational.ONE).add(Rational.of(-1), other);
  }

  Rational constant() {
    return constant;
  }

  boolean isConstant() {
    return coefficients.isEmpty();
  }

  int size() {
    return coefficients.size();
  }

  /** The greatest number of which all its numbers are whole multiples; 0 if all are 0. */
  Rational unit() {
    Rational unit = constant.abs();
    for (Rational coefficient : coefficients.values()) {
      unit = unit.isOne() && coefficient.isInteger() ? unit : unit.gcd(coefficient);
    }
    return unit;
  }

  Scaled scaled() {
    Rational unit = unit().signum() == 0 ? Rational.ONE : unit();
    return new Scaled(unit, in(unit));
  }

  /** Counted in a unit of which all its numbers are multiples. */
  Affine in(Rational unit) {
    long[] whole = new long[coefficients.size()];
    int i = 0;
    for (Rational coefficient : coefficients.values()) {
      whole[i++] = whole(coefficient.dividedBy(unit));
    }
    return new Affine(coefficients.keySet().toIntArray(), whole, whole(constant.dividedBy(unit)));
  }

  private static long whole(Rational number) {
    assert number.isInteger();
    if (number.numerator().bitLength() >= Long.numberOfTrailingZeros(Span.FAR)) {
      throw new Declined("a number is too large for the finite view");
    }
    return number.numerator().longValue();
  }
}
