package symbreak.algebra.automorphism;

/**
 * An ordered partition of the vertices into cells, whose splits can be undone.
 *
 * <p>Each cell is a range of {@link #elements}. Cells are numbered in order of creation, so the
 * cell count names a state to return to. When a cell splits, its largest piece keeps the number;
 * hence a vertex changes number at most log n times. The arrays are open to the package because the
 * inner loops of the search live on them.
 */
final class Partition {
  final int[] elements;
  final int[] position;
  final int[] cellOf;
  final int[] start;
  final int[] size;

  /** By cell, the one from which it was split off. */
  final int[] parent;

  private int cellCount;

  /** Takes over {@code cellOf}, which must use every number below {@code cellCount}. */
  Partition(int[] cellOf, int cellCount) {
    int n = cellOf.length;
    this.cellOf = cellOf;
    this.cellCount = cellCount;
    elements = new int[n];
    position = new int[n];
    start = new int[n];
    size = new int[n];
    parent = new int[n];
    for (int cell : cellOf) {
      size[cell]++;
    }
    int end = 0;
    for (int cell = 0; cell < cellCount; cell++) {
      end += size[cell];
      start[cell] = end;
    }
    for (int v = n - 1; v >= 0; v--) {
      place(v, --start[cellOf[v]]);
    }
  }

  int cellCount() {
    return cellCount;
  }

  boolean isDiscrete() {
    return cellCount == elements.length;
  }

  int end(int cell) {
    return start[cell] + size[cell];
  }

  void place(int vertex, int at) {
    elements[at] = vertex;
    position[vertex] = at;
  }

  /** Exchanges the vertex with the one at another position of its cell. */
  void move(int vertex, int to) {
    place(elements[to], position[vertex]);
    place(vertex, to);
  }

  /** Gives the vertex a new cell of its own, at the end of its old one. */
  void individualise(int vertex) {
    int cell = cellOf[vertex];
    move(vertex, end(cell) - 1);
    splitOffBack(cell, 1);
  }

  void splitOffFront(int cell, int length) {
    addCell(cell, start[cell], length);
    start[cell] += length;
  }

  void splitOffBack(int cell, int length) {
    addCell(cell, end(cell) - length, length);
  }

  private void addCell(int from, int first, int length) {
    int cell = cellCount++;
    parent[cell] = from;
    start[cell] = first;
    size[cell] = length;
    size[from] -= length;
    label(first, length, cell);
  }

  /** Merges cells back until that many are left. The order inside a cell is not restored. */
  void undoTo(int earlierCellCount) {
    while (cellCount > earlierCellCount) {
      int cell = --cellCount;
      int into = parent[cell];
      label(start[cell], size[cell], into);
      start[into] = Math.min(start[into], start[cell]);
      size[into] += size[cell];
    }
  }

  private void label(int first, int length, int cell) {
    for (int at = first; at < first + length; at++) {
      cellOf[elements[at]] = cell;
    }
  }
}
