package symbreak.symmetry.cnf;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.math.BigInteger;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import symbreak.algebra.group.Permutation;
import symbreak.algebra.group.StabiliserChain;
import symbreak.format.dimacs.Cnf;

/**
 * Clauses which say that a {@link ClauseKey} is lexicographically no less than its images. The
 * model with the greatest key in its orbit satisfies them all, given values for the helpers.
 */
public final class LexLeader {
  private static final int MOST_SWAP_POSITIONS = 5000;
  private static final int MOST_GENERATOR_CHAINS = 1000;
  private static final int NONE = -1;

  private final ClauseKey key;
  private final IntList dimacs = new IntArrayList();
  private int variables;

  private LexLeader(ClauseKey key, int variables) {
    this.key = key;
    this.variables = variables;
  }

  /**
   * Helpers are numbered after {@code variables}. {@code cap} bounds the positions of a generator
   * that is no swap.
   */
  static Cnf of(ClauseKey key, BigInteger order, int variables, int cap) {
    LexLeader out = new LexLeader(key, variables);
    key.swaps().forEach(swap -> out.chain(swap, MOST_SWAP_POSITIONS));
    StabiliserChain stabilisers =
        new StabiliserChain(2 * key.size(), key.swaps(), key.generators(), order);
    for (StabiliserChain.Link link : stabilisers.summary().links()) {
      out.clause(NONE, key.literalAt(link.base()), key.literalAt(link.image()) ^ 1);
    }
    if (!key.swapsSuffice()) {
      key.generators().stream()
          .sorted(Comparator.comparingInt(Permutation::supportSize))
          .limit(MOST_GENERATOR_CHAINS)
          .forEach(generator -> out.chain(generator, cap));
    }
    return new Cnf(out.variables, out.dimacs, List.of());
  }

  /** A helper is forced true while all positions so far are equal. */
  private void chain(Permutation symmetry, int cap) {
    IntList positions = positions(symmetry, cap);
    int unequal = NONE;
    for (int i = 0; i < positions.size(); i++) {
      int left = key.literalAt(positions.getInt(i));
      int right = key.literalAt(symmetry.apply(positions.getInt(i)));
      clause(unequal, left, right ^ 1);
      if (i + 1 < positions.size()) {
        int equal = 2 * variables++;
        clause(unequal, left, equal);
        clause(unequal, right ^ 1, equal);
        unequal = equal ^ 1;
      }
    }
  }

  /**
   * The ranks worth comparing. When the others of its cycle are equal, the last is equal too; or,
   * if the cycle passes a negation, it differs, and nothing after it is reached.
   */
  public static IntList positions(Permutation symmetry, int cap) {
    IntSet implied = new IntOpenHashSet();
    int end = Integer.MAX_VALUE;
    for (IntList cycle : symmetry.cycles()) {
      int last = Collections.max(cycle) & ~1;
      if (cycle.contains(cycle.getInt(0) ^ 1)) {
        end = Math.min(end, last);
      } else {
        implied.add(last);
      }
    }
    IntList positions = new IntArrayList();
    for (int i = 0;
        i < symmetry.supportSize() && symmetry.point(i) <= end && positions.size() < cap;
        i++) {
      if (!implied.contains(symmetry.point(i))) {
        positions.add(symmetry.point(i));
      }
    }
    return positions;
  }

  private void clause(int unequal, int first, int second) {
    if (unequal != NONE) {
      dimacs.add(Points.toDimacs(unequal));
    }
    if (first != second) {
      dimacs.add(Points.toDimacs(first));
    }
    Points.appendClause(dimacs, second);
  }
}
