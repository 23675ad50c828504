package symbreak.model;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;
import symbreak.term.Rational;

/** The bit-vector operators of SMT-LIB 2.6, in which division by zero is defined. */
final class BitVectorValues {
  private BitVectorValues() {}

  /** Null for an operator that is not known, or not with these arguments. */
  static @Nullable Value apply(Label label, List<Rational> arguments, int[] widths, int result) {
    if (Math.max(result, widths[0]) > TheoryValues.MOST_BITS
        || Arrays.stream(widths).anyMatch(width -> width == 0)) {
      return null;
    }
    List<BigInteger> bits = arguments.stream().map(Rational::numerator).toList();
    if (label.name().equals("concat")) {
      BigInteger all = BigInteger.ZERO;
      for (int i = 0; i < widths.length; i++) {
        all = all.shiftLeft(widths[i]).or(bits.get(i));
      }
      return wrap(all, result);
    }
    if (bits.size() == 1) {
      return unary(label, bits.get(0), widths[0], result);
    }
    BinaryOperator<BigInteger> step = associative(label.name());
    if (step != null) {
      BigInteger mask = ones(widths[0]);
      return wrap(bits.stream().reduce((a, b) -> step.apply(a, b).and(mask)).orElseThrow(), result);
    }
    if (bits.size() > 2) {
      return null;
    }
    BigInteger word = binary(label.name(), bits.get(0), bits.get(1), widths[0]);
    return word == null
        ? comparison(label.name(), bits.get(0), bits.get(1), widths[0])
        : wrap(word, result);
  }

  static @Nullable Value wrap(BigInteger number, int width) {
    return width == 0 || width > TheoryValues.MOST_BITS ? null : Value.of(number.and(ones(width)));
  }

  private static @Nullable Value unary(Label label, BigInteger a, int width, int result) {
    int index = label.index();
    return switch (label.name()) {
      case "bv2nat", "ubv_to_int" -> Value.of(a);
      case "sbv_to_int" -> Value.of(signed(a, width));
      case "bvnot" -> wrap(a.not(), result);
      case "bvneg" -> wrap(a.negate(), result);
      case "extract" -> wrap(a.shiftRight(index), result);
      case "zero_extend" -> wrap(a, result);
      case "sign_extend" -> wrap(signed(a, width), result);
      case "repeat" -> wrap(a.multiply(ones(result).divide(ones(width))), result);
      case "rotate_left" -> wrap(rotated(a, index % width, width), result);
      case "rotate_right" -> wrap(rotated(a, width - index % width, width), result);
      default -> null;
    };
  }

  private static @Nullable BinaryOperator<BigInteger> associative(String name) {
    return switch (name) {
      case "bvand" -> BigInteger::and;
      case "bvor" -> BigInteger::or;
      case "bvxor" -> BigInteger::xor;
      case "bvadd" -> BigInteger::add;
      case "bvmul" -> BigInteger::multiply;
      default -> null;
    };
  }

  private static @Nullable BigInteger binary(String name, BigInteger a, BigInteger b, int width) {
    boolean byZero = b.signum() == 0;
    int shift = b.min(BigInteger.valueOf(width)).intValue();
    BigInteger x = signed(a, width);
    BigInteger y = signed(b, width);
    return switch (name) {
      case "bvnand" -> a.and(b).not();
      case "bvnor" -> a.or(b).not();
      case "bvxnor" -> a.xor(b).not();
      case "bvsub" -> a.subtract(b);
      case "bvcomp" -> a.equals(b) ? ONE : BigInteger.ZERO;
      case "bvshl" -> a.shiftLeft(shift);
      case "bvlshr" -> a.shiftRight(shift);
      case "bvashr" -> x.shiftRight(shift);
      case "bvudiv" -> byZero ? ONE.negate() : a.divide(b);
      case "bvurem" -> byZero ? a : a.remainder(b);
      case "bvsdiv" -> byZero ? BigInteger.valueOf(x.signum() < 0 ? 1 : -1) : x.divide(y);
      case "bvsrem" -> byZero ? a : x.remainder(y);
      case "bvsmod" -> byZero ? a : y.signum() > 0 ? x.mod(y) : x.negate().mod(y.negate()).negate();
      default -> null;
    };
  }

  private static @Nullable Value comparison(String name, BigInteger a, BigInteger b, int width) {
    int order =
        name.startsWith("bvs") ? signed(a, width).compareTo(signed(b, width)) : a.compareTo(b);
    return switch (name) {
      case "bvult", "bvslt" -> Value.of(order < 0);
      case "bvule", "bvsle" -> Value.of(order <= 0);
      case "bvugt", "bvsgt" -> Value.of(order > 0);
      case "bvuge", "bvsge" -> Value.of(order >= 0);
      default -> null;
    };
  }

  private static BigInteger rotated(BigInteger a, int left, int width) {
    return a.shiftLeft(left).or(a.shiftRight(width - left));
  }

  private static BigInteger signed(BigInteger a, int width) {
    return a.testBit(width - 1) ? a.subtract(ONE.shiftLeft(width)) : a;
  }

  private static BigInteger ones(int width) {
    return ONE.shiftLeft(width).subtract(ONE);
  }
}
