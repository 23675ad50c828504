package symbreak.algebra.automorphism;

import java.util.Arrays;

/**
 * Completes a candidate with swaps among the open vertices: those that must move but whose image no
 * singleton cell dictates.
 *
 * <p>When two rows of a matrix trade places, each entry belongs with the entry of the other row
 * that has the same fixed neighbours. In general, u may be swapped with v if their cells are
 * opposite and the images of u's settled neighbours are v's settled neighbours. Both sides of that
 * condition are hashed, and each swap settles more neighbours for the next round. This saves a
 * descent through all columns for every swap of rows.
 */
final class Pairing {
  /** Rounds may visit each open vertex this often on average; then a descent is the better buy. */
  private static final int PATIENCE = 12;

  private final ColouredGraph graph;
  private final Candidate candidate;
  private final Budget budget;

  /** By vertex, one more than its index in {@link #open}, or zero if it is settled. */
  private final int[] slot;

  /** By vertex, what it adds to the hashes of its neighbours. */
  private final int[] keys;

  private int[] open = new int[0];
  private int openCount;

  /** By index, the hash that its partner must offer, and the hash that it offers. */
  private long[] wanted = new long[0];

  private long[] offered = new long[0];

  /**
   * Open addressing from an offer to the first slot that makes it, negated if several do. Pairing
   * first with first keeps the order of the vertices, so that a swap of symbols keeps their signs.
   */
  private int[] table = new int[0];

  private int mask;

  Pairing(ColouredGraph graph, Candidate candidate, Budget budget) {
    this.graph = graph;
    this.candidate = candidate;
    this.budget = budget;
    slot = new int[graph.vertexCount()];
    keys = new int[slot.length];
    for (int vertex = 0; vertex < keys.length; vertex++) {
      keys[vertex] = (int) Hashing.of(vertex, 0);
    }
  }

  void clear() {
    while (openCount > 0) {
      slot[open[--openCount]] = 0;
    }
  }

  void add(int vertex, int sourceCell, int targetCell) {
    if (openCount == open.length) {
      open = Arrays.copyOf(open, 2 * openCount + 8);
      wanted = Arrays.copyOf(wanted, open.length);
      offered = Arrays.copyOf(offered, open.length);
    }
    open[openCount] = vertex;
    wanted[openCount] = Hashing.of(sourceCell, targetCell + 1);
    offered[openCount] = Hashing.of(targetCell, sourceCell + 1);
    slot[vertex] = ++openCount;
  }

  /** Maps all open vertices in the candidate, or gives up and returns false. */
  boolean pairAll() {
    hashAllOpen();
    long patience = (long) PATIENCE * openCount;
    while (openCount > 0) {
      patience -= openCount;
      int firstNew = candidate.supportSize();
      if (patience < 0 || !pairRound()) {
        return false;
      }
      dropSettled();
      updateHashes(firstNew);
    }
    return true;
  }

  /** Works from the side with fewer edges. It does no harm to count a settled neighbour twice. */
  private void updateHashes(int firstNew) {
    long saving = 0;
    for (int i = firstNew; openCount > 0 && i < candidate.supportSize(); i++) {
      saving += graph.degree(candidate.moved(i));
    }
    for (int index = 0; index < openCount && saving >= 0; index++) {
      saving -= graph.degree(open[index]);
    }
    if (saving >= 0) {
      hashAllOpen();
    } else {
      for (int i = firstNew; i < candidate.supportSize(); i++) {
        announce(candidate.moved(i));
      }
    }
  }

  private void hashAllOpen() {
    for (int index = 0; index < openCount; index++) {
      hashSettledNeighbours(index);
    }
  }

  private void hashSettledNeighbours(int index) {
    int vertex = open[index];
    budget.spend(Budget.PER_VERTEX + graph.degree(vertex));
    int[] neighbours = graph.neighbours;
    long wants = 0;
    long offers = 0;
    for (int i = graph.offsets[vertex], end = graph.offsets[vertex + 1]; i < end; i++) {
      int neighbour = neighbours[i];
      long settled = (slot[neighbour] - 1L) >> 63; // A mask, since a branch here is unpredictable.
      wants += keys[candidate.image(neighbour)] & settled;
      offers += keys[neighbour] & settled;
    }
    wanted[index] += wants;
    offered[index] += offers;
  }

  private void announce(int settled) {
    budget.spend(Budget.PER_VERTEX + graph.degree(settled));
    int[] neighbours = graph.neighbours;
    long wants = keys[candidate.image(settled)];
    long offers = keys[settled];
    for (int i = graph.offsets[settled], end = graph.offsets[settled + 1]; i < end; i++) {
      int index = slot[neighbours[i]] - 1;
      if (index >= 0) {
        wanted[index] += wants;
        offered[index] += offers;
      }
    }
  }

  /** Makes every forced swap, or else one free choice. False if some vertex has no partner. */
  private boolean pairRound() {
    budget.spend(2L * Budget.PER_VERTEX * openCount);
    indexOffers();
    boolean forced = false;
    for (int index = 0; index < openCount; index++) {
      if (slot[open[index]] != 0) {
        int entry = table[find(wanted[index])];
        if (entry == 0 || (entry > 0 && !swap(index, entry - 1))) {
          return false;
        }
        forced |= entry > 0;
      }
    }
    return forced || swap(0, -table[find(wanted[0])] - 1);
  }

  private void indexOffers() {
    mask = 4 * Integer.highestOneBit(openCount) - 1;
    if (mask >= table.length) {
      table = new int[mask + 1];
    }
    Arrays.fill(table, 0, mask + 1, 0);
    for (int index = 0; index < openCount; index++) {
      int at = find(offered[index]);
      table[at] = table[at] == 0 ? index + 1 : -Math.abs(table[at]);
    }
  }

  private int find(long offer) {
    int at = (int) offer & mask;
    while (table[at] != 0 && offered[Math.abs(table[at]) - 1] != offer) {
      at = (at + 1) & mask;
    }
    return at;
  }

  private boolean swap(int index, int partner) {
    int u = open[index];
    int v = open[partner];
    if (u == v || slot[v] == 0) {
      return false;
    }
    candidate.map(u, v);
    candidate.map(v, u);
    slot[u] = 0;
    slot[v] = 0;
    return true;
  }

  private void dropSettled() {
    int kept = 0;
    for (int index = 0; index < openCount; index++) {
      if (slot[open[index]] != 0) {
        open[kept] = open[index];
        wanted[kept] = wanted[index];
        offered[kept] = offered[index];
        slot[open[kept]] = ++kept;
      }
    }
    openCount = kept;
  }
}
