package symbreak.algebra.automorphism;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** The vertices with which the caller wants the first path to begin. */
final class Base {
  private final Int2IntMap places = new Int2IntOpenHashMap();

  void add(int vertex) {
    places.put(vertex, places.size());
  }

  /** Those of one component in order, by their numbers there. */
  int[] within(Component component) {
    int[] originals = component.originals();
    IntArrayList members = new IntArrayList();
    for (int vertex = 0; vertex < originals.length && !places.isEmpty(); vertex++) {
      if (places.containsKey(originals[vertex])) {
        members.add(vertex);
      }
    }
    members.unstableSort((a, b) -> places.get(originals[a]) - places.get(originals[b]));
    return members.toIntArray();
  }
}
