package symbreak.proof.check;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Op;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;

/** A refutation by cases, each of which confines some integer constants to residue classes. */
final class ResidueRules {
  private final Assertions assertions;
  private final Terms terms;
  private final Laws laws;

  /** The spelling of the laws, in which divisions by numbers are also worked out. */
  private final Mapping reduced;

  ResidueRules(Assertions assertions) {
    this.assertions = assertions;
    terms = assertions.terms;
    laws = assertions.laws;
    reduced =
        new Mapping(
            terms,
            (term, parts) ->
                isByNumber(term, parts)
                    ? divide(terms.op(term), parts[0], terms.value(parts[1]))
                    : laws.apply(term, parts));
  }

  /**
   * Every integer is {@code n x + r} for some x and one r below n, so some case keeps each model.
   */
  void refute(String tree, IntList formulas) {
    Declined.ifInterrupted();
    if (tree.equals("closed")) {
      IntList left = IntArrayList.toList(formulas.intStream().map(reduced));
      if (!left.contains(laws.truth(false))) {
        assertions.oracle.requireImplies(left, laws.truth(false), "a case has a model");
      }
      return;
    }
    List<String> parts = Step.list(tree, 2, Integer.MAX_VALUE);
    int constant = assertions.term(parts.get(0));
    Step.require(
        assertions.isFreeConstant(constant) && terms.sort(constant).equals(Sort.INT),
        "expected an integer constant, not",
        parts.get(0));
    int cases = parts.size() - 1;
    for (int residue = 0; residue < cases; residue++) {
      Mapping confining = new Mapping(terms, terms::withArguments);
      confining.put(
          constant,
          number(
              Sum.of(Rational.of(cases), constant)
                  .add(Rational.ONE, Sum.of(Rational.of(residue)))));
      refute(parts.get(1 + residue), IntArrayList.toList(formulas.intStream().map(confining)));
    }
  }

  private boolean isByNumber(int term, int[] parts) {
    return (terms.op(term) == Op.DIV || terms.op(term) == Op.MOD)
        && parts.length == 2
        && terms.op(parts[1]) == Op.NUMBER
        && terms.value(parts[1]).signum() != 0
        && Arrays.stream(parts).allMatch(this::isWhole);
  }

  private boolean isWhole(int term) {
    Sum sum = laws.polynomials.of(term);
    return sum.coefficients().values().stream().allMatch(Rational::isInteger)
        && sum.factors()
            .allMatch(
                factor -> terms.sort(factor).equals(Sort.INT) && terms.op(factor) != Op.POWER);
  }

  /**
   * Whole multiples of the divisor leave the division, and a factor that the rest shares with it
   * cancels.
   */
  private int divide(Op op, int dividend, Rational divisor) {
    Rational size = divisor.abs();
    Sum all = laws.polynomials.of(dividend);
    Sum quotient = all.flooredBy(size);
    Sum rest = all.minus(quotient.times(size));
    if (!rest.isConstant()) {
      Rational common =
          rest.minus(Sum.of(rest.constant())).coefficients().values().stream()
              .reduce(size, Rational::gcd);
      int part =
          terms.make(
              Op.DIV,
              Sort.INT,
              number(rest.flooredBy(common)),
              number(Sum.of(size.dividedBy(common))));
      quotient.add(Rational.ONE, Sum.of(Rational.ONE, part));
    }
    return number(
        op == Op.MOD
            ? all.minus(quotient.times(size))
            : quotient.times(Rational.of(divisor.signum())));
  }

  private int number(Sum sum) {
    return laws.polynomials.term(sum, Sort.INT);
  }
}
