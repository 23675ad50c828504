package symbreak.algebra.automorphism;

import java.util.Arrays;

/** A map on the vertices that may be an automorphism. All costs are those of its support. */
final class Candidate {
  private final ColouredGraph graph;
  private final Budget budget;
  private final int[] image;
  private final int[] support;
  private int supportSize;

  /** A vertex is marked when its entry equals {@link #stamp}. */
  private final int[] marks;

  private int stamp;

  /** Starts as the identity. */
  Candidate(ColouredGraph graph, Budget budget) {
    this.graph = graph;
    this.budget = budget;
    image = new int[graph.vertexCount()];
    support = new int[image.length];
    marks = new int[image.length];
    for (int v = 0; v < image.length; v++) {
      image[v] = v;
    }
  }

  void clear() {
    while (supportSize > 0) {
      int vertex = support[--supportSize];
      image[vertex] = vertex;
    }
  }

  /** Maps a vertex that was fixed so far to a different one. */
  void map(int vertex, int to) {
    image[vertex] = to;
    support[supportSize++] = vertex;
  }

  int image(int vertex) {
    return image[vertex];
  }

  int supportSize() {
    return supportSize;
  }

  /** The vertices that it moves, in the order in which they were mapped. */
  int moved(int index) {
    return support[index];
  }

  /**
   * The full test, which relies on no hash: a bijection that keeps colours and edges. Vertices of
   * one colour have one degree here, so if the map only swaps, one end of each swap tells all.
   */
  boolean isAutomorphism() {
    boolean onlySwaps = onlySwaps();
    for (int i = 0; i < supportSize; i++) {
      int vertex = support[i];
      if ((!onlySwaps || vertex < image[vertex]) && !keepsEdgesAt(vertex)) {
        return false;
      }
    }
    return onlySwaps || isBijection();
  }

  private boolean onlySwaps() {
    for (int i = 0; i < supportSize; i++) {
      if (image[image[support[i]]] != support[i]) {
        return false;
      }
    }
    return true;
  }

  private boolean isBijection() {
    clearMarks();
    for (int i = 0; i < supportSize; i++) {
      int to = image[support[i]];
      if (image[to] == to || marks[to] == stamp) {
        return false;
      }
      marks[to] = stamp;
    }
    return true;
  }

  private boolean keepsEdgesAt(int vertex) {
    budget.spend(2 * Budget.PER_VERTEX + graph.degree(vertex));
    clearMarks();
    int[] neighbours = graph.neighbours;
    int[] image = this.image;
    int[] marks = this.marks;
    int stamp = this.stamp;
    int end = graph.offsets[image[vertex] + 1];
    for (int i = graph.offsets[image[vertex]]; i < end; i++) {
      marks[neighbours[i]] = stamp;
    }
    end = graph.offsets[vertex + 1];
    for (int i = graph.offsets[vertex]; i < end; i++) {
      if (marks[image[neighbours[i]]] != stamp) {
        return false;
      }
    }
    return graph.colours[image[vertex]] == graph.colours[vertex];
  }

  private void clearMarks() {
    if (stamp == Integer.MAX_VALUE) {
      Arrays.fill(marks, 0);
      stamp = 0;
    }
    stamp++;
  }
}
