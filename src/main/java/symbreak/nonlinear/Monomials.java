package symbreak.nonlinear;

import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import symbreak.term.Dag;
import symbreak.term.Rational;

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

  boolean isNamed(int monomial) {
    return constants.containsKey(monomial);
  }

  Expansion factor(int term) {
    return Expansion.of(Rational.ONE, of(term));
  }

  /** The linear term for a monomial other than {@link #ONE}. */
  int term(int monomial) {
    return dag.length(monomial) == 1
        ? dag.entry(monomial, 0)
        : constants.computeIfAbsent(monomial, first -> write.fresh(write.sort));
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
