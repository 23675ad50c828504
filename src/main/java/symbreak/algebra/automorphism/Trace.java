package symbreak.algebra.automorphism;

/** What each cell did as a splitter on the first path, by the cell's number. */
final class Trace {
  /** Of its neighbour counts in all cells. */
  final long[] hashes;

  /** Whether it split no cell. Most splitters only confirm what earlier ones have found. */
  final boolean[] idle;

  Trace(int vertexCount) {
    hashes = new long[vertexCount];
    idle = new boolean[vertexCount];
  }
}
