package symbreak.algebra.automorphism;

import symbreak.algebra.UnionFind;

/** The orbits of the generators found so far, some of them marked as ruled out. */
final class VertexOrbits {
  private final UnionFind orbits;

  /** By root, the last round in which it was ruled out. */
  private final int[] ruledOutIn;

  private int round = 1;

  VertexOrbits(int vertexCount) {
    orbits = new UnionFind(vertexCount);
    ruledOutIn = new int[vertexCount];
  }

  int size(int vertex) {
    return orbits.sizeOf(vertex);
  }

  boolean together(int u, int v) {
    return orbits.find(u) == orbits.find(v);
  }

  void join(int u, int v) {
    int mark = Math.max(ruledOutIn[orbits.find(u)], ruledOutIn[orbits.find(v)]);
    if (orbits.unite(u, v)) {
      ruledOutIn[orbits.find(u)] = mark;
    }
  }

  void ruleOut(int vertex) {
    ruledOutIn[orbits.find(vertex)] = round;
  }

  boolean isRuledOut(int vertex) {
    return ruledOutIn[orbits.find(vertex)] == round;
  }

  void clearMarks() {
    round++;
  }
}
