package symbreak.rewrite.finite;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Arrays;
import java.util.function.IntFunction;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Op;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Terms;

/** Operators on bit-vectors as arithmetic on their unsigned values. */
final class BitVectors {
  static final int WIDEST = 48;

  private final Terms terms;
  private final FormBuilder out;
  private final IntFunction<Amount> amounts;
  private final Int2ObjectMap<int[]> digits = new Int2ObjectOpenHashMap<>();

  BitVectors(Terms terms, FormBuilder out, IntFunction<Amount> amounts) {
    this.terms = terms;
    this.out = out;
    this.amounts = amounts;
  }

  Amount of(int term) {
    Op op = terms.op(term);
    int[] parts = terms.arguments(term);
    int width = terms.sort(term).width();
    if (op == Op.BV_AND || op == Op.BV_OR || op == Op.BV_XOR) {
      return bitwise(op, parts, width);
    }
    if (op == Op.SBV_TO_INT || op == Op.SIGN_EXTEND) {
      return op == Op.SBV_TO_INT ? signed(parts[0]) : wrapped(signed(parts[0]), width);
    }
    Amount result = amounts.apply(parts[0]);
    for (int i = 1; i < parts.length; i++) {
      result = step(op, result, parts[i], width);
    }
    if (op == Op.BV_NOT || op == Op.BV_NEG) {
      result = Amount.of(op == Op.BV_NOT ? power(width) - 1 : 0).minus(result);
    } else if (op == Op.EXTRACT) {
      result = shiftedDown(result, terms.indices(term)[1]);
    }
    return wrapped(result, width);
  }

  Amount signed(int term) {
    Amount value = amounts.apply(term);
    int width = terms.sort(term).width();
    Amount negative =
        out.span(value).high() < power(width - 1)
            ? Amount.of(0)
            : out.indicator(out.isNatural(value.minus(Amount.of(power(width - 1)))));
    return value.minus(negative.times(Rational.of(power(width))));
  }

  /** Sums and differences wrap round only at the end, which comes to the same. */
  private Amount step(Op op, Amount left, int operand, int width) {
    Amount right = amounts.apply(operand);
    if (op == Op.BV_ADD || op == Op.BV_SUB) {
      return op == Op.BV_ADD ? left.plus(right) : left.minus(right);
    }
    if (op == Op.BV_MUL || op == Op.CONCAT) {
      return op == Op.BV_MUL
          ? wrapped(out.product(left, right), width)
          : left.times(Rational.of(power(terms.sort(operand).width()))).plus(right);
    }
    if (op == Op.BV_UDIV || op == Op.BV_UREM) {
      int positive = out.isNatural(right.minus(Amount.of(1)));
      Amount divisor = out.choice(positive, right, Amount.of(1));
      return op == Op.BV_UDIV
          ? out.choice(positive, out.quotient(left, divisor), Amount.of(power(width) - 1))
          : out.choice(positive, out.remainder(left, divisor), left);
    }
    assert op == Op.BV_SHL || op == Op.BV_LSHR;
    if (!right.isConstant()) {
      throw new Declined("the finite view shifts only by a number");
    }
    int places = right.constant().min(Rational.of(width)).numerator().intValue();
    return op == Op.BV_SHL
        ? wrapped(left, width - places).times(Rational.of(power(places)))
        : shiftedDown(left, places);
  }

  private Amount shiftedDown(Amount value, int places) {
    return places == 0 ? value : out.quotient(value, Amount.of(power(places)));
  }

  private Amount wrapped(Amount value, int width) {
    if (new Span(0, power(width) - 1).contains(out.span(value))) {
      return value;
    }
    out.hasDigits = true;
    return out.remainder(value, Amount.of(power(width)));
  }

  private Amount bitwise(Op op, int[] parts, int width) {
    Amount total = new Amount();
    for (int place = 0; place < width; place++) {
      int at = place;
      int[] bits =
          Arrays.stream(parts)
              .map(part -> op == Op.BV_OR ? ~digits(part)[at] : digits(part)[at])
              .toArray();
      int bit =
          op == Op.BV_XOR ? out.parity(bits) : op == Op.BV_OR ? ~out.all(bits) : out.all(bits);
      total.add(Rational.of(power(place)), out.indicator(bit));
    }
    return total;
  }

  private int[] digits(int term) {
    if (!digits.containsKey(term)) {
      out.hasDigits = true;
      Amount rest = amounts.apply(term).times(Rational.ONE);
      int[] bits = new int[terms.sort(term).width()];
      for (int place = 0; place < bits.length; place++) {
        bits[place] = out.variable(Span.BIT);
        rest.add(Rational.of(-power(place)), bits[place]);
      }
      out.require(FormBuilder.TRUE, rest, Op.EQUAL);
      digits.put(term, bits);
    }
    return digits.get(term);
  }

  static long power(int width) {
    if (width > WIDEST) {
      throw new Declined("the finite view takes bit-vectors of up to " + WIDEST + " bits");
    }
    return 1L << width;
  }
}
