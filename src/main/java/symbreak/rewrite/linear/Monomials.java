package symbreak.rewrite.linear;

import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.function.IntFunction;
import symbreak.logic.term.Dag;
import symbreak.logic.term.Op;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Terms;

/**
 * Numbers the monomials of one query, and gives each nonlinear one a constant that stands for it. A
 * monomial is a multiset of <em>factors</em>, which are linear terms and mostly variables.
 */
final class Monomials {
  static final int ONE = 0;

  /** Past these, a sum becomes one factor and is not multiplied out, so growth stays linear. */
  private static final int MOST_SUMMANDS = 48;

  private static final int MOST_DEGREE = 8;

  private final LinearTerms write;
  private final Dag dag = new Dag();
  private final Int2IntMap constants = new Int2IntLinkedOpenHashMap();
  private final Int2IntMap meanings = new Int2IntOpenHashMap();

  Monomials(LinearTerms write) {
    this.write = write;
    of();
  }

  int of(int... factors) {
    int[] sorted = factors.clone();
    Arrays.sort(sorted);
    return dag.intern(0, 0, sorted, 0, sorted.length);
  }

  int[] factors(int monomial) {
    return dag.entries(monomial);
  }

  /** The monomials that have a constant so far. */
  IntList named() {
    return new IntArrayList(constants.keySet());
  }

  /** Whether {@link #term(int)} needs no new constant. */
  boolean hasTerm(int monomial) {
    return dag.length(monomial) == 1 || constants.containsKey(monomial);
  }

  /** Whether the term is the constant of a nonlinear monomial. */
  boolean isHelper(int term) {
    return meanings.containsKey(term);
  }

  Expansion factor(int term) {
    return Expansion.of(Rational.ONE, of(term));
  }

  /** The linear term for a monomial other than {@link #ONE}. */
  int term(int monomial) {
    return dag.length(monomial) == 1
        ? dag.entry(monomial, 0)
        : constants.computeIfAbsent(monomial, this::name);
  }

  private int name(int monomial) {
    int constant = write.fresh(write.sort);
    meanings.put(constant, monomial);
    write.define(constant, product(monomial));
    return constant;
  }

  /** The polynomial that a linear term stands for. It undoes {@link #term(Expansion)}. */
  Expansion expansion(int term) {
    Terms terms = write.terms;
    Expansion sum = new Expansion();
    for (int summand : terms.op(term) == Op.ADD ? terms.arguments(term) : new int[] {term}) {
      if (terms.op(summand) == Op.NUMBER) {
        sum.add(terms.value(summand), ONE);
      } else {
        boolean scaled = terms.op(summand) == Op.MULTIPLY;
        int unit = scaled ? terms.argument(summand, 1) : summand;
        sum.add(
            scaled ? terms.value(terms.argument(summand, 0)) : Rational.ONE,
            meanings.containsKey(unit) ? meanings.get(unit) : of(unit));
      }
    }
    return sum;
  }

  /** With true products, whatever values their constants have. */
  Rational value(Expansion sum, IntFunction<Rational> values) {
    Rational total = Rational.ZERO;
    for (Int2ObjectMap.Entry<Rational> summand : sum.summands()) {
      Rational product = summand.getValue();
      for (int factor : factors(summand.getIntKey())) {
        product = product.times(values.apply(factor));
      }
      total = total.plus(product);
    }
    return total;
  }

  int term(Expansion sum) {
    IntList summands = new IntArrayList();
    for (Int2ObjectMap.Entry<Rational> summand : sum.summands()) {
      summands.add(
          summand.getIntKey() == ONE
              ? write.number(summand.getValue())
              : write.times(summand.getValue(), term(summand.getIntKey())));
    }
    return write.sum(summands.toIntArray());
  }

  /** The sum with its products written out, so with no new constant. */
  int spelt(Expansion sum) {
    IntList summands = new IntArrayList();
    for (Int2ObjectMap.Entry<Rational> summand : sum.summands()) {
      summands.add(write.times(summand.getValue(), product(summand.getIntKey())));
    }
    return write.sum(summands.toIntArray());
  }

  private int product(int monomial) {
    int[] factors = factors(monomial);
    return switch (factors.length) {
      case 0 -> write.number(Rational.ONE);
      case 1 -> factors[0];
      default -> write.terms.make(Op.MULTIPLY, write.sort, factors);
    };
  }

  /** The same sum, as one factor if it is long. */
  Expansion shortened(Expansion sum) {
    return sum.size() > MOST_SUMMANDS ? factor(term(sum)) : sum;
  }

  Expansion multiply(Expansion left, Expansion right) {
    if (left.isConstant() || right.isConstant()) {
      return left.isConstant()
          ? new Expansion().add(left.constant(), right)
          : new Expansion().add(right.constant(), left);
    }
    if ((long) left.size() * right.size() > MOST_SUMMANDS
        || degree(left) + degree(right) > MOST_DEGREE) {
      return Expansion.of(Rational.ONE, of(term(left), term(right)));
    }
    return multiplyOut(left, right);
  }

  Expansion multiplyOut(Expansion left, Expansion right) {
    Expansion product = new Expansion();
    for (Int2ObjectMap.Entry<Rational> a : left.summands()) {
      for (Int2ObjectMap.Entry<Rational> b : right.summands()) {
        IntList factors = new IntArrayList(factors(a.getIntKey()));
        factors.addElements(0, factors(b.getIntKey()));
        product.add(a.getValue().times(b.getValue()), of(factors.toIntArray()));
      }
    }
    return product;
  }

  private int degree(Expansion sum) {
    int degree = 0;
    for (Int2ObjectMap.Entry<Rational> summand : sum.summands()) {
      degree = Math.max(degree, dag.length(summand.getIntKey()));
    }
    return degree;
  }
}
