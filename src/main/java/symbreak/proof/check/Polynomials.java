package symbreak.proof.check;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Op;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;

/** Reads numeric terms as polynomials, and writes each polynomial in one way. */
final class Polynomials {
  /** A product that would have more factors in all stays as it is, and counts as an unknown. */
  private static final long MOST_FACTORS = 400_000;

  private static final int MOST_EXPONENT = 64;

  private final Terms terms;
  private final Int2ObjectMap<Sum> sums = new Int2ObjectOpenHashMap<>();

  Polynomials(Terms terms) {
    this.terms = terms;
  }

  /** Callers do not change it. */
  Sum of(int term) {
    Sum sum = sums.get(term);
    if (sum == null) {
      sum = expand(term).orElseGet(() -> Sum.of(Rational.ONE, term));
      sums.put(term, sum);
    }
    return sum;
  }

  private Optional<Sum> expand(int term) {
    Op op = terms.op(term);
    int[] parts = terms.arguments(term);
    if (op == Op.NUMBER) {
      return Optional.of(Sum.of(terms.value(term)));
    }
    if (op == Op.ADD || op == Op.SUBTRACT || op == Op.TO_REAL) {
      Sum sum = Sum.zero();
      for (int i = 0; i < parts.length; i++) {
        sum.add(
            Rational.of(op == Op.SUBTRACT && (i > 0 || parts.length == 1) ? -1 : 1), of(parts[i]));
      }
      return Optional.of(sum);
    }
    if (op == Op.MULTIPLY) {
      return product(Arrays.stream(parts).mapToObj(this::of).toList());
    }
    if ((op != Op.DIVIDE && op != Op.POWER) || parts.length != 2 || !of(parts[1]).isConstant()) {
      return Optional.empty();
    }
    Rational number = of(parts[1]).constant();
    if (op == Op.DIVIDE && number.signum() != 0) {
      return Optional.of(of(parts[0]).times(Rational.ONE.dividedBy(number)));
    }
    return number.isInteger()
            && number.signum() > 0
            && number.compareTo(Rational.of(MOST_EXPONENT)) <= 0
        ? product(Collections.nCopies(number.numerator().intValue(), of(parts[0])))
        : Optional.empty();
  }

  /** Empty if it is too large. */
  static Optional<Sum> product(List<Sum> factors) {
    Sum product = Sum.of(Rational.ONE);
    for (Sum factor : factors) {
      Declined.ifInterrupted();
      long size =
          product.factors().count() * factor.coefficients().size()
              + factor.factors().count() * product.coefficients().size();
      if (size > MOST_FACTORS && !product.isConstant() && !factor.isConstant()) {
        return Optional.empty();
      }
      product = product.times(factor);
    }
    return Optional.of(product);
  }

  /** The sort is Int only if all factors and coefficients are. */
  int term(Sum sum, Sort sort) {
    IntList summands = new IntArrayList();
    sum.coefficients()
        .forEach(
            (monomial, coefficient) -> {
              int number = terms.number(coefficient, sort);
              int[] factors =
                  monomial
                      .intStream()
                      .map(f -> terms.sort(f).equals(sort) ? f : terms.make(Op.TO_REAL, sort, f))
                      .toArray();
              int unit = factors.length == 0 ? number : join(Op.MULTIPLY, sort, factors);
              summands.add(
                  factors.length == 0 || coefficient.isOne()
                      ? unit
                      : join(Op.MULTIPLY, sort, number, unit));
            });
    return summands.isEmpty()
        ? terms.number(Rational.ZERO, sort)
        : join(Op.ADD, sort, summands.toIntArray());
  }

  private int join(Op op, Sort sort, int... parts) {
    return parts.length == 1 ? parts[0] : terms.make(op, sort, parts);
  }
}
