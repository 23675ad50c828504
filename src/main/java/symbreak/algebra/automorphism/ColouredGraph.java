package symbreak.algebra.automorphism;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;

/** An immutable undirected graph with coloured vertices, numbered from 0. */
public final class ColouredGraph {
  final int[] colours;

  /** The neighbours of v are {@code neighbours[offsets[v]..offsets[v + 1])}, each once, never v. */
  final int[] offsets;

  final int[] neighbours;

  /** The vertices with an edge to themselves. The search takes that as a part of their colour. */
  final BitSet loops;

  ColouredGraph(int[] colours, int[] offsets, int[] neighbours, BitSet loops) {
    this.colours = colours;
    this.offsets = offsets;
    this.neighbours = neighbours;
    this.loops = loops;
  }

  /**
   * Takes over the arrays, which are as the fields describe them and list each edge at both ends.
   * That spares the time and memory of a {@link Builder}.
   */
  public static ColouredGraph ofAdjacency(int[] colours, int[] offsets, int[] neighbours) {
    return new ColouredGraph(colours, offsets, neighbours, new BitSet());
  }

  public int vertexCount() {
    return colours.length;
  }

  /** The number of distinct edges. */
  public int edgeCount() {
    return offsets[colours.length] / 2 + loops.cardinality();
  }

  int degree(int vertex) {
    return offsets[vertex + 1] - offsets[vertex];
  }

  /** Collects vertices and edges. An edge may be added more than once. */
  public static final class Builder {
    private int[] colours = new int[16];
    private int vertexCount;
    private int[] ends = new int[16];
    private int endCount;
    private final BitSet loops = new BitSet();

    /** Adds a vertex of any non-negative colour and returns its number. */
    public int addVertex(int colour) {
      if (colour < 0) {
        throw new IllegalArgumentException("negative colour " + colour);
      }
      if (vertexCount == colours.length) {
        colours = grown(colours);
      }
      colours[vertexCount] = colour;
      return vertexCount++;
    }

    public void addEdge(int u, int v) {
      Objects.checkIndex(u, vertexCount);
      Objects.checkIndex(v, vertexCount);
      if (u == v) {
        loops.set(u);
        return;
      }
      if (endCount + 2 > ends.length) {
        ends = grown(ends);
      }
      ends[endCount++] = u;
      ends[endCount++] = v;
    }

    public int vertexCount() {
      return vertexCount;
    }

    void recolour(int vertex, int colour) {
      colours[vertex] = colour;
    }

    public ColouredGraph build() {
      int[] offsets = new int[vertexCount + 1];
      for (int i = 0; i < endCount; i++) {
        offsets[ends[i]]++;
      }
      for (int v = 0; v < vertexCount; v++) {
        offsets[v + 1] += offsets[v];
      }
      int[] neighbours = new int[endCount];
      for (int i = endCount - 1; i >= 0; i--) {
        neighbours[--offsets[ends[i]]] = ends[i ^ 1];
      }
      removeDuplicates(offsets, neighbours);
      return new ColouredGraph(
          Arrays.copyOf(colours, vertexCount), offsets, neighbours, (BitSet) loops.clone());
    }

    private void removeDuplicates(int[] offsets, int[] neighbours) {
      int[] lastSeenFrom = new int[vertexCount];
      Arrays.fill(lastSeenFrom, -1);
      int kept = 0;
      for (int v = 0; v < vertexCount; v++) {
        int from = offsets[v];
        offsets[v] = kept;
        for (int i = from; i < offsets[v + 1]; i++) {
          if (lastSeenFrom[neighbours[i]] != v) {
            lastSeenFrom[neighbours[i]] = v;
            neighbours[kept++] = neighbours[i];
          }
        }
      }
      offsets[vertexCount] = kept;
    }

    private static int[] grown(int[] array) {
      return Arrays.copyOf(array, Math.addExact(array.length, array.length / 2));
    }
  }
}
