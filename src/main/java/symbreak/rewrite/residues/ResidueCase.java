package symbreak.rewrite.residues;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import symbreak.logic.bounds.Bounds;
import symbreak.logic.model.Truth;
import symbreak.logic.term.Allowance;
import symbreak.logic.term.Op;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Terms;
import symbreak.rewrite.residues.Conjuncts.Conjunct;

/**
 * What can be told of a query when each variable is some polynomial, such as {@code 3x + 1}. Every
 * integer term becomes a polynomial with the same value. A term without a rule is an unknown.
 */
final class ResidueCase {
  /** The checker multiplies out a little more, so that it can follow. */
  private static final long MOST_PRODUCT_COST = 300_000;

  private static final int MOST_EXPONENT = 64;

  /** That a polynomial is, or is not, in some relation to zero. */
  record Comparison(WholePolynomial difference, Op relation, boolean holds) {}

  private final Conjuncts query;
  private final Terms terms;
  private final Allowance work;

  /** Numbers the quotients that are unknowns. Those are negative, and the others are terms. */
  private final Map<List<Object>, Integer> quotients;

  private final Int2ObjectMap<WholePolynomial> numbers;
  private final Int2ObjectMap<Truth> truths = new Int2ObjectOpenHashMap<>();
  private boolean hasOpaqueTerm;

  /** It adds to the values, which are those of the variables. */
  ResidueCase(
      Conjuncts query,
      Int2ObjectMap<WholePolynomial> values,
      Map<List<Object>, Integer> quotients,
      Allowance work) {
    this.query = query;
    this.quotients = quotients;
    this.work = work;
    terms = query.terms;
    numbers = values;
  }

  /** The variables of one or two conjuncts that cannot hold; empty if no such are evident. */
  Optional<BitSet> conflict() {
    Map<Comparison, Conjunct> asserted = new HashMap<>();
    for (Conjunct conjunct : query.all) {
      BitSet blamed = (BitSet) conjunct.variables().clone();
      if (truth(conjunct.formula()) == of(!conjunct.holds())) {
        return Optional.of(blamed);
      }
      for (Comparison one : comparisons(conjunct)) {
        Conjunct other = asserted.get(new Comparison(one.difference, one.relation, !one.holds));
        if (other != null) {
          blamed.or(other.variables());
          return Optional.of(blamed);
        }
        asserted.put(one, conjunct);
      }
    }
    return Optional.empty();
  }

  /** The whole query, if it is only comparisons of polynomials in the variables and quotients. */
  Optional<Set<Comparison>> asComparisons() {
    List<List<Comparison>> each = query.all.stream().map(this::comparisons).toList();
    return hasOpaqueTerm || each.contains(List.of())
        ? Optional.empty()
        : Optional.of(each.stream().flatMap(List::stream).collect(Collectors.toSet()));
  }

  /** Its spellings as a comparison; none if it is no such thing. */
  private List<Comparison> comparisons(Conjunct conjunct) {
    int[] sides = terms.arguments(conjunct.formula());
    if (sides.length != 2
        || terms.sort(sides[0]).isBool()
        || terms.op(conjunct.formula()) == Op.APPLY) {
      return List.of();
    }
    Op op = terms.op(conjunct.formula());
    Op relation = op == Op.DISTINCT ? Op.EQUAL : op;
    boolean holds = conjunct.holds() != (op == Op.DISTINCT);
    WholePolynomial difference = number(sides[0]).minus(number(sides[1]));
    return List.of(
        new Comparison(difference, relation, holds),
        new Comparison(
            difference.map(BigInteger::negate),
            Bounds.MIRRORED.getOrDefault(relation, relation),
            holds));
  }

  private Truth truth(int formula) {
    Truth known = truths.get(formula);
    if (known == null) {
      work.spend(1);
      known = decide(formula);
      truths.put(formula, known);
    }
    return known;
  }

  private Truth decide(int formula) {
    Op op = terms.op(formula);
    int[] parts = terms.arguments(formula);
    IntStream positions = IntStream.range(0, parts.length);
    return switch (ResidueRule.of(op)) {
      case LITERAL -> of(op == Op.TRUE);
      case NOT -> not(truth(parts[0]));
      case AND -> all(positions.mapToObj(i -> truth(parts[i])));
      case OR ->
          not(
              all(
                  positions.mapToObj(
                      i ->
                          op == Op.IMPLIES && i < parts.length - 1
                              ? truth(parts[i])
                              : not(truth(parts[i])))));
      case CHOICE -> truth(parts[0]) == Truth.UNDECIDED ? Truth.UNDECIDED : truth(branch(parts));
      case CHAIN -> all(positions.skip(1).mapToObj(i -> compare(parts[i - 1], op, parts[i])));
      case DISTINCT ->
          all(
              positions
                  .boxed()
                  .flatMap(
                      i ->
                          IntStream.range(0, i)
                              .mapToObj(j -> not(compare(parts[i], Op.EQUAL, parts[j])))));
      case SUM, PRODUCT, POWER, QUOTIENT, REMAINDER, OPAQUE, DECLINED -> Truth.UNDECIDED;
    };
  }

