package symbreak.algebra.automorphism;

import java.util.Arrays;

/** Chooses the cells in which the first path individualises. */
final class CellSelector {
  enum Rule {
    /**
     * The smallest of the newest cells. The path finishes one part of the graph before it starts
     * the next, and takes a matrix row by row and column by column, so generators come out small.
     */
    LOCAL,
    /** The largest of the recent cells. Short paths suit designs and other very regular graphs. */
    LARGEST
  }

  private static final int RECENT_CELLS = 128;

  private final Partition partition;
  private final int[] base;
  private int taken;
  private final Rule rule;
  private final Budget budget;

  /** Holds every cell that is no singleton: its size when it was pushed, then its number. */
  private long[] stack = new long[16];

  private int height;
  private int cellsSeen;

  /** The rule applies after the vertices of {@code base}, which are taken in order. */
  CellSelector(Partition partition, int[] base, Rule rule, Budget budget) {
    this.base = base;
    this.partition = partition;
    this.rule = rule;
    this.budget = budget;
  }

  /**
   * A cell of several vertices, whose last one is to be individualised. The partition must have
   * such a cell, and is only ever refined.
   */
  int next() {
    while (taken < base.length) {
      int vertex = base[taken++];
      int cell = partition.cellOf[vertex];
      if (partition.size[cell] > 1) {
        partition.move(vertex, partition.end(cell) - 1);
        return cell;
      }
    }
    pushNewCells();
    while (partition.size[(int) stack[height - 1]] == 1) {
      height--;
    }
    int best = (int) stack[height - 1];
    if (rule == Rule.LARGEST) {
      budget.spend(RECENT_CELLS);
      for (int i = height - 2; i >= Math.max(0, height - RECENT_CELLS); i--) {
        best = partition.size[(int) stack[i]] > partition.size[best] ? (int) stack[i] : best;
      }
    }
    return best;
  }

  private void pushNewCells() {
    int from = height;
    for (; cellsSeen < partition.cellCount(); cellsSeen++) {
      if (partition.size[cellsSeen] > 1) {
        stack = height < stack.length ? stack : Arrays.copyOf(stack, height + height / 2);
        stack[height++] = (long) -partition.size[cellsSeen] << 32 | cellsSeen;
      }
    }
    if (height - from > 1) {
      Arrays.sort(stack, from, height);
    }
  }
}
