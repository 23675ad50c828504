package symbreak.logic.model;

import java.math.BigInteger;
import java.util.HashSet;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Terms;

/** One operator on the values of its arguments. Null stands for a result that is not computed. */
record Operation(Terms terms, int term, List<Value> arguments) {
  /** Shared subterms let a short text square a number again and again. */
  private static final int MOST_BITS = 1 << 18;

  @Nullable Value result() {
    for (int i = 0; i < arguments.size(); i++) {
      if (terms.sort(terms.argument(term, i)).width() > MOST_BITS) {
        return null;
      }
    }
    Value value = width() > MOST_BITS ? null : computed();
    return value != null && value.fits(terms.sort(term)) ? value : null;
  }

  private @Nullable Value computed() {
    return switch (terms.op(term)) {
      case TRUE -> Value.TRUE;
      case FALSE -> Value.FALSE;
      case NUMBER -> Value.of(terms.value(term));
      case NOT -> Value.of(arguments.get(0).equals(Value.FALSE));
      case XOR -> Value.of(arguments.stream().filter(Value.TRUE::equals).count() % 2 == 1);
      case EQUAL -> Value.of(new HashSet<>(arguments).size() == 1);
      case DISTINCT -> Value.of(new HashSet<>(arguments).size() == arguments.size());
      case ADD -> fold(Rational::plus);
      case SUBTRACT -> arguments.size() == 1 ? Value.of(number(0).negate()) : fold(Rational::minus);
      case MULTIPLY -> fold(Rational::times);
      case DIVIDE -> divide(Rational::dividedBy);
      case DIV -> divide((a, b) -> a.minus(remainder(a, b)).dividedBy(b));
      case MOD -> divide(Operation::remainder);
      case POWER -> power(number(0), number(1));
      case ABS -> Value.of(number(0).abs());
      case TO_REAL, UBV_TO_INT -> arguments.get(0);
      case TO_INT -> Value.of(number(0).floor());
      case IS_INT -> Value.of(number(0).isInteger());
      case DIVISIBLE -> Value.of(remainder(number(0), Rational.of(index(0))).signum() == 0);
      case AT_MOST, BV_ULE -> chain(order -> order <= 0);
      case LESS, BV_ULT -> chain(order -> order < 0);
      case AT_LEAST, BV_UGE -> chain(order -> order >= 0);
      case GREATER, BV_UGT -> chain(order -> order > 0);
      case PB_AT_MOST -> Value.of(excessWeight() <= 0);
      case PB_AT_LEAST -> Value.of(excessWeight() >= 0);
      case PB_EQUAL -> Value.of(excessWeight() == 0);
      case BV_SLE -> Value.of(signedOrder() <= 0);
      case BV_SLT -> Value.of(signedOrder() < 0);
      case BV_SGE -> Value.of(signedOrder() >= 0);
      case BV_SGT -> Value.of(signedOrder() > 0);
      case BV_NOT -> cut(bits(0).not());
      case BV_NEG -> cut(bits(0).negate());
      case BV_AND -> foldBits(BigInteger::and);
      case BV_OR -> foldBits(BigInteger::or);
      case BV_XOR -> foldBits(BigInteger::xor);
      case BV_NAND -> cut(bits(0).and(bits(1)).not());
      case BV_NOR -> cut(bits(0).or(bits(1)).not());
      case BV_XNOR -> cut(bits(0).xor(bits(1)).not());
      case BV_COMP -> Value.of(bits(0).equals(bits(1)) ? Rational.ONE : Rational.ZERO);
      case BV_ADD -> foldBits(BigInteger::add);
      case BV_SUB -> foldBits(BigInteger::subtract);
      case BV_MUL -> foldBits(BigInteger::multiply);
      case BV_UDIV -> cut(word(1).isZero() ? Word.ones(width()) : bits(0).divide(bits(1)));
      case BV_UREM -> cut(word(1).isZero() ? bits(0) : bits(0).remainder(bits(1)));
      case BV_SDIV -> cut(word(0).signedQuotient(word(1)));
      case BV_SREM ->
          cut(word(1).isZero() ? bits(0) : word(0).signed().remainder(word(1).signed()));
      case BV_SMOD -> cut(word(0).signedModulus(word(1)));
      case BV_SHL -> cut(bits(0).shiftLeft(word(1).distance()));
      case BV_LSHR -> cut(bits(0).shiftRight(word(1).distance()));
      case BV_ASHR -> cut(word(0).signed().shiftRight(word(1).distance()));
      case CONCAT -> concatenation();
      case EXTRACT -> cut(bits(0).shiftRight(index(1)));
      case REPEAT -> cut(word(0).repeatedTo(width()));
      case ZERO_EXTEND, INT_TO_BV -> cut(bits(0));
      case SIGN_EXTEND -> cut(word(0).signed());
      case ROTATE_LEFT -> cut(word(0).rotatedLeft(index(0)));
      case ROTATE_RIGHT -> cut(word(0).rotatedLeft(-index(0)));
      case SBV_TO_INT -> Value.of(word(0).signed());
      // The evaluator has its own way with the first row, and its gate refuses the others.
      case AND, OR, IMPLIES, ITE, APPLY, CONSTRUCTOR -> null;
      case SELECT, STORE, APPLY_MAP, FORALL, EXISTS, LAMBDA, MATCH, CASE, VARIABLE -> null;
      case STRING, DATATYPE, RECURSIVE, SEALED, STANDARD, OTHER -> null;
    };
  }

