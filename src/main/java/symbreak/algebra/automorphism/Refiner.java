package symbreak.algebra.automorphism;

import java.util.Arrays;

/**
 * Colour refinement: splits cells until the partition is equitable, that is, until the vertices of
 * one cell have equally many neighbours in each cell.
 *
 * <p>Each cell serves once as a splitter, in order of creation. The largest piece of a split is no
 * new cell and so does not serve again (Hopcroft's rule), which bounds the work by O(m log n).
 * Positions and numbers of cells never depend on vertex numbers, so partitions that an automorphism
 * maps to each other are refined in step and leave the same trace: one hash for each splitter.
 */
final class Refiner {
  private static final int PER_SPLITTER = 8;

  private final int[] offsets;
  private final int[] neighbours;
  private final Partition partition;
  private final Budget budget;

  /** By vertex, its neighbours in the splitter. Zero between splitters. */
  private final int[] count;

  /** By cell, how many vertices touch the splitter; they gather at its end. Zero in between. */
  private final int[] hits;

  private int[] touchedVertices = new int[16];
  private int[] touchedCells = new int[16];
  private int touchedCellCount;
  private int[] pieceSizes = new int[16];

  Refiner(ColouredGraph graph, Partition partition, Budget budget) {
    this.offsets = graph.offsets;
    this.neighbours = graph.neighbours;
    this.partition = partition;
    this.budget = budget;
    count = new int[graph.vertexCount()];
    hits = new int[graph.vertexCount()];
  }

  /** Refines by the present cells that are marked, and by all that arise. */
  void refineBy(boolean[] marked) {
    for (int cell = 0; isPending(cell); cell++) {
      if (cell >= marked.length || marked[cell]) {
        splitBy(cell);
      }
    }
  }

  /** Individualises a vertex of an equitable partition, and refines. */
  void step(int vertex) {
    partition.individualise(vertex);
    for (int cell = partition.cellCount() - 1; isPending(cell); cell++) {
      splitBy(cell);
    }
  }

  /** Like {@link #step}, and writes the trace. */
  void recordStep(int vertex, Trace trace) {
    partition.individualise(vertex);
    for (int cell = partition.cellCount() - 1; isPending(cell); cell++) {
      int before = partition.cellCount();
      trace.hashes[cell] = splitBy(cell);
      trace.idle[cell] = partition.cellCount() == before;
    }
  }

  /**
   * Like {@link #recordStep}, but stops and returns false at the first departure from the trace.
   *
   * @param hasty skips the idle splitters. An image of the first path ends in the same partition,
   *     but another branch may go unnoticed for longer.
   */
  boolean replayStep(int vertex, Trace trace, boolean hasty) {
    partition.individualise(vertex);
    for (int cell = partition.cellCount() - 1; isPending(cell); cell++) {
      if (!(hasty && trace.idle[cell]) && trace.hashes[cell] != splitBy(cell)) {
        return false;
      }
    }
    return true;
  }

  private boolean isPending(int cell) {
    return cell < partition.cellCount() && !partition.isDiscrete();
  }

  /** Splits every cell by neighbour counts in the splitter. Returns a hash of those counts. */
  private long splitBy(int splitter) {
    touchedCellCount = 0;
    boolean single = partition.size[splitter] == 1;
    long hash =
        single
            ? gatherNeighbours(partition.elements[partition.start[splitter]])
            : gatherCounted(countNeighbours(splitter));
    if (touchedCellCount > 1) {
      Arrays.sort(touchedCells, 0, touchedCellCount);
    }
    for (int i = 0; i < touchedCellCount; i++) {
      int cell = touchedCells[i];
      int touched = hits[cell];
      hits[cell] = 0;
      if (single) {
        splitInTwo(cell, touched);
      } else {
        splitByCount(cell, touched);
      }
    }
    return hash;
  }

  private long gatherNeighbours(int vertex) {
    int from = offsets[vertex];
    int to = offsets[vertex + 1];
    budget.spend(PER_SPLITTER + (long) Budget.PER_VERTEX * (to - from));
    long hash = 0;
    for (int i = from; i < to; i++) {
      int cell = partition.cellOf[neighbours[i]];
      hash += Hashing.of(cell, 1);
      if (partition.size[cell] > 1) {
        gather(neighbours[i], cell);
      }
    }
    return hash;
  }

