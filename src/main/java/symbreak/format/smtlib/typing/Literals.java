package symbreak.format.smtlib.typing;

import java.math.BigInteger;
import java.util.regex.Pattern;
import symbreak.format.smtlib.reading.Limits;
import symbreak.format.smtlib.reading.ScriptError;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Op;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;

/** Turns numerals, decimals, bit strings and strings into terms. */
public final class Literals {
  private static final Pattern NEGATIVE = Pattern.compile("-[0-9]+(\\.[0-9]+)?");
  private static final Pattern BIT_VECTOR = Pattern.compile("bv[0-9]+");
  private static final Pattern COUNT = Pattern.compile("[0-9]{1,9}");
  private static final Pattern ODD_CHARACTER = Pattern.compile("[^ -~]|\\\\(?!u)");
  private static final int DIGITS_OF_A_LONG = 18;

  private final Terms terms;
  private Sort numeralSort = Sort.INT;

  public Literals(Terms terms) {
    this.terms = terms;
  }

  /** Whether this symbol is one that Z3 reads as a negative number. */
  public static boolean isNegative(String symbol) {
    return NEGATIVE.matcher(symbol).matches();
  }

  /** Whether this is the {@code bvN} of {@code (_ bvN width)}. */
  public static boolean isBitVector(String symbol) {
    return symbol.startsWith("bv") && BIT_VECTOR.matcher(symbol).matches();
  }

  /** Numerals denote reals in the logics that have reals and no integers. */
  public void setLogic(String logic) {
    boolean realsOnly = logic.contains("LRA") || logic.contains("NRA") || logic.contains("RDL");
    numeralSort = realsOnly ? Sort.REAL : Sort.INT;
  }

  /** The value of a numeral that counts something, such as a width or an arity. */
  public static int count(String numeral) {
    if (!COUNT.matcher(numeral).matches()) {
      throw new Declined(
          "expected a numeral of at most 9 digits but found '" + ScriptError.shown(numeral) + "'");
    }
    return Integer.parseInt(numeral);
  }

  public int of(String literal) {
    return switch (literal.charAt(0)) {
      case '"' -> terms.labelled(ofString(literal), literal, Sort.STRING);
      case '#' -> bits(literal, literal.charAt(1) == 'b' ? 1 : 4);
      default -> number(literal);
    };
  }

  public int number(String text) {
    int point = text.indexOf('.');
    Sort sort = point < 0 ? numeralSort : Sort.REAL;
    if (text.length() > Limits.LITERAL_LENGTH) {
      return terms.labelled(Op.STANDARD, text, sort);
    }
    if (point < 0) {
      return terms.number(Rational.of(integer(text)), sort);
    }
    BigInteger digits = integer(text.substring(0, point) + text.substring(point + 1));
    return terms.number(Rational.of(digits, BigInteger.TEN.pow(text.length() - point - 1)), sort);
  }

  public int bitVector(String symbol, int width) {
    Sort sort = Sorts.bitVector(width);
    if (symbol.length() > Limits.LITERAL_LENGTH) {
      return terms.labelled(Op.STANDARD, "(_ " + symbol + " " + width + ")", sort);
    }
    BigInteger value = integer(symbol.substring(2));
    if (value.bitLength() > width) {
      value = value.mod(BigInteger.ONE.shiftLeft(width));
    }
    return terms.number(Rational.of(value), sort);
  }

  /** Solvers differ on escapes other than those by code point, and on bytes outside ASCII. */
  private static Op ofString(String literal) {
    if (ODD_CHARACTER.matcher(literal).find()) {
      return Op.OTHER;
    }
    return literal.indexOf('\\') < 0 ? Op.STRING : Op.STANDARD;
  }

  private int bits(String text, int bitsPerDigit) {
    Sort sort = Sorts.bitVector((text.length() - 2L) * bitsPerDigit);
    return text.length() > Limits.LITERAL_LENGTH
        ? terms.labelled(Op.STANDARD, text, sort)
        : terms.number(Rational.of(new BigInteger(text.substring(2), 1 << bitsPerDigit)), sort);
  }

  private static BigInteger integer(String digits) {
    return digits.length() <= DIGITS_OF_A_LONG
        ? BigInteger.valueOf(Long.parseLong(digits))
        : new BigInteger(digits);
  }
}
