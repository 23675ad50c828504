package symbreak.algebra.automorphism;

import java.util.ArrayList;
import java.util.List;

/**
 * One branch of the search tree, from the equitable partition down to a discrete one, with which
 * all other branches are compared. The vertices that it individualises are a base of the group.
 *
 * <p>The partitions along it need no storage. A cell only ever splits within its range, so its
 * members at any level are that range of {@link #leaf}; and a branch with the same trace has the
 * same ranges.
 */
final class FirstPath {
  /** The state before one individualisation. */
  static final class Level {
    final int cellCount;
    final int cell;
    final int cellStart;
    final int cellSize;
    final int vertex;

    /**
     * The size of the vertex's orbit in the stabiliser of the levels above. Exact once the search
     * has moved above this level, a lower bound until then.
     */
    int orbitSize = 1;

    private Level(Partition partition, int cell) {
      this.cell = cell;
      cellCount = partition.cellCount();
      cellStart = partition.start[cell];
      cellSize = partition.size[cell];
      vertex = partition.elements[cellStart + cellSize - 1];
    }
  }

  final Level[] levels;
  final Trace trace;
  final int[] leaf;
  final int[] leafPosition;
  private final int[] leafCell;
  private final int[] parent;

  /** Refines the partition until it is discrete. */
  FirstPath(Partition partition, Refiner refiner, CellSelector selector) {
    trace = new Trace(partition.elements.length);
    List<Level> steps = new ArrayList<>();
    while (!partition.isDiscrete()) {
      Level level = new Level(partition, selector.next());
      steps.add(level);
      refiner.recordStep(level.vertex, trace);
    }
    levels = steps.toArray(new Level[0]);
    leaf = partition.elements.clone();
    leafPosition = partition.position.clone();
    leafCell = partition.cellOf.clone();
    parent = partition.parent.clone();
  }

  /** The first cell made at or below the level that took the vertex, or else the vertex count. */
  int nextCellOf(int vertex, Level level) {
    int next = leaf.length;
    for (int cell = leafCell[vertex]; cell >= level.cellCount; cell = parent[cell]) {
      next = cell;
    }
    return next;
  }
}
