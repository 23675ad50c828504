package symbreak.rewrite.linear;

import it.unimi.dsi.fastutil.ints.Int2ObjectAVLTreeMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectSortedMap;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Rational;

/**
 * A polynomial under construction: a coefficient, never zero, for each of its {@link Monomials}.
 */
final class Expansion {
  private static final int MOST_BITS = 1 << 14;

  private final Int2ObjectSortedMap<Rational> coefficients = new Int2ObjectAVLTreeMap<>();

  static Expansion of(Rational coefficient, int monomial) {
    return new Expansion().add(coefficient, monomial);
  }

  Expansion add(Rational coefficient, int monomial) {
    Rational total = coefficient(monomial).plus(coefficient);
    if (total.bitLength() > MOST_BITS) {
      throw new Declined("a coefficient passes the limit of " + MOST_BITS + " bits");
    }
    if (total.signum() == 0) {
      coefficients.remove(monomial);
    } else {
      coefficients.put(monomial, total);
    }
    return this;
  }

  Expansion add(Rational factor, Expansion other) {
    for (Int2ObjectMap.Entry<Rational> summand : other.summands()) {
      add(factor.times(summand.getValue()), summand.getIntKey());
    }
    return this;
  }

  Iterable<Int2ObjectMap.Entry<Rational>> summands() {
    return coefficients.int2ObjectEntrySet();
  }

  Rational coefficient(int monomial) {
    return coefficients.getOrDefault(monomial, Rational.ZERO);
  }

  /** The greatest positive number of which all coefficients are whole multiples. */
  Rational unit() {
    return coefficients.isEmpty()
        ? Rational.ONE
        : coefficients.values().stream().reduce(Rational.ZERO, Rational::gcd);
  }

  Rational constant() {
    return coefficient(Monomials.ONE);
  }

  boolean isConstant() {
    return coefficients.isEmpty() || lastMonomial() == Monomials.ONE;
  }

  int lastMonomial() {
    return coefficients.lastIntKey();
  }

  int size() {
    return coefficients.size();
  }
}
