package symbreak.symmetry.cnf;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;

/**
 * Literals as the signed points of a {@link symbreak.algebra.group.Permutation}: variable v of
 * DIMACS is {@code 2(v - 1)}, and {@code literal ^ 1} negates. Every literal in this package is
 * such a point.
 */
public final class Points {
  private Points() {}

  public static int of(int dimacs) {
    return dimacs > 0 ? 2 * dimacs - 2 : -2 * dimacs - 1;
  }

  public static int toDimacs(int literal) {
    return (literal & 1) == 0 ? (literal >> 1) + 1 : -(literal >> 1) - 1;
  }

  /** A model is the set of its true variables, numbered as in DIMACS. */
  static boolean holds(int literal, BitSet model) {
    return model.get((literal >> 1) + 1) == ((literal & 1) == 0);
  }

  static void makeTrue(int literal, BitSet model) {
    model.set((literal >> 1) + 1, (literal & 1) == 0);
  }

  /** Adds a clause to the literals of a {@link symbreak.format.dimacs.Cnf}. */
  static void appendClause(IntList dimacs, int... clause) {
    for (int literal : clause) {
      dimacs.add(toDimacs(literal));
    }
    dimacs.add(0);
  }
}
