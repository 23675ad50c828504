package symbreak.proof.check;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import symbreak.logic.term.Op;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;

/** Lemmas of arithmetic, and the linear formulas that a solver gets in place of nonlinear ones. */
final class LinearRules {
  /** The signs that a number may have, as a set of -1, 0 and 1. */
  private static final Set<Integer> ANY_SIGN = Set.of(-1, 0, 1);

  private static final Map<Op, Set<Integer>> SIGNS =
      Map.of(
          Op.LESS,
          Set.of(-1),
          Op.AT_MOST,
          Set.of(-1, 0),
          Op.EQUAL,
          Set.of(0),
          Op.AT_LEAST,
          Set.of(0, 1),
          Op.GREATER,
          Set.of(1),
          Op.DISTINCT,
          Set.of(-1, 1));

  private final Assertions assertions;
  private final Terms terms;
  private final Laws laws;

  LinearRules(Assertions assertions) {
    this.assertions = assertions;
    terms = assertions.terms;
    laws = assertions.laws;
  }

  /**
   * Each summand multiplies terms and comparisons, where a comparison stands for its left side less
   * its right. If all comparisons held, the rules of signs would tell the sign of the sum. But the
   * sum multiplies out to a number of another sign, so one of them fails, and that is the lemma.
   */
  int lemma(Step step) {
    Sum total = Sum.zero();
    Set<Integer> signs = Set.of(0);
    IntList denials = new IntArrayList();
    for (String summand : step.arguments()) {
      List<Sum> factors = new ArrayList<>();
      Set<Integer> product = Set.of(1);
      for (String text : Step.list(summand)) {
        int factor = assertions.term(text);
        boolean compares = SIGNS.containsKey(terms.op(factor)) && terms.arity(factor) == 2;
        Sum value =
            compares
                ? number(terms.argument(factor, 0)).minus(number(terms.argument(factor, 1)))
                : number(factor);
        Set<Integer> own =
            compares
                ? requireNonNull(SIGNS.get(terms.op(factor)))
                : value.isConstant() ? Set.of(value.constant().signum()) : ANY_SIGN;
        product = combine(product, own, (a, b) -> Set.of(a * b));
        factors.add(value);
        if (compares) {
          denials.add(terms.bool(Op.NOT, factor));
        }
      }
      total.add(
          Rational.ONE,
          Polynomials.product(factors)
              .orElseThrow(() -> new Step.Fault("a product is too large to multiply out")));
      signs =
          combine(signs, product, (a, b) -> a * b < 0 ? ANY_SIGN : Set.of(Integer.signum(a + b)));
    }
    Step.require(total.isConstant(), "the sum does not multiply out to a number");
    Step.require(!signs.contains(total.constant().signum()), "the signs do not contradict the sum");
    return terms.bool(Op.OR, denials.toIntArray());
  }

  private Sum number(int term) {
    Step.require(terms.sort(term).isNumeric(), "expected numbers and their comparisons");
    return laws.polynomials.of(laws.normal(term));
  }

  private static Set<Integer> combine(
      Set<Integer> left, Set<Integer> right, BiFunction<Integer, Integer, Set<Integer>> rule) {
    Set<Integer> signs = new HashSet<>();
    left.forEach(a -> right.forEach(b -> signs.addAll(rule.apply(a, b))));
    return signs;
  }

  /**
   * The assertions multiplied out, with the meaning of each division, and with a new constant for
   * each product of unknowns and each division. A model gives those the values of their terms.
   */
  IntList linearised() {
    IntList formulas = IntArrayList.toList(assertions.formulas().intStream().map(laws::normal));
    for (int term : terms.subterms(formulas).stream().toArray()) {
      Step.require(!terms.op(term).binds(), "a linear refutation takes no quantifier");
      if (isDivision(term)) {
        formulas.add(laws.normal(meaning(term)));
      }
    }
    Mapping naming =
        new Mapping(
            terms,
            (term, parts) ->
                isDivision(term) || (terms.op(term) == Op.MULTIPLY && !terms.isLiteral(parts[0]))
                    ? terms.apply(terms.fresh("helper!", terms.sort(term)))
                    : terms.withArguments(term, parts));
    formulas.replaceAll(naming);
    return formulas;
  }

  /** The least logic for linear formulas, on which z3's choice of method depends. */
  String logic(IntList formulas) {
    int[] parts = terms.subterms(formulas).stream().toArray();
    boolean functions =
        Arrays.stream(parts).anyMatch(term -> terms.op(term) == Op.APPLY && terms.arity(term) > 0);
    boolean reals = Arrays.stream(parts).anyMatch(term -> terms.sort(term).equals(Sort.REAL));
    boolean mixed =
        reals && Arrays.stream(parts).anyMatch(term -> terms.sort(term).equals(Sort.INT));
    return mixed ? "ALL" : (functions ? "QF_UF" : "QF_") + (reals ? "LRA" : "LIA");
  }

  private boolean isDivision(int term) {
    return terms.op(term) == Op.DIV || terms.op(term) == Op.MOD || terms.op(term) == Op.DIVIDE;
  }

  /** What SMT-LIB says of a division, unless it is by zero. */
  private int meaning(int division) {
    Sort sort = terms.sort(division);
    int[] sides = terms.arguments(division);
    boolean whole = terms.op(division) != Op.DIVIDE;
    int zero = terms.number(Rational.ZERO, sort);
    int quotient = whole ? terms.make(Op.DIV, sort, sides) : division;
    int remainder = whole ? terms.make(Op.MOD, sort, sides) : zero;
    int rebuilt =
        terms.make(Op.ADD, sort, terms.make(Op.MULTIPLY, sort, quotient, sides[1]), remainder);
    int holds =
        terms.bool(
            Op.AND,
            terms.bool(Op.EQUAL, sides[0], rebuilt),
            terms.bool(Op.AT_MOST, zero, remainder),
            terms.bool(Op.LESS, remainder, terms.make(Op.ABS, sort, sides[1])));
    return terms.bool(Op.OR, terms.bool(Op.EQUAL, sides[1], zero), holds);
  }
}
