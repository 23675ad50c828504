package symbreak.rewrite.linear;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The ways to write a monomial as the product of two that the view has anyway. One chain for each
 * monomial is enough for boxes, but its lemmas miss that, say, xyz is at least xz where y >= 1.
 */
final class Splits {
  /** A monomial has 2^degree subsets of factors to try. */
  private static final int MOST_DEGREE = 6;

  private Splits() {}

  /** The given multiplications, and then each further split once. */
  static List<Multiplication> after(List<Multiplication> chains, Monomials monomials) {
    Map<IntList, Multiplication> byFactors = new LinkedHashMap<>();
    chains.forEach(chain -> add(chain, byFactors));
    for (int monomial : monomials.named().toIntArray()) {
      int[] factors = monomials.factors(monomial);
      boolean hasMore = factors.length > 2 && factors.length <= MOST_DEGREE;
      int all = hasMore ? (1 << factors.length) - 1 : 0;
      for (int some = 1; some < all; some++) {
        int left = part(factors, some, monomials);
        int right = part(factors, all - some, monomials);
        if (monomials.hasTerm(left) && monomials.hasTerm(right)) {
          int result = monomials.term(monomial);
          add(new Multiplication(result, monomials.term(left), monomials.term(right)), byFactors);
        }
      }
    }
    return List.copyOf(byFactors.values());
  }

  private static void add(Multiplication m, Map<IntList, Multiplication> byFactors) {
    byFactors.putIfAbsent(
        IntList.of(Math.min(m.pivot(), m.other()), Math.max(m.pivot(), m.other())), m);
  }

  private static int part(int[] factors, int subset, Monomials monomials) {
    return monomials.of(
        IntStream.range(0, factors.length)
            .filter(i -> (subset & (1 << i)) != 0)
            .map(i -> factors[i])
            .toArray());
  }
}
