package symbreak.rewrite.linear;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import symbreak.logic.term.Op;
import symbreak.logic.term.Rational;

/**
 * The proof of a lemma, as the rule {@code lemma} of a certificate takes it: products of terms and
 * comparisons, whose sum is zero although the comparisons give it another sign.
 */
record Identity(List<IntList> summands) {
  /** The denial of a conclusion that is the product of two factors. */
  static Identity product(LinearTerms write, int first, int second, int denial) {
    return new Identity(
        List.of(IntList.of(first, second), IntList.of(write.number(Rational.of(-1)), denial)));
  }

  /** A polynomial, with its relation to zero if it is a comparison. */
  record Factor(Expansion polynomial, @Nullable Op relation) {}

  /** Scaled to whole coefficients, as the sort may be Int. */
  static Identity of(List<List<Factor>> products, LinearTerms write, Monomials monomials) {
    List<IntList> summands = new ArrayList<>();
    List<Rational> scales = new ArrayList<>();
    for (List<Factor> product : products) {
      IntList summand = new IntArrayList();
      Rational scale = Rational.ONE;
      for (Factor factor : product) {
        Rational unit = factor.polynomial.unit();
        int whole =
            monomials.spelt(new Expansion().add(Rational.ONE.dividedBy(unit), factor.polynomial));
        summand.add(
            factor.relation == null ? whole : write.compare(whole, factor.relation, Rational.ZERO));
        scale = scale.times(unit);
      }
      summands.add(summand);
      scales.add(scale);
    }
    Rational unit = scales.stream().reduce(Rational.ZERO, Rational::gcd);
    for (int i = 0; i < summands.size(); i++) {
      summands.get(i).add(0, write.number(scales.get(i).dividedBy(unit)));
    }
    return new Identity(summands);
  }
}
