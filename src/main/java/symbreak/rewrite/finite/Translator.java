package symbreak.rewrite.finite;

import static symbreak.rewrite.finite.FormBuilder.FALSE;
import static symbreak.rewrite.finite.FormBuilder.TRUE;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Op;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Terms;

/**
 * Writes formulas as constraints. Booleans become literals, and all else becomes numbers: a
 * bit-vector its unsigned value, and a constructor its place in the enumeration. A literal need
 * only imply its formula where the formula is wanted true, and be implied where it is wanted false.
 */
final class Translator {
  /** A sum that is used twice gets a variable from this length on, so growth stays linear. */
  private static final int LONGEST_SHARED = 12;

  private static final int MOST_PAIRS = 2_000_000;
  private static final int MOST_EXPONENT = 16;
  private static final Rational MINUS_ONE = Rational.of(-1);

  /** How a literal must be tied to its formula. */
  private static final int IMPLIES = 1;

  private static final int FOLLOWS = 2;
  private static final int BOTH = IMPLIES | FOLLOWS;

  final FormBuilder out = new FormBuilder();
  final Unknowns unknowns;
  private final Terms terms;
  private final BitVectors bitVectors;
  private final BitSet shared;
  private final Int2ObjectMap<Amount> amounts = new Int2ObjectOpenHashMap<>();
  private final Int2IntMap literals = new Int2IntOpenHashMap();
  private final Int2IntMap ties = new Int2IntOpenHashMap();
  private final IntSet required = new IntOpenHashSet();
  private final boolean last;
  private long pairs;

  /** Whether a solution was given up, since a divisor had to be positive. */
  boolean isRestricted;

  /**
   * One pass over some formulas.
   *
   * @param shared the terms that occur more than once
   * @param last whether no later pass will know more bounds, so that nothing may be left free
   */
  Translator(Terms terms, BitSet shared, IntFunction<Span> spans, Rational grain, boolean last) {
    this.terms = terms;
    this.shared = shared;
    this.last = last;
    unknowns = new Unknowns(terms, out, this::amount, spans, grain);
    bitVectors = new BitVectors(terms, out, this::amount);
  }

  void require(int formula) {
    require(TRUE, formula, true);
  }

  /** If the condition holds, the formula has this value. */
  private void require(int condition, int formula, boolean value) {
    int[] parts = terms.arguments(formula);
    Op op = terms.op(formula);
    switch (FiniteRule.of(op)) {
      case NOT -> require(condition, parts[0], !value);
      case JUNCTION -> {
        IntUnaryOperator wanted = i -> value == (op != Op.IMPLIES || i == parts.length - 1) ? 1 : 0;
        if ((op == Op.AND) == value) {
          for (int i = 0; i < parts.length; i++) {
            requirePart(condition, parts[i], wanted.applyAsInt(i) == 1);
          }
        } else {
          out.clause(
              IntStream.concat(
                      IntStream.of(~condition),
                      IntStream.range(0, parts.length)
                          .map(i -> implying(parts[i], wanted.applyAsInt(i) == 1)))
                  .toArray());
        }
      }
      case CHOICE -> {
        int test = literal(parts[0], BOTH);
        out.clause(~condition, ~test, implying(parts[1], value));
        out.clause(~condition, test, implying(parts[2], value));
      }
      case COMPARISON -> compare(condition, formula, parts, value);
      case LITERAL,
          UNKNOWN,
          FLATTENED,
          PARITY,
          SUM,
          PRODUCT,
          POWER,
          ABSOLUTE,
          FLOOR,
          DIVISION,
          BIT_VECTOR,
          DECLINED ->
          out.clause(~condition, implying(formula, value));
    }
  }

  /** A shared formula is written once, under a literal of its own. */
  private void requirePart(int condition, int formula, boolean value) {
    if (condition != TRUE && shared.get(formula)) {
      out.clause(~condition, implying(formula, value));
    } else if (condition != TRUE
        || !shared.get(formula)
        || required.add(value ? formula : ~formula)) {
      require(condition, formula, value);
    }
  }

  /** A literal that implies that the formula has this value. */
  private int implying(int formula, boolean value) {
    return value ? literal(formula, IMPLIES) : ~literal(formula, FOLLOWS);
  }

