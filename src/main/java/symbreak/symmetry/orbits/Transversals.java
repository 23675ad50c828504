package symbreak.symmetry.orbits;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import symbreak.algebra.UnionFind;
import symbreak.logic.term.Declined;

/**
 * A complete stabiliser chain of a small permutation group, along the points 0, 1, 2 and so on,
 * after Knuth, "Efficient representation of perm groups". Every element is a product of generators.
 * A permutation is the array of its images.
 */
public final class Transversals {
  /** For one level: the group that fixes all lower points. */
  private static final class Level {
    final List<int[]> generators = new ArrayList<>();

    /** By point of the level's orbit: an element that takes the level there, and its inverse. */
    final Int2ObjectMap<int[]> elements = new Int2ObjectLinkedOpenHashMap<>();

    final Int2ObjectMap<int[]> inverses = new Int2ObjectOpenHashMap<>();

    /** Once asked for. */
    int @Nullable [] orbits;
  }

  private final List<Level> levels = new ArrayList<>();

  public Transversals(int points, List<int[]> generators) {
    int[] identity = IntStream.range(0, points).toArray();
    for (int point = 0; point < points; point++) {
      levels.add(new Level());
      levels.get(point).elements.put(point, identity);
      levels.get(point).inverses.put(point, identity);
    }
    generators.forEach(generator -> add(0, generator));
  }

  public BigInteger order() {
    return levels.stream()
        .filter(level -> !level.generators.isEmpty())
        .map(level -> BigInteger.valueOf(level.elements.size()))
        .reduce(BigInteger.ONE, BigInteger::multiply);
  }

  List<int[]> generators() {
    return levels.stream().flatMap(level -> level.generators.stream()).distinct().toList();
  }

  /** By member of the point's orbit, an element that takes the member to the point; else null. */
  int[][] towards(int point) {
    Level orbit = new Level();
    orbit.generators.addAll(generators());
    int[] identity = IntStream.range(0, levels.size()).toArray();
    orbit.elements.put(point, identity);
    orbit.inverses.put(point, identity);
    close(orbit, point);
    return IntStream.range(0, levels.size()).mapToObj(orbit.inverses::get).toArray(int[][]::new);
  }

  /**
   * The elements that fix a point, given what {@link #towards} says of it. Their number is known,
   * so random ones are added until it is reached. The result has no {@link #orbitsAt}.
   */
  Transversals stabiliser(int[][] towards, int point, Random random) {
    BigInteger wanted =
        order().divide(BigInteger.valueOf(Arrays.stream(towards).filter(Objects::nonNull).count()));
    Transversals subgroup = new Transversals(levels.size(), List.of());
    while (subgroup.order().compareTo(wanted) < 0) {
      int[] element = randomElement(random);
      int[] rest = subgroup.sifted(0, compose(element, towards[element[point]]));
      OptionalInt base =
          IntStream.range(0, rest.length).filter(first -> rest[first] != first).findFirst();
      if (base.isPresent()) {
        subgroup.levels.get(base.getAsInt()).generators.add(rest);
        close(subgroup.levels.get(base.getAsInt()), base.getAsInt());
      }
    }
    return subgroup;
  }

  /** One element for each image of the point, among those that fix all lower points. */
  Collection<int[]> at(int point) {
    return levels.get(point).elements.values();
  }

  /** By point, one point of its orbit under the elements that fix all points below a level. */
  int[] orbitsAt(int base) {
    Level level = levels.get(base);
    if (level.orbits == null) {
      UnionFind orbits = new UnionFind(levels.size());
      for (int[] generator : level.generators) {
        for (int point = 0; point < generator.length; point++) {
          orbits.unite(point, generator[point]);
        }
      }
      level.orbits = IntStream.range(0, levels.size()).map(orbits::find).toArray();
    }
    return level.orbits;
  }

  /** {@code first}, then {@code second}. */
  static int[] compose(int[] first, int[] second) {
    int[] product = new int[first.length];
    for (int point = 0; point < product.length; point++) {
      product[point] = second[first[point]];
    }
    return product;
  }

  private void add(int base, int[] generator) {
    assert IntStream.range(0, base).allMatch(point -> generator[point] == point);
    if (contains(base, generator)) {
      return;
    }
    Level level = levels.get(base);
    level.generators.add(generator);
    Deque<int[]> products = new ArrayDeque<>();
    level.elements.values().forEach(element -> products.add(compose(element, generator)));
    while (!products.isEmpty()) {
      Declined.ifInterrupted();
      int[] product = products.remove();
      int[] back = level.inverses.get(product[base]);
      if (back == null) {
        level.elements.put(product[base], product);
        level.inverses.put(product[base], inverse(product));
        level.generators.forEach(next -> products.add(compose(product, next)));
      } else {
        add(base + 1, compose(product, back));
      }
    }
  }

  private boolean contains(int base, int[] element) {
    int[] rest = sifted(base, element);
    return IntStream.range(base, rest.length).allMatch(point -> rest[point] == point);
  }

  /** What is left when the element is divided by the levels from one on, as far as they go. */
  private int[] sifted(int base, int[] element) {
    int[] rest = element;
    for (int point = base; point < rest.length; point++) {
      if (rest[point] != point) {
        int[] back = levels.get(point).inverses.get(rest[point]);
        if (back == null) {
          break;
        }
        rest = compose(rest, back);
      }
    }
    return rest;
  }

  /** Extends a level to the whole orbit of its point under its generators. */
  private static void close(Level level, int point) {
    for (Deque<int[]> pending = new ArrayDeque<>(level.elements.values()); !pending.isEmpty(); ) {
      Declined.ifInterrupted();
      int[] element = pending.remove();
      for (int[] generator : level.generators) {
        if (!level.elements.containsKey(generator[element[point]])) {
          int[] product = compose(element, generator);
          level.elements.put(product[point], product);
          level.inverses.put(product[point], inverse(product));
          pending.add(product);
        }
      }
    }
  }

  /** All are equally likely. */
  private int[] randomElement(Random random) {
    int[] element = IntStream.range(0, levels.size()).toArray();
    for (Level level : levels) {
      if (level.elements.size() > 1) {
        element =
            compose(
                List.copyOf(level.elements.values()).get(random.nextInt(level.elements.size())),
                element);
      }
    }
    return element;
  }

  private static int[] inverse(int[] permutation) {
    int[] inverse = new int[permutation.length];
    for (int point = 0; point < inverse.length; point++) {
      inverse[permutation[point]] = point;
    }
    return inverse;
  }
}
