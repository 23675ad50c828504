package symbreak.rewrite.linear;

import it.unimi.dsi.fastutil.ints.Int2ObjectAVLTreeMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Op;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Terms;

/**
 * Finds products that the query does not write. Where summands of a polynomial share a factor,
 * their sum is that factor times what is left of them, and the lemmas about any product hold of it.
 * So the solver learns to cancel a common factor, and that a multiple of a number is zero or no
 * smaller.
 */
final class Factoring {
  /** Elimination is quadratic in this, and each product found adds eight lemmas. */
  private static final int MOST_POLYNOMIALS = 400;

  private final Monomials monomials;
  private final Set<Multiplication> found = new LinkedHashSet<>();

  private Factoring(Monomials monomials) {
    this.monomials = monomials;
  }

  /** Each is true whatever the query says, as its equalities only suggest the polynomials. */
  static Set<Multiplication> of(Linearisation linear) {
    Terms terms = linear.terms();
    Factoring factoring = new Factoring(linear.monomials);
    List<Expansion> equalities = new ArrayList<>();
    terms.subterms(linear.formulas()).stream()
        .filter(
            atom ->
                Fragment.ruleFor(terms.op(atom)) == Fragment.Rule.COMPARISON
                    && !terms.sort(terms.argument(atom, 0)).isBool())
        .limit(MOST_POLYNOMIALS)
        .forEach(
            atom -> {
              Expansion difference = new Expansion();
              factoring.add(Rational.ONE, terms.argument(atom, 0), difference, terms);
              factoring.add(Rational.ONE.negate(), terms.argument(atom, 1), difference, terms);
              factoring.factor(difference);
              if (terms.op(atom) == Op.EQUAL) {
                equalities.add(difference);
              }
            });
    factoring.combine(equalities);
    return factoring.found;
  }

  private void add(Rational sign, int term, Expansion sum, Terms terms) {
    if (terms.op(term) == Op.ADD) {
      Arrays.stream(terms.arguments(term)).forEach(summand -> add(sign, summand, sum, terms));
    } else {
      sum.add(sign, monomials.expansion(term));
    }
  }

  /**
   * Eliminates the variables that are in no product, which brings products of several equalities
   * together.
   */
  private void combine(List<Expansion> equalities) {
    IntSet factors =
        IntOpenHashSet.toSet(
            monomials
                .named()
                .intStream()
                .flatMap(monomial -> Arrays.stream(monomials.factors(monomial))));
    for (int i = 0; i < equalities.size(); i++) {
      Declined.ifInterrupted();
      Expansion row = equalities.get(i);
      factor(row);
      for (Int2ObjectMap.Entry<Rational> summand : row.summands()) {
        int[] alone = monomials.factors(summand.getIntKey());
        if (alone.length == 1 && !factors.contains(alone[0])) {
          for (Expansion later : equalities.subList(i + 1, equalities.size())) {
            later.add(
                later.coefficient(summand.getIntKey()).dividedBy(summand.getValue()).negate(), row);
          }
          break;
        }
      }
    }
  }

  private void factor(Expansion polynomial) {
    Int2ObjectMap<Expansion> multiples = new Int2ObjectAVLTreeMap<>();
    for (Int2ObjectMap.Entry<Rational> summand : polynomial.summands()) {
      Arrays.stream(monomials.factors(summand.getIntKey()))
          .distinct()
          .forEach(
              factor ->
                  multiples
                      .computeIfAbsent(factor, first -> new Expansion())
                      .add(summand.getValue(), summand.getIntKey()));
    }
    multiples.forEach(
        (factor, multiple) -> {
          if (multiple.size() > 1) {
            Rational unit =
                multiple
                    .unit()
                    .times(Rational.of(multiple.coefficient(multiple.lastMonomial()).signum()));
            note(factor, new Expansion().add(Rational.ONE.dividedBy(unit), multiple));
          }
        });
  }

  private void note(int factor, Expansion multiple) {
    Expansion cofactor = new Expansion();
    for (Int2ObjectMap.Entry<Rational> summand : multiple.summands()) {
      IntList others = new IntArrayList(monomials.factors(summand.getIntKey()));
      others.rem(factor);
      int rest = monomials.of(others.toIntArray());
      if (rest != Monomials.ONE && !monomials.hasTerm(rest)) {
        return;
      }
      cofactor.add(summand.getValue(), rest);
    }
    found.add(new Multiplication(monomials.term(multiple), factor, monomials.term(cofactor)));
  }
}
