package symbreak.algebra.group;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Lays out the points that families move in reading order: a matrix row by row, a graph's edges as
 * the upper triangle. Under that order, adjacent swaps sort rows completely and give double-lex.
 *
 * <p>The corner point of an orbit belongs to the first things of each family. Every other point is
 * labelled with the things to which the swaps carry those, and the labels are sorted.
 */
public final class Layout {
  /** By even point: the swaps that move it. */
  private final Int2ObjectMap<List<Swap>> movers = new Int2ObjectOpenHashMap<>();

  private record Swap(int family, int position, Permutation permutation) {}

  private record Labelled(int point, IntList things) {}

  private Layout(List<Family> unsorted) {
    // A family that exchanges whole blocks has larger swaps than those inside a block, and leads.
    List<Family> families = new ArrayList<>(unsorted);
    families.sort(Comparator.comparingInt(family -> -family.swaps().get(0).supportSize()));
    for (int f = 0; f < families.size(); f++) {
      List<Permutation> swaps = families.get(f).swaps();
      for (int position = 0; position < swaps.size(); position++) {
        Swap swap = new Swap(f, position, swaps.get(position));
        for (int i = 0; i < swap.permutation.supportSize(); i++) {
          movers.computeIfAbsent(swap.permutation.point(i), unused -> new ArrayList<>()).add(swap);
        }
      }
    }
  }

  /** Each orbit of the families in reading order, with signs that agree with its even corner. */
  public static List<IntList> blocks(int limit, List<Family> families) {
    Layout layout = new Layout(families);
    return Orbits.of(limit, Family.allSwaps(families)).unsigned().stream()
        .map(orbit -> orbit.size() == 1 ? orbit : layout.arrange(orbit))
        .toList();
  }

  private IntList arrange(IntList orbit) {
    int corner = cornerOf(orbit);
    IntList familyOfSlot = new IntArrayList();
    IntList things = new IntArrayList();
    Int2IntMap counts = thingCounts(corner);
    for (int family : counts.keySet().intStream().sorted().toArray()) {
      for (int thing = 0; thing < counts.get(family); thing++) {
        familyOfSlot.add(family);
        things.add(thing);
      }
    }
    List<Labelled> found = new ArrayList<>(List.of(new Labelled(corner, things)));
    IntSet seen = new IntOpenHashSet(IntList.of(corner));
    for (int next = 0; next < found.size(); next++) {
      Labelled from = found.get(next);
      for (Swap swap : movers.get(from.point & ~1)) {
        int point = swap.permutation.apply(from.point);
        if (counts.containsKey(swap.family) && seen.add(point & ~1)) {
          found.add(new Labelled(point, exchanged(from.things, familyOfSlot, swap)));
        }
      }
    }
    found.sort((a, b) -> a.things.compareTo(b.things));
    IntList arranged = IntArrayList.toList(found.stream().mapToInt(Labelled::point));
    orbit.intStream().filter(point -> !seen.contains(point)).forEach(arranged::add);
    return arranged;
  }

  /** By family: how many of its first things the point can belong to. */
  private Int2IntMap thingCounts(int point) {
    Int2IntMap counts = new Int2IntOpenHashMap(4);
    movers.get(point).forEach(swap -> counts.put(swap.family, swap.position + 1));
    return counts;
  }

  /** The first of the points that can belong to the fewest things. */
  private int cornerOf(IntList orbit) {
    int corner = orbit.getInt(0);
    int least = Integer.MAX_VALUE;
    for (int point : orbit) {
      int things = thingCounts(point).values().intStream().sum();
      if (things < least) {
        corner = point;
        least = things;
      }
    }
    return corner;
  }

  private static IntList exchanged(IntList things, IntList familyOfSlot, Swap swap) {
    IntList result = new IntArrayList(things);
    for (int slot = 0; slot < result.size(); slot++) {
      int offset = result.getInt(slot) - swap.position;
      if (familyOfSlot.getInt(slot) == swap.family && (offset == 0 || offset == 1)) {
        result.set(slot, swap.position + 1 - offset);
      }
    }
    return result;
  }
}
