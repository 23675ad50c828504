package symbreak.algebra.group;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import symbreak.algebra.UnionFind;

/** The orbits of the permutations added so far, on the signed points below a limit. */
public final class Orbits {
  private final int limit;
  private final UnionFind signed;

  public Orbits(int limit) {
    this.limit = limit;
    signed = new UnionFind(limit);
  }

  public static Orbits of(int limit, List<Permutation> generators) {
    Orbits orbits = new Orbits(limit);
    generators.forEach(orbits::add);
    return orbits;
  }

  void add(Permutation permutation) {
    for (int i = 0; i < permutation.supportSize(); i++) {
      signed.unite(permutation.point(i), permutation.image(i));
      signed.unite(permutation.point(i) ^ 1, permutation.image(i) ^ 1);
    }
  }

  /** Whether the point's orbit holds its negation. */
  public boolean negates(int point) {
    return joins(point, point ^ 1);
  }

  boolean joins(int point, int other) {
    return signed.find(point) == signed.find(other);
  }

  /** Whether the permutation would join two orbits, signs aside. */
  public boolean wouldJoin(Permutation permutation) {
    for (int i = 0; i < permutation.supportSize(); i++) {
      if (unsignedOrbit(permutation.point(i)) != unsignedOrbit(permutation.image(i))) {
        return true;
      }
    }
    return false;
  }

  /** The orbits as ascending even points, signs aside; fixed points are orbits too. */
  public List<IntList> unsigned() {
    Int2ObjectMap<IntList> orbits = new Int2ObjectLinkedOpenHashMap<>();
    for (int point = 0; point < limit; point += 2) {
      orbits.computeIfAbsent(unsignedOrbit(point), unused -> new IntArrayList(1)).add(point);
    }
    return List.copyOf(orbits.values());
  }

  int unsignedOrbit(int point) {
    return Math.min(signed.find(point), signed.find(point ^ 1));
  }
}
