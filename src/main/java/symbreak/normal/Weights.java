package symbreak.normal;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import symbreak.logic.term.Rational;

/**
 * Evens out weights whose differences cannot matter, as for items of sizes 34 to 48 in a bin of
 * 100.
 *
 * <p>Two literals are <em>alike</em> if exchanging them never changes the constraint's truth. The
 * weights after such an exchange describe the same constraint, and so does the mean of any weights
 * that do. Each run of alike literals therefore gets its mean weight. The result depends only on
 * the weights and the bound, so it keeps every symmetry.
 */
final class Weights {
  /** The largest bound up to which subset sums are listed. */
  private static final long MAX_BOUND = 1 << 20;

  private static final int MAX_BITS = 60;

  /** Ascending. */
  private final long[] weights;

  private final long bound;

  private Weights(long[] weights, long bound) {
    this.weights = weights;
    this.bound = bound;
  }

  /**
   * An equivalent of the positive threshold, with each child replaced. Subset sums are listed only
   * if that takes at most {@code effort} word operations per literal.
   */
  static int evened(Nodes nodes, int threshold, IntUnaryOperator replacement, long effort) {
    // Of the constraint and its negation, the one with the smaller bound has fewer sums to list.
    boolean negated =
        WeightedConstraint.bound(nodes, threshold) > WeightedConstraint.bound(nodes, threshold + 1);
    int signed = negated ? threshold + 1 : threshold;
    int[] order = IntStream.range(0, nodes.childCount(threshold)).toArray();
    long[] given =
        Arrays.stream(order)
            .mapToLong(i -> WeightedConstraint.weight(nodes, threshold, i))
            .toArray();
    IntArrays.quickSort(order, (a, b) -> Long.compare(given[a], given[b]));
    Arrays.sort(given);
    Weights even = new Weights(given, WeightedConstraint.bound(nodes, signed)).evened(effort);
    WeightedConstraint constraint = new WeightedConstraint(nodes, even.bound);
    for (int i = 0; i < order.length; i++) {
      int literal = replacement.applyAsInt(nodes.child(threshold, order[i]));
      constraint.add(Nodes.signedLike(signed, literal), even.weights[i]);
    }
    return Nodes.signedLike(signed, constraint.toRef());
  }

  private Weights evened(long effort) {
    int count = countThatDecides();
    if (count > 0) {
      long[] ones = new long[weights.length];
      Arrays.fill(ones, 1);
      return new Weights(ones, count);
    }
    long steps = Arrays.stream(weights).distinct().count();
    return bound > MAX_BOUND || (bound / Long.SIZE + 1) * steps > effort
        ? this
        : withMeans(endsOfRuns());
  }

  /** The k for which any k literals reach the bound and no fewer do; 0 if there is none. */
  private int countThatDecides() {
    long lightest = 0;
    long heaviest = 0;
    int count = 0;
    for (; lightest < bound; count++) {
      if (heaviest >= bound) {
        return 0;
      }
      lightest += weights[count];
      heaviest += weights[weights.length - 1 - count];
    }
    return count;
  }

  /** Where each run of alike literals ends. The first run, maybe empty, is alike to no weight. */
  private IntList endsOfRuns() {
    IntList ends = new IntArrayList();
    for (int i = 0; i < weights.length; i++) {
      long lighter = i == 0 ? 0 : weights[i - 1];
      if (lighter < weights[i] && othersReach(i, bound - weights[i], bound - lighter)) {
        ends.add(i);
      }
    }
    ends.add(weights.length);
    return ends;
  }

  /** Whether some of the weights but this one and the one before add up to a sum in [from, to). */
  private boolean othersReach(int skipped, long from, long to) {
    BigInteger mask = BigInteger.ONE.shiftLeft((int) to).subtract(BigInteger.ONE);
    BigInteger sums = BigInteger.ONE;
    for (int i = 0; i < weights.length && sums.bitLength() <= from; i++) {
      if (i != skipped && i != skipped - 1) {
        sums = sums.or(sums.shiftLeft((int) weights[i]).and(mask));
      }
    }
    return sums.bitLength() > from;
  }

  /** Scaled to whole numbers. A sum that fell short did so by 1 at least, and still does. */
  private Weights withMeans(IntList ends) {
    long total = Arrays.stream(weights).sum();
    Rational[] means = new Rational[weights.length];
    Arrays.fill(means, Rational.ZERO);
    Rational unit = Rational.ONE;
    for (int run = 1; run < ends.size(); run++) {
      int from = ends.getInt(run - 1);
      int to = ends.getInt(run);
      Rational mean =
          Rational.of(Arrays.stream(weights, from, to).sum()).dividedBy(Rational.of(to - from));
      Arrays.fill(means, from, to, mean);
      unit = unit.gcd(mean);
    }
    if (unit.denominator().bitLength() + BigInteger.valueOf(total).bitLength() > MAX_BITS) {
      return this;
    }
    long scale = unit.denominator().longValue();
    long[] scaled = new long[weights.length];
    Arrays.setAll(scaled, i -> means[i].times(Rational.of(scale)).numerator().longValue());
    return new Weights(scaled, scale * (bound - 1) + 1);
  }
}
