package symbreak.normal;

import static symbreak.normal.Nodes.isNegative;
import static symbreak.normal.Nodes.negate;
import static symbreak.normal.Nodes.positive;
import static symbreak.normal.Nodes.signedLike;

import it.unimi.dsi.fastutil.ints.Int2LongMap;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;

/**
 * The one form of every cardinality or weighted constraint: the weights of the true literals reach
 * a bound. Its negation has the same form over the negated literals. This is the mutable view of a
 * {@link Kind#THRESHOLD} node. Callers keep the bound and the total weight within 60 bits.
 */
public final class WeightedConstraint {
  private final Nodes nodes;

  /** Positive weights, by literals of different nodes. */
  private final Int2LongMap weights = new Int2LongOpenHashMap();

  private long bound;
  private long total;

  WeightedConstraint(Nodes nodes, long bound) {
    this.nodes = nodes;
    this.bound = bound;
  }

  /** What a threshold of either sign says, with each child replaced. */
  static WeightedConstraint of(Nodes nodes, int threshold, IntUnaryOperator replacement) {
    WeightedConstraint constraint = new WeightedConstraint(nodes, bound(nodes, threshold));
    for (int i = 0; i < nodes.childCount(threshold); i++) {
      int literal = replacement.applyAsInt(nodes.child(threshold, i));
      constraint.add(signedLike(threshold, literal), weight(nodes, threshold, i));
    }
    return constraint;
  }

  /** The weight that must be true for a threshold of either sign to hold. */
  public static long bound(Nodes nodes, int threshold) {
    long bound = nodes.number(threshold).numerator().longValue();
    for (int i = 0; isNegative(threshold) && i < nodes.childCount(threshold); i++) {
      bound -= weight(nodes, threshold, i);
    }
    return isNegative(threshold) ? 1 - bound : bound;
  }

  /** The weight that may be false while it holds. */
  public static long slack(Nodes nodes, int threshold) {
    return bound(nodes, negate(threshold)) - 1;
  }

  /** What a threshold of either sign gains from a literal being true; 0 if nothing. */
  public static long weightOf(Nodes nodes, int threshold, int literal) {
    int position = nodes.positionOf(threshold, signedLike(threshold, literal));
    return position < 0 ? 0 : weight(nodes, threshold, position);
  }

  static long weight(Nodes nodes, int threshold, int position) {
    return nodes.coefficient(threshold, position).numerator().longValue();
  }

  /** Adds a weight of either sign, using that a literal and its negation add up to 1. */
  void add(int literal, long weight) {
    if (positive(literal) == Nodes.TRUE) {
      bound -= literal == Nodes.TRUE ? weight : 0;
      return;
    }
    long same = weights.remove(literal);
    long opposite = weights.remove(negate(literal));
    long net = same + weight - opposite;
    bound -= Math.min(same + weight, opposite);
    total += Math.abs(net) - same - opposite;
    if (net != 0) {
      weights.put(net > 0 ? literal : negate(literal), Math.abs(net));
    }
  }

  /** The canonical ref. A literal that suffices or is needed moves out into a clause around it. */
  int toRef() {
    Logic logic = new Logic(nodes);
    if (bound <= 0 || bound > total) {
      return bound <= 0 ? Nodes.TRUE : Nodes.FALSE;
    }
    IntList sufficient = heavierThan(bound - 1);
    if (!sufficient.isEmpty()) {
      sufficient.forEach(literal -> total -= weights.remove(literal));
      sufficient.add(toRef());
      return logic.or(sufficient.toIntArray());
    }
    IntList needed = heavierThan(total - bound);
    if (!needed.isEmpty()) {
      for (int literal : needed) {
        bound -= weights.get(literal);
        total -= weights.remove(literal);
      }
      needed.add(toRef());
      return logic.and(needed.toIntArray());
    }
    return threshold();
  }

  private IntList heavierThan(long limit) {
    return IntArrayList.toList(weights.keySet().intStream().filter(l -> weights.get(l) > limit));
  }

  private int threshold() {
    int[] literals = weights.keySet().toIntArray();
    Arrays.sort(literals);
    long divisor = 0;
    for (int literal : literals) {
      divisor = gcd(divisor, weights.get(literal));
    }
    int sign = literals[0] & 1;
    int[] entries = new int[2 * literals.length];
    for (int i = 0; i < literals.length; i++) {
      entries[i] = literals[i] ^ sign;
      entries[literals.length + i] =
          nodes.numberId(Rational.of(weights.get(literals[i]) / divisor));
    }
    long reach = ((sign == 0 ? bound : total - bound + 1) + divisor - 1) / divisor;
    return nodes.intern(Kind.THRESHOLD, Sort.BOOL, nodes.numberId(Rational.of(reach)), entries)
        ^ sign;
  }

  static long gcd(long a, long b) {
    return b == 0 ? a : gcd(b, a % b);
  }
}