  private int literal(int formula, int wanted) {
    Op op = terms.op(formula);
    if (op == Op.NOT) {
      return ~literal(terms.argument(formula, 0), wanted == BOTH ? BOTH : BOTH - wanted);
    }
    if (!literals.containsKey(formula)) {
      OptionalInt evident = evident(formula);
      literals.put(formula, evident.orElseGet(() -> out.variable(Span.BIT)));
      ties.put(formula, evident.isPresent() ? BOTH : 0);
    }
    int literal = literals.get(formula);
    // A solver takes "x = 3" for the encoding of a value only if it is tied both ways.
    int missing =
        (op == Op.EQUAL
                    && terms.isLiteral(terms.argument(formula, 0))
                        != terms.isLiteral(terms.argument(formula, 1))
                ? BOTH
                : wanted)
            & ~ties.get(formula);
    ties.put(formula, ties.get(formula) | missing);
    if ((missing & IMPLIES) != 0) {
      require(literal, formula, true);
    }
    if ((missing & FOLLOWS) != 0) {
      require(~literal, formula, false);
    }
    return literal;
  }

  /** A literal that is equivalent to the formula, where that costs no more than half of it. */
  private OptionalInt evident(int formula) {
    Op op = terms.op(formula);
    int[] parts = terms.arguments(formula);
    return switch (FiniteRule.of(op)) {
      case LITERAL -> OptionalInt.of(op == Op.TRUE ? TRUE : FALSE);
      case UNKNOWN -> OptionalInt.of(out.isNatural(unknowns.of(formula).minus(Amount.of(1))));
      case PARITY ->
          OptionalInt.of(
              out.parity(Arrays.stream(parts).map(part -> literal(part, BOTH)).toArray()));
      case COMPARISON -> {
        if (parts.length != 2 || op == Op.DISTINCT || isCount(op)) {
          yield OptionalInt.empty();
        }
        yield out.evident(difference(op, parts[0], parts[1]), relation(op));
      }
      case FLATTENED,
          NOT,
          JUNCTION,
          CHOICE,
          SUM,
          PRODUCT,
          POWER,
          ABSOLUTE,
          FLOOR,
          DIVISION,
          BIT_VECTOR,
          DECLINED ->
          OptionalInt.empty();
    };
  }

  private void compare(int condition, int formula, int[] parts, boolean value) {
    Op op = terms.op(formula);
    if (op == Op.DISTINCT && value && condition == TRUE && parts.length > 2) {
      out.allDifferent(Arrays.stream(parts).mapToObj(this::amount).toList());
      return;
    }
    List<Amount> differences = new ArrayList<>();
    if (isCount(op)) {
      differences.add(excess(formula, parts));
    }
    for (int i = 1; i < parts.length && !isCount(op); i++) {
      for (int j = op == Op.DISTINCT ? 0 : i - 1; j < i; j++) {
        differences.add(difference(op, parts[j], parts[i]));
      }
      if (op == Op.DISTINCT && (pairs += i - 1) > MOST_PAIRS) {
        throw new Declined("the finite view would need over " + MOST_PAIRS + " disequalities");
      }
    }
    Op relation = relation(op);
    Op opposite =
        relation == Op.EQUAL
            ? Op.DISTINCT
            : relation == Op.DISTINCT
                ? Op.EQUAL
                : relation == Op.GREATER ? Op.AT_LEAST : Op.GREATER;
    IntList failures = IntArrayList.of(~condition);
    for (Amount difference : differences) {
      if (value) {
        out.require(condition, difference, relation);
      } else {
        int failure = differences.size() == 1 ? condition : out.variable(Span.BIT);
        out.require(failure, difference.times(MINUS_ONE), opposite);
        failures.add(failure);
      }
    }
    if (!value && differences.size() != 1) {
      out.clause(failures.toIntArray());
    }
  }

  private static boolean isCount(Op op) {
    return op == Op.PB_AT_MOST || op == Op.PB_AT_LEAST || op == Op.PB_EQUAL;
  }

  /** How the {@link #difference} or {@link #excess} must lie to zero. */
  private static Op relation(Op op) {
    if (op == Op.EQUAL || op == Op.PB_EQUAL || op == Op.DISTINCT) {
      return op == Op.DISTINCT ? op : Op.EQUAL;
    }
    return FiniteRule.STRICT.contains(op) ? Op.GREATER : Op.AT_LEAST;
  }

  private Amount difference(Op op, int left, int right) {
    IntFunction<Amount> value = FiniteRule.SIGNED.contains(op) ? bitVectors::signed : this::amount;
    return FiniteRule.ASCENDING.contains(op)
        ? value.apply(right).minus(value.apply(left))
        : value.apply(left).minus(value.apply(right));
  }

