package symbreak.algebra.automorphism;

/**
 * Computes the coarsest equitable partition that respects the colours. For a nearly rigid graph
 * that is most of the search.
 *
 * <p>A few rounds of hashing each vertex's neighbourhood do the bulk, at a fraction of the cost of
 * moving vertices between cells. Automorphisms keep those hashes, so they may split cells; and a
 * collision only leaves more for the exact refinement that follows.
 */
final class RootPartition {
  private static final int HASH_ROUNDS = 4;

  private RootPartition() {}

  static Partition of(ColouredGraph graph, Budget budget) {
    Partition partition = partitionBy(neighbourhoodHashes(graph, budget), graph, budget);
    new Refiner(graph, partition, budget).refineBy(usefulSplitters(graph, partition, budget));
    return partition;
  }

  private static int[] neighbourhoodHashes(ColouredGraph graph, Budget budget) {
    int[] hashes = new int[graph.vertexCount()];
    int[] next = new int[hashes.length];
    for (int v = 0; v < hashes.length; v++) {
      hashes[v] = (int) Hashing.of(graph.colours[v], graph.degree(v));
    }
    for (int round = 0; round < HASH_ROUNDS; round++) {
      budget.spend(hashes.length + (long) graph.edgeCount());
      hashRound(graph, hashes, next);
      int[] spare = hashes;
      hashes = next;
      next = spare;
    }
    return hashes;
  }

  private static void hashRound(ColouredGraph graph, int[] hashes, int[] next) {
    int[] offsets = graph.offsets;
    int[] neighbours = graph.neighbours;
    for (int v = 0; v < hashes.length; v++) {
      int sum = 0;
      for (int i = offsets[v]; i < offsets[v + 1]; i++) {
        sum += hashes[neighbours[i]];
      }
      next[v] = (int) Hashing.of(sum, hashes[v] >>> 1);
    }
  }

  /** One cell for each combination of hash, colour and loop. */
  private static Partition partitionBy(int[] hashes, ColouredGraph graph, Budget budget) {
    int[] cellOf = new int[hashes.length];
    int cellCount = 0;
    // Open addressing; an entry is one more than the first vertex of a cell.
    int[] table = new int[hashes.length + hashes.length / 2 + 1];
    for (int v = 0; v < hashes.length; v++) {
      budget.spend(Budget.PER_VERTEX);
      int at = (int) ((Integer.toUnsignedLong(hashes[v]) * table.length) >>> 32);
      while (table[at] != 0 && !areAlike(table[at] - 1, v, hashes, graph)) {
        at = at + 1 < table.length ? at + 1 : 0;
      }
      if (table[at] == 0) {
        table[at] = v + 1;
        cellOf[v] = cellCount++;
      } else {
        cellOf[v] = cellOf[table[at] - 1];
      }
    }
    return new Partition(cellOf, cellCount);
  }

  private static boolean areAlike(int u, int v, int[] hashes, ColouredGraph graph) {
    return hashes[u] == hashes[v]
        && graph.colours[u] == graph.colours[v]
        && graph.loops.get(u) == graph.loops.get(v);
  }

  /** By cell, false if it has only singletons for neighbours, and so can split nothing. */
  private static boolean[] usefulSplitters(
      ColouredGraph graph, Partition partition, Budget budget) {
    boolean[] useful = new boolean[partition.cellCount()];
    for (int v = 0; v < graph.vertexCount(); v++) {
      if (partition.size[partition.cellOf[v]] > 1) {
        budget.spend(1 + graph.degree(v) / 2);
        for (int i = graph.offsets[v]; i < graph.offsets[v + 1]; i++) {
          useful[partition.cellOf[graph.neighbours[i]]] = true;
        }
      }
    }
    return useful;
  }
}
