package symbreak.algebra.group;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The generators that fix all points given to {@link #fix}, and their orbits. If the generators are
 * strong for those points, that is the whole pointwise stabiliser; otherwise a subgroup of it.
 */
public final class Stabiliser {
  private final List<Permutation> generators;
  private final boolean[] dropped;

  /**
   * Even point p is moved by {@code movers[starts[p / 2]..starts[p / 2 + 1])}, to the same range of
   * {@link #images}.
   */
  private final int[] starts;

  private final int[] movers;
  private final int[] images;

  /**
   * The last orbit, and by point the edge of its tree: where it was reached from, and by which
   * generator.
   */
  private final IntList orbit = new IntArrayList();

  private final int[] parent;
  private final int[] via;
  private final Int2ObjectMap<Permutation> elements = new Int2ObjectOpenHashMap<>();

  private @Nullable Orbits firstOrbits;

  /** The generators permute the points below {@code limit}. */
  public Stabiliser(int limit, List<Permutation> generators) {
    this.generators = generators;
    dropped = new boolean[generators.size()];
    starts = new int[limit / 2 + 1];
    for (Permutation generator : generators) {
      for (int i = 0; i < generator.supportSize(); i++) {
        starts[generator.point(i) / 2]++;
      }
    }
    for (int i = 1; i < starts.length; i++) {
      starts[i] += starts[i - 1];
    }
    movers = new int[starts[limit / 2]];
    images = new int[movers.length];
    for (int g = 0; g < generators.size(); g++) {
      Permutation generator = generators.get(g);
      for (int i = 0; i < generator.supportSize(); i++) {
        int at = --starts[generator.point(i) / 2];
        movers[at] = g;
        images[at] = generator.image(i);
      }
    }
    parent = new int[limit];
    via = new int[limit];
    Arrays.fill(parent, -1);
  }

  public void fix(int point) {
    for (int at = starts[point / 2]; at < starts[point / 2 + 1]; at++) {
      dropped[movers[at]] = true;
    }
  }

  /**
   * The even points that move now, and will stay once this point is fixed: the rest of its row.
   * They come in the order of their orbits under all generators, which is the same for every row.
   */
  public IntList companions(int point) {
    IntSet movingIt = new IntOpenHashSet();
    IntSet candidates = new IntLinkedOpenHashSet();
    for (int g : liveMovers(point).toArray()) {
      movingIt.add(g);
      for (int i = 0; i < generators.get(g).supportSize(); i++) {
        candidates.add(generators.get(g).point(i));
      }
    }
    IntList companions = new IntArrayList(candidates);
    companions.removeIf(candidate -> !liveMovers(candidate).allMatch(movingIt::contains));
    if (firstOrbits == null) {
      firstOrbits = Orbits.of(parent.length, generators);
    }
    Orbits first = firstOrbits;
    companions.sort((a, b) -> first.unsignedOrbit(a) - first.unsignedOrbit(b));
    return companions;
  }

  private IntStream liveMovers(int point) {
    return Arrays.stream(movers, starts[point / 2], starts[point / 2 + 1]).filter(g -> !dropped[g]);
  }

  /**
   * The orbit, which starts with the point. It holds until the next call, as do the next two
   * methods.
   */
  public IntList orbit(int root) {
    for (int i = 0; i < orbit.size(); i++) {
      parent[orbit.getInt(i)] = -1;
    }
    orbit.clear();
    elements.clear();
    orbit.add(root);
    parent[root] = root;
    for (int next = 0; next < orbit.size(); next++) {
      visit(orbit.getInt(next));
    }
    return orbit;
  }

  public boolean isInOrbit(int point) {
    return parent[point] >= 0;
  }

  /**
   * An element that takes the orbit's first point to this other one. Where it can, it conjugates
   * instead of multiplying: that turns a swap of two rows into another, and keeps it sparse.
   */
  public Permutation elementTo(int point) {
    int root = orbit.getInt(0);
    assert point != root && isInOrbit(point);
    IntArrayList path = new IntArrayList();
    for (int at = point; at != root && !elements.containsKey(at); at = parent[at]) {
      path.add(at);
    }
    while (!path.isEmpty()) {
      int at = path.popInt();
      Permutation step = generators.get(via[at]);
      Permutation before = elements.getOrDefault(parent[at], Permutation.IDENTITY);
      elements.put(at, step.apply(root) == root ? before.conjugatedBy(step) : before.then(step));
    }
    return elements.get(point);
  }

  private void visit(int point) {
    for (int at = starts[point / 2]; at < starts[point / 2 + 1]; at++) {
      int image = images[at] ^ (point & 1);
      if (parent[image] < 0 && !dropped[movers[at]]) {
        parent[image] = point;
        via[image] = movers[at];
        orbit.add(image);
      }
    }
  }
}
