package symbreak.automorphism;

import java.util.Arrays;

/** The orbits of the generators found so far (union-find), some of them marked as ruled out. */
final class Orbits {
  /** By vertex, its parent, or minus the orbit's size at a root. */
  private final int[] parent;

  /** By root, the last round in which it was ruled out. */
  private final int[] ruledOutIn;

  private int round = 1;

  Orbits(int vertexCount) {
    parent = new int[vertexCount];
    ruledOutIn = new int[vertexCount];
    Arrays.fill(parent, -1);
  }

  int size(int vertex) {
    return -parent[root(vertex)];
  }

  boolean together(int u, int v) {
    return root(u) == root(v);
  }

  void join(int u, int v) {
    int first = root(u);
    int second = root(v);
    if (first != second) {
      int larger = parent[first] <= parent[second] ? first : second;
      int smaller = first + second - larger;
      parent[larger] += parent[smaller];
      parent[smaller] = larger;
      ruledOutIn[larger] = Math.max(ruledOutIn[larger], ruledOutIn[smaller]);
    }
  }

  void ruleOut(int vertex) {
    ruledOutIn[root(vertex)] = round;
  }

  boolean isRuledOut(int vertex) {
    return ruledOutIn[root(vertex)] == round;
  }

  void clearMarks() {
    round++;
  }

  private int root(int vertex) {
    int root = vertex;
    while (parent[root] >= 0) {
      root = parent[root];
    }
    if (root != vertex) {
      parent[vertex] = root;
    }
    return root;
  }
}
