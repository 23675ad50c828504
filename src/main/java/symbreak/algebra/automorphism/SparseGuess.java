package symbreak.algebra.automorphism;

/**
 * The early exit: guesses an automorphism from a node whose trace equals the first path's, without
 * going down to a leaf.
 *
 * <p>Each vertex has a source cell, on the first path, and a target cell, at this node. The guess
 * fixes those for which the two agree. A singleton source cell dictates its vertex's image, chains
 * of such images are closed into cycles, and {@link Pairing} swaps what is left. At a leaf there is
 * nothing to guess: the result is the only map that the leaf allows.
 */
record SparseGuess(
    Partition partition, FirstPath path, Candidate candidate, Pairing pairing, Budget budget) {
  /** With more than one vertex in this many in new cells, it pays to look at all. */
  private static final int DENSE = 8;

  /**
   * Whether the guess, which is left in the candidate, is an automorphism.
   *
   * @param firstNewCell the cell count where this branch left the first path; a vertex whose cells
   *     differ is in a newer cell on one side at least
   */
  boolean succeeds(int firstNewCell) {
    candidate.clear();
    pairing.clear();
    long inNewCells = 0;
    for (int cell = firstNewCell; cell < partition.cellCount(); cell++) {
      inNewCells += partition.size[cell];
    }
    budget.spend(Budget.PER_VERTEX * inNewCells);
    if (inNewCells > path.leaf.length / DENSE) {
      guessInVertexOrder();
    } else {
      guessInNewCells(firstNewCell);
    }
    return pairing.pairAll() && candidate.isAutomorphism();
  }

  /** Pairing and checking then read the graph from front to back, which spares the cache. */
  private void guessInVertexOrder() {
    for (int vertex = 0; vertex < path.leaf.length; vertex++) {
      int source = sourceCell(vertex);
      if (source != partition.cellOf[vertex]) {
        guessImage(vertex, source);
      }
    }
  }

  private void guessInNewCells(int firstNewCell) {
    for (int cell = firstNewCell; cell < partition.cellCount(); cell++) {
      for (int at = partition.start[cell]; at < partition.end(cell); at++) {
        if (partition.cellOf[path.leaf[at]] != cell) {
          guessImage(path.leaf[at], cell);
        }
        int source = sourceCell(partition.elements[at]);
        if (source < firstNewCell) {
          guessImage(partition.elements[at], source);
        }
      }
    }
  }

  private int sourceCell(int vertex) {
    return partition.cellOf[partition.elements[path.leafPosition[vertex]]];
  }

  private void guessImage(int vertex, int source) {
    int target = partition.cellOf[vertex];
    if (partition.size[source] == 1) {
      candidate.map(vertex, partition.elements[partition.start[source]]);
    } else if (partition.size[target] == 1) {
      candidate.map(vertex, startOfChain(vertex));
    } else {
      pairing.add(vertex, source, target);
    }
  }

  /** Follows dictated images backwards to the vertex that is nobody's image yet. */
  private int startOfChain(int end) {
    int vertex = end;
    while (partition.size[partition.cellOf[vertex]] == 1) {
      vertex = path.leaf[partition.position[vertex]];
    }
    return vertex;
  }
}
