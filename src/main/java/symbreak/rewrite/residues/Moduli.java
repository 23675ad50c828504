package symbreak.rewrite.residues;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import symbreak.logic.term.Op;
import symbreak.logic.term.Terms;

/** The moduli that are worth trying on a query, each as a list of its prime factors. */
final class Moduli {
  /** A split has as many cases as its prime. */
  private static final int[] PRIMES = {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47};

  private static final int MOST_MODULI = 16;
  private static final int MOST_FACTORS = 64;

  private Moduli() {}

  /** The smallest first. */
  static List<IntList> of(Terms terms, BitSet reached) {
    SortedSet<BigInteger> wanted = new TreeSet<>(List.of(BigInteger.valueOf(4)));
    BigInteger divisors = BigInteger.ONE;
    for (int term : reached.stream().toArray()) {
      Op op = terms.op(term);
      int[] parts = terms.arguments(term);
      int[] numbers = Arrays.stream(parts).filter(part -> terms.op(part) == Op.NUMBER).toArray();
      if (op == Op.MULTIPLY || op == Op.DIV || op == Op.MOD) {
        for (int number : numbers) {
          BigInteger size = smooth(terms.value(number).numerator());
          wanted.add(size);
          divisors =
              op == Op.MULTIPLY ? divisors : divisors.divide(divisors.gcd(size)).multiply(size);
        }
      }
      if (op == Op.MULTIPLY) {
        addForExponent(parts.length - numbers.length, wanted);
      } else if (op == Op.POWER && numbers.length > 0) {
        addForExponent(terms.value(numbers[numbers.length - 1]).numerator().intValue(), wanted);
      }
    }
    wanted.remove(divisors);
    return Stream.concat(wanted.stream().limit(MOST_MODULI), Stream.of(divisors))
        .sorted()
        .map(Moduli::factors)
        .toList();
  }

  /**
   * There are few nth powers modulo the powers of a prime factor of n, and modulo a prime kn + 1.
   */
  private static void addForExponent(int exponent, Set<BigInteger> wanted) {
    if (exponent > 1) {
      wanted.add(smooth(BigInteger.valueOf(exponent)));
      Arrays.stream(PRIMES)
          .filter(prime -> prime % exponent == 1)
          .limit(3)
          .forEach(prime -> wanted.add(BigInteger.valueOf(prime)));
    }
  }

  private static BigInteger smooth(BigInteger number) {
    return factors(number)
        .intStream()
        .mapToObj(BigInteger::valueOf)
        .reduce(BigInteger.ONE, BigInteger::multiply);
  }

  private static IntList factors(BigInteger number) {
    IntList factors = new IntArrayList();
    BigInteger rest = number;
    for (int prime : PRIMES) {
      BigInteger factor = BigInteger.valueOf(prime);
      for (;
          rest.signum() != 0 && rest.mod(factor).signum() == 0 && factors.size() < MOST_FACTORS;
          rest = rest.divide(factor)) {
        factors.add(prime);
      }
    }
    return factors;
  }
}
