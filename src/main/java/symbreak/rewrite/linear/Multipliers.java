package symbreak.rewrite.linear;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Rational;

/**
 * Makes the multipliers of a block's equations depend on variables. A cut with numbers for
 * multipliers excludes a half-space, and a <em>wide</em> pivot, one with many values, just moves on
 * past it. An equation may take any multiplier, so no choice made here can make a cut false.
 */
final class Multipliers {
  /** Entries of the matrix that {@link #generalise} may eliminate in. Its cost is up to cubic. */
  private static final long MOST_ENTRIES = 1_000_000;

  private final Monomials monomials;
  private final Ranges ranges;
  private final Block block;

  Multipliers(Linearisation linear, Block block) {
    monomials = linear.monomials;
    ranges = linear.ranges;
    this.block = block;
  }

  /** Whether a column is multiplied by a wide factor. */
  boolean hasWide() {
    return block.constraints.stream().anyMatch(this::hasWide);
  }

  /**
   * The block at the point that another block chooses; empty if they do not fit together. Say that
   * one has {@code c*y + ... >= 0} and {@code n*y + ... = 0}, and the other {@code c + n*x <= 0}.
   * Then x times the equation joins the inequality, where y gets the coefficient {@code c + n*x}.
   * Farkas' lemma writes a claim about all points in the first way, and one point in the second.
   */
  List<Constraint> at(Block point) {
    List<Constraint> all = new ArrayList<>();
    Set<Constraint> spent = new HashSet<>();
    for (Constraint constraint : block.constraints) {
      if (constraint.isEquation || !hasWide(constraint)) {
        all.add(constraint);
      } else {
        Map<Constraint, Expansion> multipliers = new LinkedHashMap<>();
        for (int column : constraint.columns()) {
          match(widePart(constraint.coefficient(column)), column, point, multipliers);
        }
        Constraint sum = constraint.copy();
        multipliers.forEach((equation, multiplier) -> sum.add(multiplier, equation));
        spent.addAll(multipliers.keySet());
        all.add(sum);
      }
    }
    all.removeIf(spent::contains);
    return spent.isEmpty() ? List.of() : all;
  }

  /**
   * Adds to a conflict multiples of equations that are zero in the model, and that keep each
   * coefficient that is zero there at zero when wide factors move. This is Gaussian elimination.
   * Columns without a bound go first, as the cut says nothing where their coefficient is not zero.
   */
  Constraint generalise(Constraint conflict, List<Constraint> constraints) {
    List<Constraint> equations = new ArrayList<>();
    constraints.stream()
        .filter(c -> c.isEquation && !hasWide(c))
        .forEach(c -> equations.add(c.copy()));
    IntList tight = new IntArrayList(Block.columns(constraints));
    tight.removeIf(column -> block.weight(conflict, column).signum() != 0);
    if ((long) equations.size() * tight.size() > MOST_ENTRIES) {
      return conflict;
    }
    tight.sort((a, b) -> Boolean.compare(block.low(a) != null, block.low(b) != null));
    for (int column : tight.toIntArray()) {
      Declined.ifInterrupted();
      Constraint chosen =
          equations.stream()
              .filter(e -> block.weight(e, column).signum() != 0)
              .findFirst()
              .orElse(null);
      if (chosen != null) {
        equations.remove(chosen);
        Rational scale = Rational.ONE.dividedBy(block.weight(chosen, column)).negate();
        equations.forEach(other -> other.add(scale.times(block.weight(other, column)), chosen));
        conflict.add(new Expansion().add(scale, drift(conflict.coefficient(column))), chosen);
      }
    }
    return conflict;
  }

  /** Finds the multipliers that make a column's coefficient a multiple of one at the point. */
  private void match(Expansion wide, int column, Block point, Map<Constraint, Expansion> found) {
    if (wide.size() != 1) {
      return;
    }
    int pivot = wide.lastMonomial();
    for (Constraint shape : point.constraints) {
      Rational size = shape.coefficient(Constraint.REST).coefficient(pivot);
      if (size.signum() != 0) {
        Rational scale = wide.coefficient(pivot).dividedBy(size);
        for (Constraint equation : block.constraints) {
          Expansion narrow = equation.coefficient(column);
          if (equation.isEquation && !narrow.isConstant() && !found.containsKey(equation)) {
            Rational ratio = scale.dividedBy(narrow.coefficient(narrow.lastMonomial()));
            Expansion coordinate = cofactor(shape, narrow.lastMonomial());
            if (coordinate.size() > 0) {
              found.put(equation, new Expansion().add(ratio, coordinate));
            }
          }
        }
        return;
      }
    }
  }

  /** The sum of columns by which a monomial of pivots is multiplied. */
  private Expansion cofactor(Constraint constraint, int monomial) {
    Expansion sum =
        Expansion.of(constraint.coefficient(Constraint.REST).coefficient(monomial), Monomials.ONE);
    for (int column : constraint.columns()) {
      sum.add(constraint.coefficient(column).coefficient(monomial), monomials.of(column));
    }
    return sum;
  }

  /** The polynomial with the model's values for all factors that are not wide. */
  private Expansion drift(Expansion polynomial) {
    Expansion drift = new Expansion();
    for (Int2ObjectMap.Entry<Rational> summand : polynomial.summands()) {
      Rational coefficient = summand.getValue();
      IntList wide = new IntArrayList();
      for (int factor : monomials.factors(summand.getIntKey())) {
        if (ranges.isWide(factor)) {
          wide.add(factor);
        } else {
          coefficient = coefficient.times(block.value(factor));
        }
      }
      drift.add(coefficient, monomials.of(wide.toIntArray()));
    }
    return drift;
  }

  private boolean hasWide(Constraint constraint) {
    for (int column : constraint.columns()) {
      if (widePart(constraint.coefficient(column)).size() > 0) {
        return true;
      }
    }
    return false;
  }

  private Expansion widePart(Expansion polynomial) {
    Expansion part = new Expansion();
    for (Int2ObjectMap.Entry<Rational> summand : polynomial.summands()) {
      if (Arrays.stream(monomials.factors(summand.getIntKey())).anyMatch(ranges::isWide)) {
        part.add(summand.getValue(), summand.getIntKey());
      }
    }
    return part;
  }
}
