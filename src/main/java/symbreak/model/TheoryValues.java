package symbreak.model;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import symbreak.term.Op;
import symbreak.term.Rational;
import symbreak.term.Sort;
import symbreak.term.Terms;

/** The operators of arithmetic on values. Null stands for a result that is not computed. */
final class TheoryValues {
  /** Shared subterms let a short text square a number again and again. */
  static final int MOST_BITS = 1 << 18;

  private TheoryValues() {}

  static @Nullable Value apply(Terms terms, int term, List<Value> arguments) {
    List<Rational> numbers = new ArrayList<>(arguments.size());
    for (Value argument : arguments) {
      if (!(argument instanceof Value.Numeric numeric)) {
        return null;
      }
      numbers.add(numeric.number());
    }
    Value value =
        terms.op(term) == Op.OTHER ? labelled(terms, term, numbers) : of(terms.op(term), numbers);
    return value != null && value.fits(terms.sort(term)) ? value : null;
  }

  private static @Nullable Value of(Op op, List<Rational> numbers) {
    Rational first = numbers.get(0);
    return switch (op) {
      case ADD -> fold(numbers, Rational::plus);
      case SUBTRACT ->
          numbers.size() == 1
              ? Value.of(first.negate())
              : fold(numbers, (a, b) -> a.plus(b.negate()));
      case MULTIPLY -> fold(numbers, Rational::times);
      case DIVIDE -> divide(numbers, Rational::dividedBy);
      case ABS -> Value.of(first.abs());
      case TO_REAL -> Value.of(first);
      case AT_MOST -> chain(numbers, order -> order <= 0);
      case LESS -> chain(numbers, order -> order < 0);
      case AT_LEAST -> chain(numbers, order -> order >= 0);
      case GREATER -> chain(numbers, order -> order > 0);
      default -> null;
    };
  }

  private static @Nullable Value labelled(Terms terms, int term, List<Rational> numbers) {
    Label label = Label.of(terms.label(term));
    int[] widths = new int[numbers.size()];
    boolean whole = true;
    for (int i = 0; i < widths.length; i++) {
      Sort sort = terms.sort(terms.argument(term, i));
      widths[i] = sort.width();
      whole &= sort.kind() == Sort.Kind.INT;
    }
    if (widths[0] > 0) {
      return BitVectorValues.apply(label, numbers, widths, terms.sort(term).width());
    }
    Rational first = numbers.get(0);
    boolean unary = numbers.size() == 1;
    return switch (label.name()) {
      case "div" -> whole && !unary ? divide(numbers, TheoryValues::quotient) : null;
      case "mod" -> whole && numbers.size() == 2 ? divide(numbers, TheoryValues::remainder) : null;
      case "to_int" -> unary ? Value.of(first.floor()) : null;
      case "is_int" -> unary ? Value.of(first.isInteger()) : null;
      case "^" -> numbers.size() == 2 ? power(first, numbers.get(1)) : null;
      case "divisible" ->
          whole && unary && label.index() > 0
              ? Value.of(remainder(first, Rational.of(label.index())).signum() == 0)
              : null;
      case "int2bv", "int_to_bv" ->
          whole && unary ? BitVectorValues.wrap(first.numerator(), terms.sort(term).width()) : null;
      default -> null;
    };
  }

  /** SMT-LIB's remainder is never negative. */
  private static Rational remainder(Rational dividend, Rational divisor) {
    return Rational.of(dividend.numerator().mod(divisor.numerator().abs()));
  }

  private static Rational quotient(Rational dividend, Rational divisor) {
    return dividend.plus(remainder(dividend, divisor).negate()).dividedBy(divisor);
  }

  /** Solvers agree only on positive whole exponents. */
  private static @Nullable Value power(Rational base, Rational exponent) {
    if (!exponent.isInteger()
        || exponent.signum() <= 0
        || exponent.compareTo(Rational.of(MOST_BITS / base.bitLength())) > 0) {
      return null;
    }
    int times = exponent.numerator().intValue();
    BigInteger numerator = base.numerator().pow(times);
    return Value.of(Rational.of(numerator, base.denominator().pow(times)));
  }

  private static @Nullable Value divide(List<Rational> numbers, BinaryOperator<Rational> step) {
    return numbers.lastIndexOf(Rational.ZERO) > 0 ? null : fold(numbers, step);
  }

  private static @Nullable Value fold(List<Rational> numbers, BinaryOperator<Rational> step) {
    Rational result = numbers.get(0);
    for (int i = 1; i < numbers.size(); i++) {
      result = step.apply(result, numbers.get(i));
      if (result.bitLength() > MOST_BITS) {
        return null;
      }
    }
    return Value.of(result);
  }

  private static Value chain(List<Rational> numbers, IntPredicate accepts) {
    for (int i = 1; i < numbers.size(); i++) {
      if (!accepts.test(numbers.get(i - 1).compareTo(numbers.get(i)))) {
        return Value.FALSE;
      }
    }
    return Value.TRUE;
  }
}
