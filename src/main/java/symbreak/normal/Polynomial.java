package symbreak.normal;

import static symbreak.normal.Nodes.isNegative;
import static symbreak.normal.Nodes.positive;

import it.unimi.dsi.fastutil.ints.Int2ObjectArrayMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Arrays;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;

/** A sum under construction: a constant, and a coefficient for each positive monomial. */
final class Polynomial {
  /** Repeated squaring of a constant under {@code let} would otherwise exhaust memory. */
  private static final int MAX_COEFFICIENT_BITS = 1 << 20;

  private static final int FEW_MONOMIALS = 8;

  private final Nodes nodes;
  private Int2ObjectMap<Rational> coefficients = new Int2ObjectArrayMap<>(2);
  private Rational constant = Rational.ZERO;

  Polynomial(Nodes nodes) {
    this.nodes = nodes;
  }

  Polynomial add(int ref) {
    return add(ref, Rational.ONE);
  }

  Polynomial add(int ref, Rational factor) {
    Rational signed = isNegative(ref) ? factor.negate() : factor;
    if (nodes.kind(ref) != Kind.SUM || !nodes.mayFlatten(ref)) {
      addMonomial(positive(ref), signed);
      return this;
    }
    for (int i = nodes.childCount(ref) - 1; i >= 0; i--) {
      int monomial = nodes.child(ref, i);
      Rational coefficient = nodes.coefficient(ref, i).times(signed);
      addMonomial(positive(monomial), isNegative(monomial) ? coefficient.negate() : coefficient);
    }
    return addConstant(nodes.number(ref).times(signed));
  }

  Polynomial addConstant(Rational value) {
    if (value.signum() != 0) {
      constant = bounded(constant.plus(value));
    }
    return this;
  }

  Rational constant() {
    return constant;
  }

  boolean has(int monomial) {
    return coefficients.containsKey(monomial);
  }

  Rational coefficient(int monomial) {
    return coefficients.get(monomial);
  }

  int[] monomials() {
    int[] sorted = coefficients.keySet().toIntArray();
    Arrays.sort(sorted);
    return sorted;
  }

  /** The divisor that leaves coprime integer coefficients, the first positive; 0 for a constant. */
  Rational content() {
    int[] monomials = monomials();
    Rational gcd = Rational.ZERO;
    for (int monomial : monomials) {
      Rational size = coefficient(monomial).abs();
      gcd = gcd.signum() == 0 || gcd.equals(size) ? size : gcd.gcd(size);
    }
    return monomials.length > 0 && coefficient(monomials[0]).signum() < 0 ? gcd.negate() : gcd;
  }

  int toRef() {
    return toRef(Rational.ONE, constant);
  }

  /** The monomials divided by {@code divisor}, plus {@code offset} in place of the constant. */
  int toRef(Rational divisor, Rational offset) {
    int[] monomials = monomials();
    int count = monomials.length;
    int sign = count == 0 ? offset.signum() : coefficient(monomials[0]).signum() * divisor.signum();
    int negation = sign < 0 ? 1 : 0;
    int[] entries = new int[2 * count];
    boolean integer = offset.isInteger();
    for (int i = 0; i < count; i++) {
      Rational coefficient = coefficient(monomials[i]).dividedBy(divisor);
      if (count == 1 && offset.signum() == 0 && coefficient.abs().isOne()) {
        return monomials[0] ^ negation;
      }
      entries[i] = monomials[i] ^ (coefficient.signum() == sign ? 0 : 1);
      entries[count + i] = nodes.numberId(coefficient.abs());
      integer &= coefficient.isInteger() && nodes.sort(monomials[i]).equals(Sort.INT);
    }
    int payload = nodes.numberId(sign < 0 ? offset.negate() : offset);
    return nodes.intern(Kind.SUM, integer ? Sort.INT : Sort.REAL, payload, entries) ^ negation;
  }

  private void addMonomial(int monomial, Rational coefficient) {
    if (coefficients.size() == FEW_MONOMIALS && coefficients instanceof Int2ObjectArrayMap) {
      coefficients = new Int2ObjectOpenHashMap<>(coefficients);
    }
    Rational old = coefficients.get(monomial);
    Rational total = old == null ? coefficient : old.plus(coefficient);
    if (total.signum() == 0) {
      coefficients.remove(monomial);
    } else {
      coefficients.put(monomial, bounded(total));
    }
  }

  private static Rational bounded(Rational number) {
    if (number.bitLength() > MAX_COEFFICIENT_BITS) {
      throw new Declined("a coefficient passes the limit of " + MAX_COEFFICIENT_BITS + " bits");
    }
    return number;
  }
}
