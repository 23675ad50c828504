package symbreak.algebra.automorphism;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * A part of a graph that can be searched alone. Its colours are the numbers below {@code
 * cellCount}, and form an equitable partition with no singletons.
 *
 * @param originals by vertex, its number in the whole graph
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Component(ColouredGraph graph, int cellCount, int[] originals) {
  /** Its vertices that have a place in the base, in that order and by their numbers here. */
  int[] among(Int2IntMap base) {
    IntArrayList members = new IntArrayList();
    for (int vertex = 0; vertex < originals.length && !base.isEmpty(); vertex++) {
      if (base.containsKey(originals[vertex])) {
        members.add(vertex);
      }
    }
    members.unstableSort((a, b) -> base.get(originals[a]) - base.get(originals[b]));
    return members.toIntArray();
  }
}
