package symbreak.rewrite.linear;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.function.BinaryOperator;
import symbreak.logic.bounds.Bounds;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Op;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Terms;

/** Rewrites the terms of a {@link Fragment} as linear ones, in one pass from the leaves. */
final class Lineariser {
  private static final Rational MINUS_ONE = Rational.of(-1);
  private static final int MOST_EXPONENT = 64;

  private final LinearTerms write;
  private final Monomials monomials;
  private final Divisions divisions;
  private final Terms terms;

  /** By original term: the linear formula for a Boolean one, the polynomial for a numeric one. */
  private final int[] images;

  private final Expansion[] expansions;
  private boolean hasFunctions;

  Lineariser(LinearTerms write, Monomials monomials, Divisions divisions, IntList roots) {
    this.write = write;
    this.monomials = monomials;
    this.divisions = divisions;
    terms = write.terms;
    images = new int[terms.size()];
    expansions = new Expansion[terms.size()];
    BitSet reached = terms.subterms(roots);
    for (int term = reached.nextSetBit(0); term >= 0; term = reached.nextSetBit(term + 1)) {
      if (terms.sort(term).isBool()) {
        images[term] = formula(term);
      } else {
        expansions[term] = expand(term);
      }
    }
  }

  boolean hasFunctions() {
    return hasFunctions;
  }

  /** The linear form of a term under the roots. */
  int image(int term) {
    return terms.sort(term).isBool() ? images[term] : monomials.term(expansions[term]);
  }

  private int withImages(int term) {
    int[] arguments = terms.arguments(term);
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] = image(arguments[i]);
    }
    hasFunctions |= terms.op(term) == Op.APPLY && arguments.length > 0;
    return terms.op(term) == Op.ITE && !terms.sort(term).isBool()
        ? write.choose(arguments[0], arguments[1], arguments[2])
        : terms.withArguments(term, arguments);
  }

  private int formula(int term) {
    Op op = terms.op(term);
    int[] arguments = terms.arguments(term);
    if (Fragment.ruleFor(op) == Fragment.Rule.KEPT || terms.sort(arguments[0]).isBool()) {
      return withImages(term);
    }
    int[] links = new int[arguments.length - 1];
    for (int i = 0; i < links.length; i++) {
      links[i] = comparison(expansions[arguments[i]], op, expansions[arguments[i + 1]]);
    }
    return links.length == 1 ? links[0] : write.and(links);
  }

  /** Has the number on the right and a positive last coefficient, as {@link Ranges} expects. */
  private int comparison(Expansion left, Op op, Expansion right) {
    Expansion difference = new Expansion().add(Rational.ONE, left).add(MINUS_ONE, right);
    Rational bound = difference.constant().negate();
    difference.add(bound, Monomials.ONE);
    if (difference.isConstant() || difference.coefficient(difference.lastMonomial()).signum() > 0) {
      return write.compare(monomials.term(difference), op, bound);
    }

    int negated = monomials.term(new Expansion().add(MINUS_ONE, difference));
    return write.compare(negated, Bounds.MIRRORED.getOrDefault(op, op), bound.negate());
  }

  private Expansion expand(int term) {
    return switch (Fragment.ruleFor(terms.op(term))) {
      case NUMBER -> Expansion.of(terms.value(term), Monomials.ONE);
      case KEPT -> monomials.factor(withImages(term));
      case COERCION -> argument(term, 0);
      case SUM -> sum(term);
      case ABSOLUTE -> monomials.factor(write.abs(image(terms.argument(term, 0))));
      case PRODUCT -> fold(term, monomials::multiply);
      case POWER -> fold(term, this::power);
      case QUOTIENT -> fold(term, divisions::quotient);
      case REMAINDER -> fold(term, divisions::remainder);
      case COMPARISON, DECLINED -> throw new IllegalStateException("not a number of the fragment");
    };
  }

  private Expansion sum(int term) {
    Expansion sum = new Expansion();
    for (int i = 0; i < terms.arity(term); i++) {
      boolean negated = terms.op(term) == Op.SUBTRACT && (i > 0 || terms.arity(term) == 1);
      sum.add(negated ? MINUS_ONE : Rational.ONE, argument(term, i));
    }
    return monomials.shortened(sum);
  }

  private Expansion fold(int term, BinaryOperator<Expansion> step) {
    Expansion result = argument(term, 0);
    for (int i = 1; i < terms.arity(term); i++) {
      result = step.apply(result, argument(term, i));
    }
    return result;
  }

  private Expansion power(Expansion base, Expansion raised) {
    Rational exponent = raised.constant();
    if (!raised.isConstant()
        || !exponent.isInteger()
        || exponent.signum() <= 0
        || exponent.compareTo(Rational.of(MOST_EXPONENT)) > 0) {
      throw new Declined("the linear view takes only the exponents 1 to " + MOST_EXPONENT);
    }
    Expansion power = base;
    for (int i = 1; i < exponent.numerator().intValue(); i++) {
      power = monomials.multiply(power, base);
    }
    return power;
  }

  private Expansion argument(int term, int index) {
    return expansions[terms.argument(term, index)];
  }
}
