package symbreak.logic.model;

import java.math.BigInteger;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import symbreak.logic.term.Op;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Symbol;
import symbreak.logic.term.Terms;

/** What a closed term denotes. Values of one sort are equal exactly if they are the same thing. */
public sealed interface Value {
  Value TRUE = new Bool(true);
  Value FALSE = new Bool(false);

  static Value of(boolean truth) {
    return truth ? TRUE : FALSE;
  }

  static Value of(Rational number) {
    return new Numeric(number);
  }

  static Value of(BigInteger number) {
    return new Numeric(Rational.of(number));
  }

  /**
   * Reads what a solver prints in reply to {@code get-value}. Empty for what is not a value of this
   * sort, and for algebraic numbers, arrays, strings and other values that are not evaluated.
   */
  static Optional<Value> parse(String text, Sort sort) {
    return Optional.ofNullable(new ValueReader(text).read(sort)).filter(value -> value.fits(sort));
  }

  boolean fits(Sort sort);

  /** The term that denotes this value. That of an abstract element means nothing to a solver. */
  int literal(Terms terms, Sort sort);

  /** A truth value. */
  record Bool(boolean isTrue) implements Value {
    @Override
    public boolean fits(Sort sort) {
      return sort.isBool();
    }

    @Override
    public int literal(Terms terms, Sort sort) {
      return terms.bool(isTrue ? Op.TRUE : Op.FALSE);
    }

    // Here and below: written out because the generated ones are slow in a cold JVM.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Bool that && isTrue == that.isTrue;
    }

    @Override
    public int hashCode() {
      return Boolean.hashCode(isTrue);
    }
  }

  /** An integer, a real, or the unsigned value of a bit-vector. */
  record Numeric(Rational number) implements Value {
    @Override
    public boolean fits(Sort sort) {
      return switch (sort.kind()) {
        case REAL -> true;
        case INT -> number.isInteger();
        case BIT_VECTOR ->
            number.isInteger()
                && number.signum() >= 0
                && number.numerator().bitLength() <= sort.width();
        case BOOL, OTHER -> false;
      };
    }

    @Override
    public int literal(Terms terms, Sort sort) {
      return terms.number(number, sort);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Numeric that && number.equals(that.number);
    }

    @Override
    public int hashCode() {
      return number.hashCode();
    }
  }

  /** A constructor without fields, or a solver's name for an element of a declared sort. */
  record Element(String text) implements Value {
    @Override
    public boolean fits(Sort sort) {
      return sort.kind() == Sort.Kind.OTHER;
    }

    @Override
    public int literal(Terms terms, Sort sort) {
      return terms.constructor(text, sort);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Element that
          && Symbol.unquoted(text).equals(Symbol.unquoted(that.text));
    }

    @Override
    public int hashCode() {
      return Symbol.unquoted(text).hashCode();
    }
  }
}
