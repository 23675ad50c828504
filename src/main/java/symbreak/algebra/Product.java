package symbreak.algebra;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** A product of many small factors. One by one, 100,000 twins would take quadratic time. */
public final class Product {
  /** Below this length a multiplication is too quick to be worth interrupting. */
  private static final int LONG_BITS = 1 << 16;

  /** Above the rounding error of a million factors, and below one part in the largest int. */
  private static final double TOLERANCE = 2e-10;

  private final List<BigInteger> factors = new ArrayList<>();
  private long pending = 1;
  private boolean exact = true;

  // The product is about mantissa * 2^exponent.
  private double mantissa = 1;
  private int exponent;

  public void multiply(int factor) {
    if (pending > Long.MAX_VALUE / factor) {
      factors.add(BigInteger.valueOf(pending));
      pending = 1;
    }
    pending *= factor;
    int carry = Math.getExponent(mantissa * factor);
    mantissa = Math.scalb(mantissa * factor, -carry);
    exponent += carry;
  }

  /**
   * Whether it is at least this number, to nine digits. That tells two products apart if one factor
   * falls short, and spares the seconds that a {@link #value} of a million bits takes.
   */
  public boolean reaches(BigInteger number) {
    int dropped = Math.max(0, number.bitLength() - Long.SIZE);
    double leading = number.shiftRight(dropped).doubleValue();
    return Math.scalb(mantissa, exponent - dropped) >= leading * (1 - TOLERANCE);
  }

  /** Multiplies in a balanced tree. An interrupt may cut that short, which gives a divisor. */
  public BigInteger value() {
    List<BigInteger> queue = new ArrayList<>(factors);
    queue.add(BigInteger.valueOf(pending));
    for (int next = 0; next + 1 < queue.size(); next += 2) {
      if (queue.get(next).bitLength() > LONG_BITS && Thread.currentThread().isInterrupted()) {
        exact = false;
        break;
      }
      queue.add(queue.get(next).multiply(queue.get(next + 1)));
    }
    return queue.get(queue.size() - 1);
  }

  /** False if {@link #value} was cut short. */
  public boolean isExact() {
    return exact;
  }
}