  private Amount excess(int formula, int[] parts) {
    int[] indices = terms.indices(formula);
    Amount excess = Amount.of(-(long) indices[0]);
    for (int i = 0; i < parts.length; i++) {
      excess.add(Rational.of(indices.length == 1 ? 1 : indices[i + 1]), amount(parts[i]));
    }
    return terms.op(formula) == Op.PB_AT_MOST ? excess.times(MINUS_ONE) : excess;
  }

  /** The value of any term, with 1 for true. Callers do not change it. */
  Amount amount(int term) {
    Amount amount = amounts.get(term);
    if (amount == null) {
      amount = terms.sort(term).isBool() ? out.indicator(literal(term, BOTH)) : number(term);
      amount = shared.get(term) && amount.size() > LONGEST_SHARED ? out.shortened(amount) : amount;
      amounts.put(term, amount);
    }
    return amount;
  }

  private Amount number(int term) {
    Op op = terms.op(term);
    int[] parts = terms.arguments(term);
    return switch (FiniteRule.of(op)) {
      case LITERAL ->
          Amount.of(
              op == Op.NUMBER
                  ? terms.value(term)
                  : Rational.of(unknowns.constructors(terms.sort(term)).indexOf(term)));
      case UNKNOWN -> unknowns.of(term);
      case CHOICE -> out.choice(literal(parts[0], BOTH), amount(parts[1]), amount(parts[2]));
      case SUM -> addUp(term, Rational.ONE, new Amount());
      case PRODUCT -> fold(parts, out::product);
      case POWER -> fold(parts, this::power);
      case ABSOLUTE ->
          out.choice(
              out.isNatural(amount(parts[0])), amount(parts[0]), amount(parts[0]).times(MINUS_ONE));
      case FLOOR -> out.quotient(amount(parts[0]), Amount.of(1));
      case DIVISION -> fold(parts, (dividend, divisor) -> divide(op, dividend, divisor));
      case BIT_VECTOR -> bitVectors.of(term);
      case NOT, JUNCTION, PARITY, COMPARISON, FLATTENED, DECLINED ->
          throw new IllegalStateException("not a number of the finite view");
    };
  }

  /** Nested sums go into one amount, as copying each would take quadratic time. */
  private Amount addUp(int sum, Rational factor, Amount total) {
    for (int i = 0; i < terms.arity(sum); i++) {
      int part = terms.argument(sum, i);
      Rational signed =
          terms.op(sum) == Op.SUBTRACT && (i > 0 || terms.arity(sum) == 1)
              ? factor.negate()
              : factor;
      if (FiniteRule.of(terms.op(part)) == FiniteRule.SUM && !shared.get(part)) {
        addUp(part, signed, total);
      } else {
        total.add(signed, amount(part));
      }
    }
    return total;
  }

  private Amount fold(int[] parts, BinaryOperator<Amount> step) {
    return Arrays.stream(parts).mapToObj(this::amount).reduce(step).orElseThrow();
  }

  private Amount power(Amount base, Amount exponent) {
    Rational count = exponent.constant();
    if (!exponent.isConstant()
        || !count.isInteger()
        || count.signum() <= 0
        || count.compareTo(Rational.of(MOST_EXPONENT)) > 0) {
      throw new Declined("the finite view takes only the exponents 1 to " + MOST_EXPONENT);
    }
    return Collections.nCopies(count.numerator().intValue(), base).stream()
        .reduce(out::product)
        .orElseThrow();
  }

  private Amount divide(Op op, Amount dividend, Amount divisor) {
    Rational number = divisor.constant();
    if (divisor.isConstant() ? number.signum() == 0 : op == Op.DIVIDE) {
      throw new Declined("the finite view does not divide by zero, or by a real unknown");
    }
    if (op == Op.DIVIDE) {
      return dividend.times(Rational.ONE.dividedBy(number));
    }
    Rational sign = Rational.of(out.span(divisor).high() < 0 ? -1 : 1);
    Amount size = divisor.times(sign);
    if (out.span(size).low() < 1) {
      if (!last) {
        out.isRelaxed = true;
        return out.fresh(Span.ALL, Rational.ONE);
      }
      isRestricted = true;
      out.require(TRUE, size, Op.GREATER);
    }
    return op == Op.MOD ? out.remainder(dividend, size) : out.quotient(dividend, size).times(sign);
  }
}
