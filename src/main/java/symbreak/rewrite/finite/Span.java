package symbreak.rewrite.finite;

import java.util.function.IntFunction;
import symbreak.logic.bounds.Interval;
import symbreak.logic.term.Rational;

/**
 * The whole numbers from {@code low} to {@code high}. An end of magnitude {@link #FAR} stands for
 * no end, and arithmetic keeps it so; that only ever widens a span.
 */
record Span(long low, long high) {
  /** Beyond this a double, which CP-SAT reports bounds in, no longer holds every whole number. */
  static final long FAR = 1L << 52;

  static final Span ALL = new Span(-FAR, FAR);
  static final Span BIT = new Span(0, 1);

  Span {
    low = low <= -FAR ? -FAR : Math.min(low, FAR - 1);
    high = high >= FAR ? FAR : Math.max(high, 1 - FAR);
  }

  /** The values of a sum, given those of its variables. */
  static Span of(Affine sum, IntFunction<Span> spans) {
    Span total = new Span(sum.constant(), sum.constant());
    for (int i = 0; i < sum.variables().length; i++) {
      total = total.plus(spans.apply(sum.variables()[i]).times(sum.coefficients()[i]));
    }
    return total;
  }

  /** The whole multiples of a unit in an interval, counted in that unit. */
  static Span of(Interval interval, Rational unit) {
    Rational low = interval.low();
    Rational high = interval.high();
    return new Span(
        low == null ? -FAR : -floor(low.negate().dividedBy(unit)),
        high == null ? FAR : floor(high.dividedBy(unit)));
  }

  static long floor(Rational number) {
    return number.floor().min(Rational.of(FAR)).max(Rational.of(-FAR)).numerator().longValue();
  }

  boolean isBounded() {
    return low > -FAR && high < FAR;
  }

  boolean isEmpty() {
    return low > high;
  }

  boolean contains(Span other) {
    return low <= other.low && other.high <= high;
  }

  Span meet(Span other) {
    return new Span(Math.max(low, other.low), Math.min(high, other.high));
  }

  /** With this magnitude for each missing end, unless the other end lies beyond it. */
  Span closedAt(long reach) {
    return new Span(
        low > -FAR ? low : Math.min(high, -reach), high < FAR ? high : Math.max(low, reach));
  }

  Span hull(Span other) {
    return new Span(Math.min(low, other.low), Math.max(high, other.high));
  }

  Span plus(Span other) {
    return new Span(
        low == -FAR || other.low == -FAR ? -FAR : low + other.low,
        high == FAR || other.high == FAR ? FAR : high + other.high);
  }

  Span times(long factor) {
    long first = product(low, factor);
    long second = product(high, factor);
    return factor < 0 ? new Span(second, first) : new Span(first, second);
  }

  Span times(Span other) {
    return times(other.low).hull(times(other.high));
  }

  private static long product(long a, long b) {
    boolean far = Math.abs((double) a * b) >= FAR;
    return far ? FAR * Long.signum(a) * Long.signum(b) : a * b;
  }
}
