package symbreak.rewrite.finite;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Op;
import symbreak.logic.term.Rational;
import symbreak.rewrite.finite.Requirement.Shape;

/**
 * Collects variables and constraints. Each new variable is a function of earlier ones, and gets a
 * span that holds all values of that function, so adding it loses no solution.
 */
final class FormBuilder {
  static final int TRUE = 0;
  static final int FALSE = ~TRUE;

  final List<Span> spans = new ArrayList<>(List.of(new Span(1, 1)));
  final List<Requirement> requirements = new ArrayList<>();

  /** Whether a number was split into digits or wraps round, which suits a SAT solver better. */
  boolean hasDigits;

  /** Whether a term was left free because a bound was missing. */
  boolean isRelaxed;

  int variable(Span span) {
    if (span.isEmpty()) {
      clause();
    }
    spans.add(span.isEmpty() ? new Span(0, 0) : span);
    return spans.size() - 1;
  }

  Amount fresh(Span span, Rational unit) {
    return span.low() == span.high()
        ? Amount.of(unit.times(Rational.of(span.low())))
        : new Amount().add(unit, variable(span));
  }

  /** Of a whole number. */
  Span span(Amount amount) {
    return span(amount.in(Rational.ONE));
  }

  Span span(Affine sum) {
    return Span.of(sum, spans::get);
  }

  /** 1 if the literal is true, and else 0. */
  Amount indicator(int literal) {
    if (literal == TRUE || literal == FALSE) {
      return Amount.of(literal == TRUE ? 1 : 0);
    }
    return literal >= 0
        ? new Amount().add(Rational.ONE, literal)
        : Amount.of(1).add(Rational.of(-1), ~literal);
  }

  void clause(int... literals) {
    if (Arrays.stream(literals).noneMatch(literal -> literal == TRUE)) {
      add(Shape.CLAUSE, Arrays.stream(literals).filter(literal -> literal != FALSE).toArray());
    }
  }

  /** A literal that is true exactly if an odd number of these are. */
  int parity(int... literals) {
    int result = variable(Span.BIT);
    add(Shape.PARITY, IntStream.concat(Arrays.stream(literals), IntStream.of(~result)).toArray());
    return result;
  }

  /** The same for "all of these are". */
  int all(int... literals) {
    int result = variable(Span.BIT);
    Arrays.stream(literals).forEach(literal -> clause(~result, literal));
    clause(
        IntStream.concat(Arrays.stream(literals).map(literal -> ~literal), IntStream.of(result))
            .toArray());
    return result;
  }

  /**
   * If the condition holds, the amount is related to zero by one of {@code >=}, {@code >}, {@code
   * =} and {@code distinct}.
   */
  void require(int condition, Amount amount, Op relation) {
    Affine sum = amount.scaled().sum();
    if (relation == Op.GREATER) {
      sum = new Affine(sum.variables(), sum.coefficients(), sum.constant() - 1);
    }
    Shape shape =
        relation == Op.EQUAL
            ? Shape.ZERO
            : relation == Op.DISTINCT ? Shape.NOT_ZERO : Shape.AT_LEAST_ZERO;
    Span span = span(sum);
    boolean zero = span.low() == 0 && span.high() == 0;
    boolean nonzero = span.low() > 0 || span.high() < 0;
    boolean always =
        shape == Shape.ZERO ? zero : shape == Shape.NOT_ZERO ? nonzero : span.low() >= 0;
    boolean never =
        shape == Shape.ZERO ? nonzero : shape == Shape.NOT_ZERO ? zero : span.high() < 0;
    if (never) {
      clause(~condition);
    } else if (!always && condition != FALSE) {
      add(shape, condition == TRUE ? new int[0] : new int[] {condition}, sum);
    }
  }

  /** The literal that a comparison with zero comes to without any constraint, if there is one. */
  OptionalInt evident(Amount amount, Op relation) {
    if (amount.size() > 1) {
      return OptionalInt.empty();
    }
    Affine sum = amount.scaled().sum();
    int variable = amount.isConstant() ? TRUE : sum.variables()[0];
    Span span = spans.get(variable);
    if (!Span.BIT.contains(span)) {
      return OptionalInt.empty();
    }
    long step = amount.isConstant() ? 0 : sum.coefficients()[0];
    boolean atZero = holds(sum.constant(), relation);
    boolean atOne = holds(sum.constant() + step, relation);
    return OptionalInt.of(atZero == atOne ? (atOne ? TRUE : FALSE) : atOne ? variable : ~variable);
  }

