package symbreak.algebra;

import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/**
 * Ranks things that exclude each other by a large clique, which is found greedily from many starts.
 * Only a key's quality depends on the result.
 */
public final class Clique {
  /** The score of a member. */
  public static final int MEMBER = Integer.MAX_VALUE;

  /** The graph is a bit matrix, so it is quadratic in this. */
  public static final int MOST_VERTICES = 8192;

  private static final long BUDGET_IN_WORDS = 30_000_000;

  private final List<BitSet> neighbours;

  public Clique(int vertices) {
    assert vertices <= MOST_VERTICES;
    neighbours = Stream.generate(BitSet::new).limit(vertices).toList();
  }

  /** Loops are left out. */
  public void addEdge(int a, int b) {
    neighbours.get(a).set(b, a != b);
    neighbours.get(b).set(a, a != b);
  }

  /** By vertex: {@link #MEMBER}, or its neighbours in the clique. All 0 if that is too small. */
  public int[] scores(int leastSize) {
    int[] scores = new int[neighbours.size()];
    BitSet clique = find();
    if (clique.cardinality() >= leastSize) {
      clique.stream().flatMap(member -> neighbours.get(member).stream()).forEach(v -> scores[v]++);
      clique.stream().forEach(member -> scores[member] = MEMBER);
    }
    return scores;
  }

  private BitSet find() {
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
