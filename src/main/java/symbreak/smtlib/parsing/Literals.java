package symbreak.smtlib.parsing;

import java.math.BigInteger;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.Token;
import symbreak.smtlib.reading.Limits;
import symbreak.term.Rational;
import symbreak.term.Sort;
import symbreak.term.Terms;

/** Turns numerals, decimals, bit strings and strings into terms. */
final class Literals {
  private static final Pattern NEGATIVE = Pattern.compile("-[0-9]+(\\.[0-9]+)?");
  private static final Pattern BIT_VECTOR = Pattern.compile("bv[0-9]+");
  private static final int DIGITS_OF_A_LONG = 18;

  private final Terms terms;
  private Sort numeralSort = Sort.INT;

  Literals(Terms terms) {
    this.terms = terms;
  }

  /** Whether this symbol is one that Z3 reads as a negative number. */
  static boolean isNegative(String symbol) {
    return NEGATIVE.matcher(symbol).matches();
  }

  /** Whether this is the {@code bvN} of {@code (_ bvN width)}. */
  static boolean isBitVector(String symbol) {
    return symbol.startsWith("bv") && BIT_VECTOR.matcher(symbol).matches();
  }

  /** Numerals denote reals in the logics that have reals and no integers. */
  void setLogic(String logic) {
    boolean realsOnly = logic.contains("LRA") || logic.contains("NRA") || logic.contains("RDL");
    numeralSort = realsOnly ? Sort.REAL : Sort.INT;
  }

  int of(Token literal) {
    String text = literal.getText();
    return switch (literal.getType()) {
      case SmtLibLexer.STRING -> terms.other(text, Sorts.STRING);
      case SmtLibLexer.BINARY -> bits(text, 1);
      case SmtLibLexer.HEXADECIMAL -> bits(text, 4);
      default -> number(text);
    };
  }

  int number(String text) {
    int point = text.indexOf('.');
    Sort sort = point < 0 ? numeralSort : Sort.REAL;
    if (text.length() > Limits.LITERAL_LENGTH) {
      return terms.other(text, sort);
    }
    if (point < 0) {
      return terms.number(Rational.of(integer(text)), sort);
    }
    BigInteger digits = integer(text.substring(0, point) + text.substring(point + 1));
    return terms.number(Rational.of(digits, BigInteger.TEN.pow(text.length() - point - 1)), sort);
  }

  int bitVector(String symbol, int width) {
    Sort sort = Sorts.bitVector(width);
    if (symbol.length() > Limits.LITERAL_LENGTH) {
      return terms.other("(_ " + symbol + " " + width + ")", sort);
    }
    BigInteger value = integer(symbol.substring(2));
    if (value.bitLength() > width) {
      value = value.mod(BigInteger.ONE.shiftLeft(width));
    }
    return terms.number(Rational.of(value), sort);
  }

  private int bits(String text, int bitsPerDigit) {
    Sort sort = Sorts.bitVector((text.length() - 2L) * bitsPerDigit);
    return text.length() > Limits.LITERAL_LENGTH
        ? terms.other(text, sort)
        : terms.number(Rational.of(new BigInteger(text.substring(2), 1 << bitsPerDigit)), sort);
  }

  private static BigInteger integer(String digits) {
    return digits.length() <= DIGITS_OF_A_LONG
        ? BigInteger.valueOf(Long.parseLong(digits))
        : new BigInteger(digits);
  }
}
