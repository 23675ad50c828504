package symbreak.rewrite.linear;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import symbreak.logic.term.Rational;

/**
 * Says that a polynomial is at least zero, or is zero, wherever some formulas of the linear view
 * hold. The polynomial is linear in its <em>columns</em>, which are factors but no pivots. Their
 * coefficients are polynomials too.
 */
final class Constraint {
  /** Stands for a column whose value is 1, and so holds the rest of the polynomial. */
  static final int REST = -1;

  final boolean isEquation;
  final IntSet premises = new IntLinkedOpenHashSet();

  /** The constraints that were added to make this one; none if it was read from a formula. */
  private final List<Summand> summands = new ArrayList<>();

  /** The first {@code length} summands of a constraint, which may since have got more. */
  private record Summand(Expansion multiplier, Constraint constraint, int length) {}

  private final Monomials monomials;
  private final Int2ObjectMap<Expansion> coefficients = new Int2ObjectLinkedOpenHashMap<>();

  /** It starts with the polynomial 0. */
  Constraint(Monomials monomials, boolean isEquation) {
    this.monomials = monomials;
    this.isEquation = isEquation;
  }

  Constraint copy() {
    return new Constraint(monomials, isEquation).add(Rational.ONE, this);
  }

  Constraint add(Rational multiplier, Constraint other) {
    return add(Expansion.of(multiplier, Monomials.ONE), other);
  }

  /** Adds a multiple of another and takes on its premises, so a true constraint stays true. */
  Constraint add(Expansion multiplier, Constraint other) {
    if (!other.isEquation
        && (isEquation || !multiplier.isConstant() || multiplier.constant().signum() < 0)) {
      throw new IllegalArgumentException("this multiple of an inequality does not follow from it");
    }
    if (multiplier.size() > 0) {
      premises.addAll(other.premises);
      summands.add(new Summand(multiplier, other, other.summands.size()));
      for (Int2ObjectMap.Entry<Expansion> entry : other.coefficients.int2ObjectEntrySet()) {
        addToColumn(entry.getIntKey(), monomials.multiplyOut(multiplier, entry.getValue()));
      }
    }
    return this;
  }

  /** This as a sum of multiples of constraints that were read from formulas. */
  Map<Constraint, Expansion> multipliers() {
    return multipliers(summands.size(), new HashMap<>());
  }

  private Map<Constraint, Expansion> multipliers(
      int length, Map<List<Object>, Map<Constraint, Expansion>> known) {
    Map<Constraint, Expansion> all = known.get(List.of(this, length));
    if (all == null) {
      Map<Constraint, Expansion> sum =
          new LinkedHashMap<>(
              length > 0 ? Map.of() : Map.of(this, Expansion.of(Rational.ONE, Monomials.ONE)));
      for (Summand summand : summands.subList(0, length)) {
        summand
            .constraint
            .multipliers(summand.length, known)
            .forEach(
                (read, multiplier) ->
                    sum.computeIfAbsent(read, first -> new Expansion())
                        .add(Rational.ONE, monomials.multiplyOut(summand.multiplier, multiplier)));
      }
      known.put(List.of(this, length), sum);
      all = sum;
    }
    return all;
  }

  /** The whole polynomial. */
  Expansion polynomial() {
    Expansion whole = new Expansion().add(Rational.ONE, coefficient(REST));
    for (int column : columns()) {
      whole.add(Rational.ONE, monomials.multiplyOut(coefficient(column), monomials.factor(column)));
    }
    return whole;
  }

  void addToColumn(int column, Expansion summand) {
    Expansion sum = coefficient(column).add(Rational.ONE, summand);
    if (sum.size() == 0) {
      coefficients.remove(column);
    } else {
      coefficients.put(column, sum);
    }
  }

  Expansion coefficient(int column) {
    Expansion coefficient = coefficients.get(column);
    return coefficient == null ? new Expansion() : coefficient;
  }

  /** Those whose coefficient is not the polynomial 0, without {@link #REST}. */
  int[] columns() {
    IntList columns = new IntArrayList(coefficients.keySet());
    columns.rem(REST);
    return columns.toIntArray();
  }
}
