package symbreak.algebra;

import java.util.Arrays;

/** Disjoint sets of the ints below a size, united by size with path halving. */
public final class UnionFind {
  /** The parent, or minus the set's size at a root. */
  private final int[] links;

  public UnionFind(int size) {
    links = new int[size];
    Arrays.fill(links, -1);
  }

  public int find(int element) {
    int current = element;
    while (links[current] >= 0) {
      if (links[links[current]] >= 0) {
        links[current] = links[links[current]];
      }
      current = links[current];
    }
    return current;
  }

  /** Returns whether the two were in different sets. */
  public boolean unite(int first, int second) {
    int a = find(first);
    int b = find(second);
    if (a != b) {
      int larger = links[a] <= links[b] ? a : b;
      int smaller = a + b - larger;
      links[larger] += links[smaller];
      links[smaller] = larger;
    }
    return a != b;
  }

  public int sizeOf(int element) {
    return -links[find(element)];
  }
}
