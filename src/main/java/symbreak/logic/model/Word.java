package symbreak.logic.model;

import java.math.BigInteger;

/**
 * A bit-vector, and the operators of SMT-LIB 2.6 that take more than one step. Their results are
 * yet to be cut to the width.
 */
record Word(BigInteger bits, int width) {
  static BigInteger ones(int width) {
    return BigInteger.ONE.shiftLeft(width).subtract(BigInteger.ONE);
  }

  BigInteger signed() {
    return bits.testBit(width - 1) ? bits.subtract(BigInteger.ONE.shiftLeft(width)) : bits;
  }

  boolean isZero() {
    return bits.signum() == 0;
  }

  /** This word as the distance of a shift. */
  int distance() {
    return bits.min(BigInteger.valueOf(width)).intValue();
  }

  BigInteger rotatedLeft(int places) {
    int distance = Math.floorMod(places, width);
    return bits.shiftLeft(distance).or(bits.shiftRight(width - distance));
  }

  BigInteger repeatedTo(int total) {
    return bits.multiply(ones(total).divide(ones(width)));
  }

  Word followedBy(Word low) {
    return new Word(bits.shiftLeft(low.width).or(low.bits), width + low.width);
  }

  BigInteger signedQuotient(Word divisor) {
    return divisor.isZero()
        ? BigInteger.valueOf(signed().signum() < 0 ? 1 : -1)
        : signed().divide(divisor.signed());
  }

  /** It has the sign of the divisor. */
  BigInteger signedModulus(Word divisor) {
    BigInteger x = signed();
    BigInteger y = divisor.signed();
    return divisor.isZero()
        ? bits
        : y.signum() > 0 ? x.mod(y) : x.negate().mod(y.negate()).negate();
  }
}