  /** A difference is not zero if its constant is no multiple of its step. */
  private Truth compare(int left, Op op, int right) {
    work.spend(1);
    if (terms.sort(left).isBool()) {
      return truth(left) == Truth.UNDECIDED || truth(right) == Truth.UNDECIDED
          ? Truth.UNDECIDED
          : of(truth(left) == truth(right));
    }
    WholePolynomial difference = number(left).minus(number(right));
    if (!difference.isConstant()) {
      return op == Op.EQUAL && difference.constant().mod(difference.step()).signum() != 0
          ? Truth.FALSE
          : Truth.UNDECIDED;
    }
    int sign = difference.constant().signum();
    return of(
        sign == 0
            ? op != Op.LESS && op != Op.GREATER
            : sign < 0 ? op == Op.LESS || op == Op.AT_MOST : op == Op.GREATER || op == Op.AT_LEAST);
  }

  private WholePolynomial number(int term) {
    WholePolynomial known = numbers.get(term);
    if (known == null) {
      known =
          query.definitions.containsKey(term) ? number(query.definitions.get(term)) : expand(term);
      if (known == null) {
        hasOpaqueTerm = true;
        known = WholePolynomial.of(BigInteger.ONE, term);
      }
      work.spend(1 + known.coefficients().size());
      numbers.put(term, known);
    }
    return known;
  }

  private @Nullable WholePolynomial expand(int term) {
    int[] parts = terms.arguments(term);
    return switch (ResidueRule.of(terms.op(term))) {
      case LITERAL -> WholePolynomial.of(terms.value(term).numerator());
      case SUM -> sum(parts, terms.op(term) == Op.SUBTRACT);
      case PRODUCT -> product(Arrays.stream(parts).mapToObj(this::number).toList());
      case POWER -> power(parts);
      case QUOTIENT, REMAINDER -> divide(parts, terms.op(term) == Op.MOD);
      case CHOICE -> truth(parts[0]) == Truth.UNDECIDED ? null : number(branch(parts));
      case NOT, AND, OR, CHAIN, DISTINCT, OPAQUE, DECLINED -> null;
    };
  }

  private int branch(int[] choice) {
    return choice[truth(choice[0]) == Truth.TRUE ? 1 : 2];
  }

  private WholePolynomial sum(int[] parts, boolean subtracts) {
    WholePolynomial sum = WholePolynomial.of(BigInteger.ZERO);
    for (int i = 0; i < parts.length; i++) {
      work.spend(sum.coefficients().size());
      sum =
          subtracts && (i > 0 || parts.length == 1)
              ? sum.minus(number(parts[i]))
              : sum.plus(number(parts[i]));
    }
    return sum;
  }

  private @Nullable WholePolynomial product(List<WholePolynomial> factors) {
    WholePolynomial product = factors.get(0);
    for (WholePolynomial factor : factors.subList(1, factors.size())) {
      long cost = product.costOfTimes(factor);
      if (cost > MOST_PRODUCT_COST || !work.affords(cost)) {
        return null;
      }
      product = product.times(factor);
    }
    return product;
  }

  private @Nullable WholePolynomial power(int[] parts) {
    Rational exponent =
        parts.length == 2 && terms.op(parts[1]) == Op.NUMBER
            ? terms.value(parts[1])
            : Rational.ZERO;
    return exponent.signum() > 0 && exponent.compareTo(Rational.of(MOST_EXPONENT)) <= 0
        ? product(Collections.nCopies(exponent.numerator().intValue(), number(parts[0])))
        : null;
  }

  /**
   * With the dividend as {@code c * whole + rest}, the quotient by c is {@code whole} plus that of
   * {@code rest}. A factor of both c and the step of {@code rest} cancels in the latter.
   */
  private @Nullable WholePolynomial divide(int[] parts, boolean remainder) {
    WholePolynomial dividend = number(parts[0]);
    BigInteger divisor = number(parts[1]).constant();
    if (parts.length > 2 || !number(parts[1]).isConstant() || divisor.signum() == 0) {
      return null;
    }
    BigInteger size = divisor.abs();
    WholePolynomial rest = dividend.map(coefficient -> coefficient.mod(size));
    WholePolynomial quotient = dividend.minus(rest).map(coefficient -> coefficient.divide(size));
    if (!rest.isConstant()) {
      BigInteger common = rest.step().gcd(size);
      List<Object> key =
          List.of(rest.map(coefficient -> coefficient.divide(common)), size.divide(common));
      quotient =
          quotient.plus(
              WholePolynomial.of(
                  BigInteger.ONE, quotients.computeIfAbsent(key, first -> ~quotients.size())));
    }
    return remainder
        ? dividend.minus(quotient.map(size::multiply))
        : quotient.map(BigInteger.valueOf(divisor.signum())::multiply);
  }

  private static Truth all(Stream<Truth> parts) {
    List<Truth> each = parts.toList();
    return each.contains(Truth.FALSE)
        ? Truth.FALSE
        : each.contains(Truth.UNDECIDED) ? Truth.UNDECIDED : Truth.TRUE;
  }

  private static Truth not(Truth truth) {
    return truth == Truth.UNDECIDED ? truth : of(truth == Truth.FALSE);
  }

  private static Truth of(boolean holds) {
    return holds ? Truth.TRUE : Truth.FALSE;
  }
}
