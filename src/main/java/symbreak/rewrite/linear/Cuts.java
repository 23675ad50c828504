package symbreak.rewrite.linear;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import symbreak.logic.model.Model;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Op;
import symbreak.logic.term.Rational;

/**
 * Excludes values of the pivots for which a {@link Block} has no solution, in the manner of
 * Benders' decomposition. A <em>cut</em> says what the pivots must satisfy for a sum of constraints
 * to hold. It is a fact of arithmetic, like all {@link Lemmas}: the constraints and bounds that it
 * needs are its premises, so the model only guides the choice.
 */
final class Cuts {
  /** Each point costs a linear program for each block in conflict. */
  private static final int MOST_POINTS = 4;

  private static final Identity.Factor MINUS_ONE =
      new Identity.Factor(Expansion.of(Rational.of(-1), Monomials.ONE), null);

  private final Linearisation linear;
  private final Monomials monomials;
  private final LinearTerms write;
  private final Lemmas lemmas;
  private final Implicant implicant;

  /** The monomials in cuts whose cases have been written. */
  private final BitSet defined = new BitSet();

  Cuts(Linearisation linear, Lemmas lemmas) {
    this.linear = linear;
    this.lemmas = lemmas;
    monomials = linear.monomials;
    write = linear.write;
    implicant = new Implicant(linear);
  }

  /** Writes cuts against a model of the linear view, if it has blocks in conflict. */
  void exclude(Model model) {
    List<Block> blocks = Block.split(implicant.of(model), monomials, linear.numbers(model));
    List<Block> points =
        blocks.stream().filter(b -> !new Multipliers(linear, b).hasWide()).toList();
    for (Block block : blocks) {
      Declined.ifInterrupted();
      block.conflict(block.constraints).ifPresent(conflict -> exclude(block, conflict, points));
    }
  }

  /**
   * Tries a cut at each <em>point</em> first (see {@link Multipliers#at}), as it holds for all
   * values of the pivots that have few. Only a block with a wide pivot can fit a point.
   */
  private void exclude(Block block, Constraint conflict, List<Block> points) {
    Multipliers multipliers = new Multipliers(linear, block);
    boolean isCut = false;
    int left = multipliers.hasWide() ? MOST_POINTS : 0;
    for (int i = 0; i < points.size() && left > 0; i++) {
      Declined.ifInterrupted();
      List<Constraint> there = multipliers.at(points.get(i));
      left -= there.isEmpty() ? 0 : 1;
      Constraint sum = block.conflict(there).orElse(null);
      isCut |= sum != null && add(multipliers.generalise(sum, there), block);
    }
    if (!isCut && !add(multipliers.generalise(conflict.copy(), block.constraints), block)) {
      add(conflict, block);
    }
  }

  /**
   * If y >= b and g <= 0, then g*y <= g*b; likewise for an upper bound, and g = 0 needs no bound.
   * So a sum that is at least zero stays so with such bounds in place of its columns.
   *
   * @return false if the cut would have a product that cases cannot make exact
   */
  private boolean add(Constraint sum, Block block) {
    Expansion greatest = new Expansion().add(Rational.ONE, sum.coefficient(Constraint.REST));
    int[] columns = sum.columns();
    if (!hasCases(greatest)
        || !Arrays.stream(columns).allMatch(y -> hasCases(sum.coefficient(y)))) {
      return false;
    }
    IntList premises = new IntArrayList(sum.premises);
    List<List<Identity.Factor>> products = new ArrayList<>();
    for (int column : columns) {
      Expansion coefficient = sum.coefficient(column);
      int sign = block.weight(sum, column).signum();
      Rational low = sign <= 0 ? block.low(column) : null;
      Rational bound = low != null || sign < 0 ? low : block.high(column);
      if (bound == null) {
        premises.add(compareWithZero(coefficient, Op.EQUAL));
        products.add(
            List.of(
                MINUS_ONE,
                new Identity.Factor(coefficient, Op.EQUAL),
                new Identity.Factor(monomials.factor(column), null)));
      } else {
        premises.add(write.compare(column, low != null ? Op.AT_LEAST : Op.AT_MOST, bound));
        premises.add(compareWithZero(coefficient, low != null ? Op.AT_MOST : Op.AT_LEAST));
        greatest.add(bound, coefficient);
        Expansion excess = monomials.factor(column).add(bound.negate(), Monomials.ONE);
        products.add(
            List.of(
                MINUS_ONE,
                new Identity.Factor(coefficient, low != null ? Op.AT_MOST : Op.AT_LEAST),
                new Identity.Factor(excess, low != null ? Op.AT_LEAST : Op.AT_MOST)));
      }
    }
    products.add(List.of(MINUS_ONE, new Identity.Factor(greatest, Op.LESS)));
    lemmas.add(
        write.implies(write.and(premises), compareWithZero(greatest, Op.AT_LEAST)),
        () -> List.of(proof(sum, products)));
    return true;
  }

  /** The products take apart what the multiples of the constraints add up to. */
  private Identity proof(Constraint sum, List<List<Identity.Factor>> products) {
    List<List<Identity.Factor>> all = new ArrayList<>(products);
    sum.multipliers()
        .forEach(
            (read, multiplier) -> {
              if (multiplier.size() > 0) {
                all.add(
                    List.of(
                        new Identity.Factor(multiplier, null),
                        new Identity.Factor(
                            read.polynomial(), read.isEquation ? Op.EQUAL : Op.AT_LEAST)));
              }
            });
    return Identity.of(all, write, monomials);
  }

  private boolean hasCases(Expansion polynomial) {
    for (Int2ObjectMap.Entry<Rational> summand : polynomial.summands()) {
      int[] factors = monomials.factors(summand.getIntKey());
      if (factors.length > 2
          || (factors.length == 2 && Arrays.stream(factors).allMatch(linear.ranges::isWide))) {
        return false;
      }
    }
    return true;
  }

  /** Scaled to whole coefficients, as the sort may be Int. */
  private int compareWithZero(Expansion polynomial, Op op) {
    polynomial.summands().forEach(summand -> define(summand.getIntKey()));
    Expansion whole = new Expansion().add(Rational.ONE.dividedBy(polynomial.unit()), polynomial);
    Rational bound = whole.constant().negate();
    return write.compare(monomials.term(whole.add(bound, Monomials.ONE)), op, bound);
  }

  private void define(int monomial) {
    int[] factors = monomials.factors(monomial);
    if (factors.length == 2 && !defined.get(monomial)) {
      defined.set(monomial);
      int narrow = linear.ranges.isWide(factors[0]) ? 1 : 0;
      Multiplication product =
          new Multiplication(monomials.term(monomial), factors[narrow], factors[1 - narrow]);
      linear.ranges.fewValues(product.pivot()).forEach(value -> lemmas.addCase(product, value));
    }
  }
}
