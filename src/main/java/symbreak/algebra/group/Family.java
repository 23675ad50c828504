package symbreak.algebra.group;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Interchangeable things, numbered from 0: the rows or the columns of a matrix, values, or the
 * vertices of a graph whose edges are the points. Swap i exchanges things i and i + 1.
 */
public record Family(List<Permutation> swaps) {
  public Family {
    assert !swaps.isEmpty();
  }

  public int size() {
    return swaps.size() + 1;
  }

  /** The even points that belong to thing 0 alone; none if things have only points in common. */
  public int[] firstRow() {
    Int2IntOpenHashMap movers = new Int2IntOpenHashMap();
    for (Permutation swap : swaps) {
      for (int i = 0; i < swap.supportSize(); i++) {
        movers.addTo(swap.point(i), 1);
      }
    }
    Permutation first = swaps.get(0);
    return IntStream.range(0, first.supportSize())
        .filter(i -> movers.get(first.point(i)) == 1)
        .filter(i -> size() > 2 || first.point(i) < (first.image(i) & ~1))
        .map(first::point)
        .toArray();
  }

  /** The counterparts of a point of the first row, one for each thing. */
  public int[] column(int firstRowPoint) {
    int[] column = new int[size()];
    column[0] = firstRowPoint;
    for (int i = 1; i < column.length; i++) {
      column[i] = swaps.get(i - 1).apply(column[i - 1]);
    }
    return column;
  }

  /** The same things, renumbered so that their best-ranked column ascends in rank. */
  public Family sortedBy(IntUnaryOperator rank) {
    int[] row = firstRow();
    if (row.length == 0 || size() == 2) {
      return this;
    }
    IntArrays.quickSort(row, (a, b) -> Integer.compare(rank.applyAsInt(a), rank.applyAsInt(b)));
    int[] ranks = Arrays.stream(column(row[0])).map(rank).toArray();
    int[] things = new int[size()];
    Arrays.setAll(things, i -> i);
    IntArrays.stableSort(things, (a, b) -> Integer.compare(ranks[a], ranks[b]));

    // withFirst[j] exchanges things 0 and j.
    Permutation[] withFirst = new Permutation[size()];
    withFirst[0] = Permutation.IDENTITY;
    withFirst[1] = swaps.get(0);
    for (int j = 2; j < withFirst.length; j++) {
      withFirst[j] = withFirst[j - 1].conjugatedBy(swaps.get(j - 1));
    }
    List<Permutation> sorted = new ArrayList<>();
    for (int i = 1; i < things.length; i++) {
      int low = Math.min(things[i - 1], things[i]);
      int high = Math.max(things[i - 1], things[i]);
      sorted.add(withFirst[high].conjugatedBy(withFirst[low]));
    }
    return new Family(sorted);
  }

  /**
   * The swaps inside consecutive runs of things. Their product turns each run in one cycle; things
   * after the last whole run stay.
   */
  public List<Permutation> swapsWithin(int runLength) {
    return IntStream.range(0, swaps.size())
        .filter(i -> (i + 1) % runLength != 0 && i < size() - size() % runLength)
        .mapToObj(swaps::get)
        .toList();
  }

  public static List<Permutation> allSwaps(List<Family> families) {
    return families.stream().flatMap(family -> family.swaps.stream()).toList();
  }
}