  /** Fills {@link #count} and {@link #touchedVertices}, and returns how many there are. */
  private int countNeighbours(int splitter) {
    int touched = 0;
    long edges = 0;
    int end = partition.end(splitter);
    for (int at = partition.start[splitter]; at < end; at++) {
      int from = offsets[partition.elements[at]];
      int to = offsets[partition.elements[at] + 1];
      edges += to - from;
      if (touched + to - from > touchedVertices.length) {
        touchedVertices = Arrays.copyOf(touchedVertices, (touched + to - from) * 3 / 2);
      }
      for (int i = from; i < to; i++) {
        if (count[neighbours[i]]++ == 0) {
          touchedVertices[touched++] = neighbours[i];
        }
      }
    }
    budget.spend(
        PER_SPLITTER + edges + (long) Budget.PER_VERTEX * (touched + partition.size[splitter]));
    return touched;
  }

  private long gatherCounted(int touched) {
    long hash = 0;
    for (int i = 0; i < touched; i++) {
      int vertex = touchedVertices[i];
      int cell = partition.cellOf[vertex];
      hash += Hashing.of(cell, count[vertex]);
      if (partition.size[cell] > 1) {
        gather(vertex, cell);
      } else {
        count[vertex] = 0;
      }
    }
    return hash;
  }

  private void gather(int vertex, int cell) {
    int touched = ++hits[cell];
    if (touched == 1) {
      if (touchedCellCount == touchedCells.length) {
        touchedCells = Arrays.copyOf(touchedCells, 2 * touchedCellCount);
      }
      touchedCells[touchedCellCount++] = cell;
    }
    partition.move(vertex, partition.end(cell) - touched);
  }

  private void splitInTwo(int cell, int touched) {
    int untouched = partition.size[cell] - touched;
    if (touched <= untouched) {
      partition.splitOffBack(cell, touched);
    } else if (untouched > 0) {
      partition.splitOffFront(cell, untouched);
    }
  }

  private void splitByCount(int cell, int touched) {
    int end = partition.end(cell);
    int least = Integer.MAX_VALUE;
    int most = 0;
    for (int at = end - touched; at < end; at++) {
      least = Math.min(least, count[partition.elements[at]]);
      most = Math.max(most, count[partition.elements[at]]);
    }
    if (least == most) {
      for (int at = end - touched; at < end; at++) {
        count[partition.elements[at]] = 0;
      }
      splitInTwo(cell, touched);
    } else {
      sortByCount(cell, touched, most);
      splitIntoPieces(cell, most);
    }
  }

  /** A counting sort, paid for by the edges counted. Leaves the pieces in {@link #pieceSizes}. */
  private void sortByCount(int cell, int touched, int most) {
    if (most >= pieceSizes.length) {
      pieceSizes = new int[2 * most];
    }
    int[] next = pieceSizes;
    Arrays.fill(next, 0, most + 1, 0);
    System.arraycopy(
        partition.elements, partition.end(cell) - touched, touchedVertices, 0, touched);
    for (int i = 0; i < touched; i++) {
      next[count[touchedVertices[i]]]++;
    }
    int at = partition.end(cell) - touched;
    for (int key = 0; key <= most; key++) {
      int length = next[key];
      next[key] = at;
      at += length;
    }
    for (int i = 0; i < touched; i++) {
      int vertex = touchedVertices[i];
      partition.place(vertex, next[count[vertex]]++);
      count[vertex] = 0;
    }
    for (int key = most; key >= 0; key--) {
      pieceSizes[key] = next[key] - (key > 0 ? next[key - 1] : partition.start[cell]);
    }
  }

  private void splitIntoPieces(int cell, int most) {
    int largest = 0;
    for (int key = 1; key <= most; key++) {
      largest = pieceSizes[key] > pieceSizes[largest] ? key : largest;
    }
    for (int key = 0; key < largest; key++) {
      if (pieceSizes[key] > 0) {
        partition.splitOffFront(cell, pieceSizes[key]);
      }
    }
    for (int key = most; key > largest; key--) {
      if (pieceSizes[key] > 0) {
        partition.splitOffBack(cell, pieceSizes[key]);
      }
    }
  }
}
