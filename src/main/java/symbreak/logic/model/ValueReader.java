package symbreak.logic.model;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;

/** Reads one value in the spelling of any solver. */
final class ValueReader {
  private static final Pattern TOKEN = Pattern.compile("[()]|\\|[^|]*\\||[^\\s()|]+");
  private static final Pattern DECIMAL = Pattern.compile("(-?[0-9]+)(?:\\.([0-9]+)|/([0-9]+))?");
  private static final Pattern BITS = Pattern.compile("#b[01]+|#x\\p{XDigit}+|bv[0-9]+");
  private static final Pattern SYMBOL = Pattern.compile("\\|[^|]*\\||[^\"#0-9()][^\"]*");

  /** More than any spelling of a fraction has; this bounds the recursion. */
  private static final int MOST_TOKENS = 32;

  private final List<String> tokens = new ArrayList<>();
  private int position;

  ValueReader(String text) {
    Matcher token = TOKEN.matcher(text);
    while (tokens.size() <= MOST_TOKENS && token.find()) {
      tokens.add(token.group());
    }
  }

  @Nullable Value read(Sort sort) {
    Value value =
        switch (sort.kind()) {
          case BOOL -> accept("true") ? Value.TRUE : accept("false") ? Value.FALSE : null;
          case INT, REAL -> {
            Rational number = number();
            yield number == null ? null : Value.of(number);
          }
          case BIT_VECTOR -> bits();
          case OTHER -> element();
        };
    return position == tokens.size() && position <= MOST_TOKENS ? value : null;
  }

  private @Nullable Rational number() {
    if (!accept("(")) {
      return decimal(next());
    }
    String operator = next();
    Rational first = position < tokens.size() ? number() : null;
    if (first == null) {
      return null;
    }
    Rational result =
        switch (operator) {
          case "-" -> first.negate();
          case "to_real" -> first;
          case "/" -> quotient(first, number());
          default -> null;
        };
    return accept(")") ? result : null;
  }

  private static @Nullable Rational decimal(String text) {
    Matcher parts = DECIMAL.matcher(text);
    if (!parts.matches()) {
      return null;
    }
    String fraction = parts.group(2) == null ? "" : parts.group(2);
    BigInteger divisor =
        parts.group(3) == null
            ? BigInteger.TEN.pow(fraction.length())
            : new BigInteger(parts.group(3));
    return quotient(Rational.of(new BigInteger(parts.group(1) + fraction)), Rational.of(divisor));
  }

  private static @Nullable Rational quotient(Rational dividend, @Nullable Rational divisor) {
    return divisor == null || divisor.signum() == 0 ? null : dividend.dividedBy(divisor);
  }

  private @Nullable Value bits() {
    boolean indexed = accept("(") && accept("_");
    String text = next();
    if (!BITS.matcher(text).matches() || indexed != text.startsWith("bv")) {
      return null;
    }
    if (indexed && (next().isEmpty() || !accept(")"))) {
      return null;
    }
    return Value.of(
        new BigInteger(text.substring(2), indexed ? 10 : text.charAt(1) == 'b' ? 2 : 16));
  }

  /** A symbol, bare or as in {@code (as symbol sort)}. */
  private @Nullable Value element() {
    boolean ascribed = accept("(");
    if (ascribed && !accept("as")) {
      return null;
    }
    String name = next();
    if (ascribed) {
      position = tokens.size();
    }
    return SYMBOL.matcher(name).matches() ? new Value.Element(name) : null;
  }

  private String next() {
    return position < tokens.size() ? tokens.get(position++) : "";
  }

  private boolean accept(String token) {
    boolean found = position < tokens.size() && tokens.get(position).equals(token);
    position += found ? 1 : 0;
    return found;
  }
}
