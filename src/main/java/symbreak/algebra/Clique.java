package symbreak.algebra;

import java.util.BitSet;
import java.util.List;

/** Finds a large clique greedily from many starts. Only the key's quality depends on the result. */
public final class Clique {
  private static final long BUDGET_IN_WORDS = 30_000_000;

  private Clique() {}

  public static BitSet find(List<BitSet> neighbours) {
    BitSet best = new BitSet();
    BitSet common = new BitSet();
    long work = 0;
    for (int start = 0; start < neighbours.size() && work < BUDGET_IN_WORDS; start++) {
      BitSet clique = new BitSet();
      clique.set(start);
      BitSet candidates = (BitSet) neighbours.get(start).clone();
      while (!candidates.isEmpty()
          && clique.cardinality() + candidates.cardinality() > best.cardinality()
          && work < BUDGET_IN_WORDS) {
        int next = -1;
        int mostCommon = -1;
        for (int v = candidates.nextSetBit(0); v >= 0; v = candidates.nextSetBit(v + 1)) {
          common.clear();
          common.or(candidates);
          common.and(neighbours.get(v));
          work += 1 + neighbours.size() / Long.SIZE;
          if (common.cardinality() > mostCommon) {
            mostCommon = common.cardinality();
            next = v;
          }
        }
        clique.set(next);
        candidates.and(neighbours.get(next));
      }
      best = clique.cardinality() > best.cardinality() ? clique : best;
    }
    return best;
  }
}