  private static boolean holds(long value, Op relation) {
    return relation == Op.EQUAL ? value == 0 : value >= (relation == Op.GREATER ? 1 : 0);
  }

  /** A literal that is true exactly if the amount is at least zero. */
  int isNatural(Amount amount) {
    return evident(amount, Op.AT_LEAST)
        .orElseGet(
            () -> {
              int result = variable(Span.BIT);
              require(result, amount, Op.AT_LEAST);
              require(~result, amount.times(Rational.of(-1)), Op.GREATER);
              return result;
            });
  }

  void allDifferent(List<Amount> amounts) {
    Rational unit = unit(amounts);
    add(
        Shape.ALL_DIFFERENT,
        new int[0],
        amounts.stream().map(amount -> single(amount, unit)).toArray(Affine[]::new));
  }

  Amount choice(int condition, Amount then, Amount otherwise) {
    Amount gap = then.minus(otherwise);
    return gap.isConstant()
        ? otherwise.plus(indicator(condition).times(gap.constant()))
        : lookup(indicator(condition), List.of(otherwise, then));
  }

  /** The entry at an index, which must lie within the list. */
  Amount lookup(Amount index, List<Amount> entries) {
    if (index.isConstant()) {
      return entries.get(index.constant().numerator().intValueExact());
    }
    Rational unit = unit(entries);
    List<Affine> options =
        entries.stream()
            .map(entry -> entries.size() == 2 ? entry.in(unit) : single(entry, unit))
            .toList();
    int result = variable(options.stream().map(this::span).reduce(Span::hull).orElseThrow());
    add(
        Shape.LOOKUP,
        new int[0],
        Stream.concat(Stream.of(Affine.of(result), single(index, Rational.ONE)), options.stream())
            .toArray(Affine[]::new));
    return new Amount().add(unit, result);
  }

  Amount product(Amount left, Amount right) {
    if (left.isConstant() || right.isConstant()) {
      return left.isConstant() ? right.times(left.constant()) : left.times(right.constant());
    }
    Affine first = single(left, left.unit());
    Affine second = left == right ? first : single(right, right.unit());
    Span span = span(first).times(span(second));
    int result = variable(left == right ? span.meet(new Span(0, Span.FAR)) : span);
    add(Shape.PRODUCT, new int[0], Affine.of(result), first, second);
    return new Amount().add(left.unit().times(right.unit()), result);
  }

  /** The quotient, rounded down, by a divisor that is at least one. */
  Amount quotient(Amount dividend, Amount divisor) {
    Amount.Scaled scaled = dividend.scaled();
    Span span = span(scaled.sum());
    Rational step =
        scaled.unit().dividedBy(divisor.isConstant() ? divisor.constant() : Rational.ONE);
    Span reach =
        new Span(
            span.low() == -Span.FAR ? -Span.FAR : floor(step, span.low()),
            span.high() == Span.FAR ? Span.FAR : floor(step, span.high()));
    Amount quotient =
        fresh(divisor.isConstant() ? reach : reach.hull(new Span(-1, 0)), Rational.ONE);
    Amount remainder = dividend.minus(product(quotient, divisor));
    require(TRUE, remainder, Op.AT_LEAST);
    require(TRUE, divisor.minus(remainder), Op.GREATER);
    return quotient;
  }

  Amount remainder(Amount dividend, Amount divisor) {
    Amount rest = dividend.minus(product(quotient(dividend, divisor), divisor));
    Span possible = new Span(0, span(divisor).isBounded() ? span(divisor).high() - 1 : Span.FAR);
    return possible.contains(span(rest)) ? rest : named(rest, possible, Rational.ONE);
  }

  /** The same amount with at most one variable. */
  Amount shortened(Amount amount) {
    return amount.size() <= 1 ? amount : named(amount, Span.ALL, amount.unit());
  }

  private static long floor(Rational step, long count) {
    return Span.floor(step.times(Rational.of(count)));
  }

  private Amount named(Amount amount, Span known, Rational unit) {
    Amount name = new Amount().add(unit, variable(span(amount.in(unit)).meet(known)));
    require(TRUE, name.minus(amount), Op.EQUAL);
    return name;
  }

  private Affine single(Amount amount, Rational unit) {
    return shortened(amount).in(unit);
  }

  private static Rational unit(List<Amount> amounts) {
    Rational unit = amounts.stream().map(Amount::unit).reduce(Rational.ZERO, Rational::gcd);
    return unit.signum() == 0 ? Rational.ONE : unit;
  }

  private void add(Shape shape, int[] literals, Affine... sums) {
    Declined.ifInterrupted();
    requirements.add(new Requirement(shape, literals, List.of(sums)));
  }
}
