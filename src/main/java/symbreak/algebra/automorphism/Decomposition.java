package symbreak.algebra.automorphism;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Cuts a graph into components whose groups multiply to the graph's group.
 *
 * <p>Automorphisms keep the cells of the coarsest equitable partition. If two cells have all
 * possible edges between them, any permutation that keeps the cells keeps those edges, so they can
 * go. That removes every edge at a singleton cell, and the singleton with them. Cells that are then
 * no longer connected can be permuted independently.
 */
final class Decomposition {
  private static final BitSet NO_LOOPS = new BitSet();

  private final ColouredGraph graph;
  private final Budget budget;

  /** By vertex, its cell, or -1 if it is unique. Cells are renumbered without the singletons. */
  private final int[] cellOf;

  /** Cell c is {@code members[cellStart[c]..cellStart[c + 1])}, ascending. */
  private final int[] members;

  private final int[] cellStart;

  /** By vertex, its number in its component. */
  private final int[] localNumber;

  /** By cell, the edges that it keeps from one vertex of the cell last given to {@link #link}. */
  private final int[] links;

  private int linkedCell = -1;

  /** Component k has the cells {@code cells[componentStart[k]..componentStart[k + 1])}. */
  private final int[] cells;

  private final int[] componentStart;

  /** For each component, its vertex count and then its number; ascending. */
  private final long[] bySize;

  /** Takes over the arrays of the partition, which must be equitable. */
  Decomposition(ColouredGraph graph, Partition partition, Budget budget) {
    this.graph = graph;
    this.budget = budget;
    cellOf = partition.cellOf;
    localNumber = partition.position;
    members = partition.elements;
    cellStart = dropSingletons(partition);
    int cellCount = cellStart.length - 1;
    links = new int[cellCount];
    cells = new int[cellCount];
    componentStart = new int[cellCount + 1];
    bySize = findComponents();
  }

  int componentCount() {
    return bySize.length;
  }

  private int[] dropSingletons(Partition partition) {
    int[] renumbered = partition.start;
    int kept = 0;
    for (int cell = 0; cell < partition.cellCount(); cell++) {
      renumbered[cell] = partition.size[cell] > 1 ? kept++ : -1;
    }
    int[] starts = new int[kept + 1];
    int end = 0;
    for (int cell = 0; cell < partition.cellCount(); cell++) {
      if (renumbered[cell] >= 0) {
        end += partition.size[cell];
        starts[renumbered[cell]] = end;
      }
    }
    starts[kept] = end;
    for (int v = cellOf.length - 1; v >= 0; v--) {
      cellOf[v] = renumbered[cellOf[v]];
      if (cellOf[v] >= 0) {
        members[--starts[cellOf[v]]] = v;
      }
    }
    return starts;
  }

  private long[] findComponents() {
    long[] found = new long[cells.length];
    boolean[] seen = new boolean[cells.length];
    int count = 0;
    int tail = 0;
    for (int root = 0; root < cells.length; root++) {
      if (seen[root]) {
        continue;
      }
      seen[root] = true;
      cells[tail++] = root;
      int vertices = 0;
      for (int head = componentStart[count]; head < tail; head++) {
        int cell = cells[head];
        for (int at = cellStart[cell]; at < cellStart[cell + 1]; at++) {
          localNumber[members[at]] = vertices++;
        }
        link(cell);
        int sample = members[cellStart[cell]];
        for (int i = graph.offsets[sample]; i < graph.offsets[sample + 1]; i++) {
          int other = cellOf[graph.neighbours[i]];
          if (isLinked(other) && !seen[other]) {
            seen[other] = true;
            cells[tail++] = other;
          }
        }
      }
      found[count] = (long) vertices << 32 | count;
      componentStart[++count] = tail;
    }
    Arrays.sort(found, 0, count);
    return Arrays.copyOf(found, count);
  }

  /** Prepares {@link #isLinked} for a cell. One vertex speaks for all, by equitability. */
  private void link(int cell) {
    if (linkedCell >= 0) {
      addLinks(linkedCell, -1);
    }
    addLinks(cell, 1);
    linkedCell = cell;
  }

  private void addLinks(int cell, int amount) {
    int sample = members[cellStart[cell]];
    budget.spend(Budget.PER_VERTEX + graph.degree(sample));
    for (int i = graph.offsets[sample]; i < graph.offsets[sample + 1]; i++) {
      int other = cellOf[graph.neighbours[i]];
      if (other >= 0) {
        links[other] += amount;
      }
    }
  }

  /** Whether the edges from the prepared cell to a neighbouring one stay. */
  private boolean isLinked(int other) {
    return other >= 0 && links[other] < size(other) - (other == linkedCell ? 1 : 0);
  }

  private int size(int cell) {
    return cellStart[cell + 1] - cellStart[cell];
  }

  /** Builds a component. Small ones come first, so that a hard one cannot starve them. */
  Component component(int rank) {
    int vertexCount = (int) (bySize[rank] >> 32);
    int first = componentStart[(int) bySize[rank]];
    int cellCount = componentStart[(int) bySize[rank] + 1] - first;
    int mostEnds = 0;
    for (int colour = 0; colour < cellCount; colour++) {
      int cell = cells[first + colour];
      mostEnds += size(cell) * graph.degree(members[cellStart[cell]]);
    }
    int[] originals = new int[vertexCount];
    int[] colours = new int[vertexCount];
    int[] offsets = new int[vertexCount + 1];
    int[] neighbours = new int[mostEnds];
    int local = 0;
    for (int colour = 0; colour < cellCount; colour++) {
      int cell = cells[first + colour];
      link(cell);
      boolean all = keepsAllEdges(cell);
      for (int at = cellStart[cell]; at < cellStart[cell + 1]; at++, local++) {
        originals[local] = members[at];
        colours[local] = colour;
        offsets[local + 1] = copyEdges(members[at], all, neighbours, offsets[local]);
      }
    }
    return new Component(
        new ColouredGraph(colours, offsets, neighbours, NO_LOOPS), cellCount, originals);
  }

  /** Whether the cell, which must be the prepared one, keeps all its edges. */
  private boolean keepsAllEdges(int cell) {
    int sample = members[cellStart[cell]];
    for (int i = graph.offsets[sample]; i < graph.offsets[sample + 1]; i++) {
      if (!isLinked(cellOf[graph.neighbours[i]])) {
        return false;
      }
    }
    return true;
  }

  private int copyEdges(int vertex, boolean all, int[] into, int from) {
    budget.spend(Budget.PER_VERTEX + graph.degree(vertex));
    int[] neighbours = graph.neighbours;
    int end = from;
    for (int i = graph.offsets[vertex], last = graph.offsets[vertex + 1]; i < last; i++) {
      if (all || isLinked(cellOf[neighbours[i]])) {
        into[end++] = localNumber[neighbours[i]];
      }
    }
    return end;
  }
}
