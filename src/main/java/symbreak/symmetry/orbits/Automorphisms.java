package symbreak.symmetry.orbits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Some symmetries of a set, as maps of its members' positions, for a search that chooses one member
 * after another. Where one of them fixes all that are chosen and takes a member to an earlier one,
 * the two choices lead to the same images. Sets of automorphisms are bits, as this is asked at
 * every step.
 */
final class Automorphisms {
  private final List<int[]> maps = new ArrayList<>();
  private int words;

  /** By position: those that fix it, and those that lower it. */
  private long[] fixing = new long[0];

  private long[] lowering = new long[0];

  /** By depth: those that fix the members chosen before it. */
  private long[] active = new long[0];

  /** There is room for two to each member. Any further ones would only prune more. */
  void reset(int members) {
    maps.clear();
    words = members / (Long.SIZE / 2) + 1;
    fixing = new long[members * words];
    lowering = new long[members * words];
    active = new long[(members + 1) * words];
  }

  void add(int[] map) {
    int word = maps.size() / Long.SIZE;
    long bit = 1L << maps.size();
    if (word < words) {
      maps.add(map);
      for (int position = 0; position < map.length; position++) {
        fixing[position * words + word] |= map[position] == position ? bit : 0;
        lowering[position * words + word] |= map[position] < position ? bit : 0;
      }
    }
  }

  /** All of them fix the members before this depth. */
  void activateAll(int depth) {
    Arrays.fill(active, depth * words, (depth + 1) * words, -1);
  }

  void choose(int depth, int position) {
    for (int word = 0; word < words; word++) {
      active[(depth + 1) * words + word] =
          active[depth * words + word] & fixing[position * words + word];
    }
  }

  /** A lower position that is as good a choice at this depth, or else this one. */
  int earlierTwin(int depth, int position) {
    for (int word = 0; word < words; word++) {
      long useful = active[depth * words + word] & lowering[position * words + word];
      if (useful != 0) {
        return maps.get(word * Long.SIZE + Long.numberOfTrailingZeros(useful))[position];
      }
    }
    return position;
  }
}
