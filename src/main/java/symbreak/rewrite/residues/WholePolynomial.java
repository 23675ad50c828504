package symbreak.rewrite.residues;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * An immutable polynomial with whole coefficients in numbered unknowns.
 *
 * @param coefficients never zero, by monomial: a sorted list of unknowns, empty for the constant
 */
record WholePolynomial(Map<IntList, BigInteger> coefficients) {
  static WholePolynomial of(BigInteger coefficient, int... unknowns) {
    return new WholePolynomial(
        coefficient.signum() == 0 ? Map.of() : Map.of(IntList.of(unknowns), coefficient));
  }

  WholePolynomial plus(WholePolynomial other) {
    Map<IntList, BigInteger> sum = new HashMap<>(coefficients);
    other.coefficients.forEach(
        (monomial, coefficient) -> sum.merge(monomial, coefficient, BigInteger::add));
    return withoutZeros(sum);
  }

  WholePolynomial minus(WholePolynomial other) {
    return plus(other.map(BigInteger::negate));
  }

  WholePolynomial times(WholePolynomial other) {
    Map<IntList, BigInteger> product = new HashMap<>();
    coefficients.forEach(
        (left, a) ->
            other.coefficients.forEach(
                (right, b) -> {
                  IntList unknowns = new IntArrayList(left);
                  unknowns.addAll(right);
                  unknowns.sort(null);
                  product.merge(unknowns, a.multiply(b), BigInteger::add);
                }));
    return withoutZeros(product);
  }

  /**
   * About the work of {@link #times}: the unknowns that it writes, and the words of its numbers.
   */
  long costOfTimes(WholePolynomial other) {
    return length() * other.coefficients.size() + other.length() * coefficients.size();
  }

  WholePolynomial map(UnaryOperator<BigInteger> change) {
    Map<IntList, BigInteger> changed = new HashMap<>(coefficients);
    changed.replaceAll((monomial, coefficient) -> change.apply(coefficient));
    return withoutZeros(changed);
  }

  BigInteger constant() {
    return coefficients.getOrDefault(IntList.of(), BigInteger.ZERO);
  }

  /** Any two of its values differ by a multiple of this, which is zero if it is constant. */
  BigInteger step() {
    return coefficients.entrySet().stream()
        .filter(summand -> !summand.getKey().isEmpty())
        .map(Map.Entry::getValue)
        .reduce(BigInteger.ZERO, BigInteger::gcd);
  }

  boolean isConstant() {
    return coefficients.keySet().stream().allMatch(IntList::isEmpty);
  }

  private long length() {
    return coefficients.entrySet().stream()
        .mapToLong(summand -> summand.getKey().size() + summand.getValue().bitLength() / Long.SIZE)
        .sum();
  }

  private static WholePolynomial withoutZeros(Map<IntList, BigInteger> coefficients) {
    coefficients.values().removeIf(coefficient -> coefficient.signum() == 0);
    return new WholePolynomial(coefficients);
  }
}
