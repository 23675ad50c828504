package symbreak.rewrite.linear;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import symbreak.logic.term.Op;
import symbreak.logic.term.Rational;
import symbreak.rewrite.linear.Identity.Factor;

/**
 * Lemmas that order two powers with one exponent. For an odd n, {@code x^n - y^n} has the sign of
 * {@code x - y}, so such powers are injective. For an even n it has that of {@code (x - y)(x + y)}.
 */
final class Powers {
  /** Each spurious model is checked on all pairs. */
  private static final int MOST_POWERS = 100;

  private record Power(int base, int exponent, int result) {}

  private final LinearTerms write;
  private final Monomials monomials;
  private final Lemmas lemmas;
  private final List<Power> powers = new ArrayList<>();

  Powers(Linearisation linear, Lemmas lemmas) {
    this.lemmas = lemmas;
    write = linear.write;
    monomials = linear.monomials;
    for (int monomial : monomials.named()) {
      int[] factors = monomials.factors(monomial);
      if (factors[0] == factors[factors.length - 1] && powers.size() < MOST_POWERS) {
        powers.add(new Power(factors[0], factors.length, monomials.term(monomial)));
      }
    }
  }

  /** Writes the lemmas for each pair that these values have in the wrong order. */
  void exclude(IntFunction<Rational> values) {
    for (int i = 0; i < powers.size(); i++) {
      Power x = powers.get(i);
      for (Power y : powers.subList(0, i)) {
        UnaryOperator<Rational> size =
            x.exponent % 2 == 0 ? Rational::abs : UnaryOperator.identity();
        if (x.exponent == y.exponent
            && Integer.signum(
                    size.apply(values.apply(x.base)).compareTo(size.apply(values.apply(y.base))))
                != Integer.signum(values.apply(x.result).compareTo(values.apply(y.result)))) {
          for (int difference = -1; difference <= 1; difference++) {
            for (int sum = -1; sum <= 1; sum++) {
              add(x, y, difference, sum);
            }
          }
        }
      }
    }
  }

  /** The lemma for these signs of {@code x - y} and {@code x + y}. */
  private void add(Power x, Power y, int difference, int sum) {
    int sign = x.exponent % 2 == 0 ? difference * sum : difference;
    int premise =
        write.and(
            write.compare(x.base, relation(difference), y.base),
            write.compare(write.sum(x.base, y.base), relation(sum), Rational.ZERO));
    lemmas.add(
        write.implies(premise, write.compare(x.result, relation(sign), y.result)),
        () -> List.of(proof(x, y, difference, sum, sign)));
  }

  /**
   * With d = x - y and s = x + y, {@code 2^(n-1) (x^n - y^n)} is the sum of {@code C(n,k) d^k
   * s^(n-k)} over odd k.
   */
  private Identity proof(Power x, Power y, int difference, int sum, int sign) {
    Rational minus = Rational.ONE.negate();
    Factor d =
        new Factor(
            monomials.factor(x.base).add(minus, monomials.factor(y.base)), relation(difference));
    Factor s =
        new Factor(
            monomials.factor(x.base).add(Rational.ONE, monomials.factor(y.base)), relation(sum));
    List<List<Factor>> products = new ArrayList<>();
    Rational binomial = Rational.ONE;
    for (int k = 1; k <= x.exponent; k++) {
      binomial = binomial.times(Rational.of(x.exponent - k + 1)).dividedBy(Rational.of(k));
      if (k % 2 == 1) {
        List<Factor> product = new ArrayList<>(Collections.nCopies(k, d));
        product.addAll(Collections.nCopies(x.exponent - k, s));
        product.add(number(binomial));
        products.add(product);
      }
    }
    Op denial = sign == 0 ? Op.DISTINCT : sign > 0 ? Op.AT_MOST : Op.AT_LEAST;
    products.add(
        List.of(
            number(Rational.of(-(1L << (x.exponent - 1)))),
            new Factor(
                monomials.expansion(x.result).add(minus, monomials.expansion(y.result)), denial)));
    return Identity.of(products, write, monomials);
  }

  private static Factor number(Rational value) {
    return new Factor(Expansion.of(value, Monomials.ONE), null);
  }

  private static Op relation(int sign) {
    return sign == 0 ? Op.EQUAL : sign < 0 ? Op.LESS : Op.GREATER;
  }
}