  private Rational number(int position) {
    return ((Value.Numeric) arguments.get(position)).number();
  }

  private BigInteger bits(int position) {
    return number(position).numerator();
  }

  private Word word(int position) {
    return new Word(bits(position), terms.sort(terms.argument(term, position)).width());
  }

  private int index(int position) {
    return terms.indices(term)[position];
  }

  private int width() {
    return terms.sort(term).width();
  }

  private Value cut(BigInteger number) {
    return Value.of(number.and(Word.ones(width())));
  }

  private int signedOrder() {
    return word(0).signed().compareTo(word(1).signed());
  }

  private Value concatenation() {
    return Value.of(
        IntStream.range(0, arguments.size())
            .mapToObj(this::word)
            .reduce(Word::followedBy)
            .orElseThrow()
            .bits());
  }

  private Value foldBits(BinaryOperator<BigInteger> step) {
    BigInteger mask = Word.ones(width());
    BigInteger result = bits(0);
    for (int i = 1; i < arguments.size(); i++) {
      result = step.apply(result, bits(i)).and(mask);
    }
    return Value.of(result);
  }

  /** The weight of the true arguments, less the bound. */
  private long excessWeight() {
    int[] indices = terms.indices(term);
    long excess = -indices[0];
    for (int i = 0; i < arguments.size(); i++) {
      excess += arguments.get(i).equals(Value.FALSE) ? 0 : indices.length == 1 ? 1 : indices[i + 1];
    }
    return excess;
  }

  /** SMT-LIB's remainder is never negative. */
  private static Rational remainder(Rational dividend, Rational divisor) {
    return Rational.of(dividend.numerator().mod(divisor.numerator().abs()));
  }

  private static @Nullable Value power(Rational base, Rational exponent) {
    if (!exponent.isInteger()
        || exponent.signum() <= 0
        || exponent.compareTo(Rational.of(MOST_BITS / base.bitLength())) > 0) {
      return null;
    }
    int times = exponent.numerator().intValue();
    return Value.of(Rational.of(base.numerator().pow(times), base.denominator().pow(times)));
  }

  private @Nullable Value divide(BinaryOperator<Rational> step) {
    return arguments.lastIndexOf(Value.of(Rational.ZERO)) > 0 ? null : fold(step);
  }

  private @Nullable Value fold(BinaryOperator<Rational> step) {
    Rational result = number(0);
    for (int i = 1; i < arguments.size(); i++) {
      result = step.apply(result, number(i));
      if (result.bitLength() > MOST_BITS) {
        return null;
      }
    }
    return Value.of(result);
  }

  private Value chain(IntPredicate accepts) {
    for (int i = 1; i < arguments.size(); i++) {
      if (!accepts.test(number(i - 1).compareTo(number(i)))) {
        return Value.FALSE;
      }
    }
    return Value.TRUE;
  }
}
