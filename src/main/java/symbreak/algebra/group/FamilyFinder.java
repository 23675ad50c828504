package symbreak.algebra.group;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntAVLTreeSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSortedSet;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import symbreak.algebra.Group;
import symbreak.algebra.UnionFind;
import symbreak.logic.term.Allowance;

/**
 * Finds the families of interchangeable things in a group. Seeds are involutions, smallest support
 * first, since the exchange of two things moves less than any product of such exchanges. Every swap
 * is a product of the generators, so a poor choice loses strength and never soundness.
 */
public final class FamilyFinder {
  private static final long BUDGET = 150_000_000;

  /** A random element has a single swap as a power about once in 3 sqrt(rows * columns) tries. */
  private static final int TRIES_PER_ROOT_OF_SIZE = 20;

  private static final long BUDGET_FOR_RANDOM_SEEDS = 4_000_000;

  /** More than the error in a sum of logarithms. */
  private static final double ROUNDING = 1e-3;

  private static final long PRIME = Integer.MAX_VALUE;

  /** A walk is quadratic in the rows, so among more points the twins are listed directly. */
  private static final int MANY_POINTS = 500;

  /** Among more rows a walk would spend the whole budget on a small part of them. */
  private static final int MOST_ROWS = 10_000;

  private final int limit;
  private final Orbits orbits;

  /** The orbits of the generators that exchange two points. */
  private final Orbits twinOrbits;

  /** A longer family would have more elements than the whole group. */
  private final int mostSwaps;

  private final Allowance budget = new Allowance(BUDGET);
  private final Allowance seedBudget = new Allowance(BUDGET_FOR_RANDOM_SEEDS);
  private final List<Factor> factors = new ArrayList<>();

  /** Generators whose points, {@code reach} even ones, no other generator moves. */
  private record Factor(List<Permutation> generators, int reach) {}

  private FamilyFinder(int limit, List<Permutation> generators, BigInteger order) {
    this.limit = limit;
    mostSwaps = largestFamily(order) - 1;
    orbits = Orbits.of(limit, generators);
    twinOrbits =
        Orbits.of(limit, generators.stream().filter(FamilyFinder::exchangesTwoPoints).toList());
    UnionFind connected = new UnionFind(limit);
    for (Permutation generator : generators) {
      for (int i = 1; i < generator.supportSize(); i++) {
        connected.unite(generator.point(0), generator.point(i));
      }
    }
    Int2ObjectMap<List<Permutation>> groups = new Int2ObjectLinkedOpenHashMap<>();
    for (Permutation generator : generators) {
      groups
          .computeIfAbsent(connected.find(generator.point(0)), unused -> new ArrayList<>())
          .add(generator);
    }
    groups.forEach((root, group) -> factors.add(new Factor(group, connected.sizeOf(root))));
  }

  /**
   * The families, each of which joins orbits that those before it left apart. Families that account
   * for the group's order end the search early.
   *
   * @param group permutes the points below {@code limit}
   */
  public static List<Family> find(int limit, Group<Permutation> group) {
    assert group.generators().stream().noneMatch(Permutation::isIdentity);
    FamilyFinder finder = new FamilyFinder(limit, group.generators(), group.order());
    List<Family> first = finder.families(false);
    if (explain(first, group.order())) {
      return first;
    }
    List<Family> second = finder.families(true);
    return finder.budget.remains() ? second : first;
  }

  /**
   * Whether the orders of the families multiply to that of the whole group. They are compared
   * modulo a large prime, which takes linear time; a coincidence would only cost strength.
   */
  public static boolean explain(List<Family> families, BigInteger order) {
    long product = 1;
    for (Family family : families) {
      for (int factor = 2; factor <= family.size(); factor++) {
        product = product * factor % PRIME;
      }
    }
    return order.mod(BigInteger.valueOf(PRIME)).longValue() == product;
  }

  /** The largest n with n! at most the order, by logarithms, since dividing is quadratic. */
  private static int largestFamily(BigInteger order) {
    int dropped = Math.max(0, order.bitLength() - Long.SIZE);
    double rest = Math.log(order.shiftRight(dropped).doubleValue()) + (dropped - 1) * Math.log(2);
    int size = 2;
    while (rest + ROUNDING >= Math.log(size + 1)) {
      rest -= Math.log(++size);
    }
    return size;
  }

  private List<Family> families(boolean withRandomSeeds) {
    List<Family> families = new ArrayList<>();
    Orbits covered = new Orbits(limit);
    for (Factor factor : factors) {
      if (factor.reach > MANY_POINTS) {
        for (Family twins : twins(factor)) {
          twins.swaps().forEach(covered::add);
          families.add(twins);
        }
      }
      if (!budget.remains() || factor.generators.stream().noneMatch(covered::wouldJoin)) {
        continue;
      }
      RandomElements elements = new RandomElements(factor.generators, budget);
      List<Permutation> seeds = new ArrayList<>();
      factor.generators.forEach(generator -> seeds.add(generator.involutionPower()));
      if (withRandomSeeds && factor.generators.size() > 1) {
        addRandomSeeds(factor, elements, seeds);
      }
      seeds.sort(Comparator.comparingInt(Permutation::supportSize));
      // Swaps of one size in one orbit mostly lie in copies of a family: grow one and stop there.
      Map<IntList, Integer> swapsOfCopies = new HashMap<>();
      for (Permutation seed : seeds) {
        if (covered.wouldJoin(seed)) {
          IntList likeness = IntList.of(orbits.unsignedOrbit(seed.point(0)), seed.supportSize());
          boolean hopeless = factor.reach / seed.supportSize() > MOST_ROWS;
          int maxSwaps = hopeless ? 1 : swapsOfCopies.getOrDefault(likeness, mostSwaps);
          Family family = FamilyGrower.grow(seed, maxSwaps, elements, factor.reach, budget);
          swapsOfCopies.putIfAbsent(likeness, family.swaps().size());
          family.swaps().forEach(covered::add);
          families.add(family);
        }
      }
    }
    return families;
  }

  private static boolean exchangesTwoPoints(Permutation swap) {
    return swap.supportSize() == 2 && swap.image(0) == (swap.point(1) ^ (swap.image(1) & 1));
  }

  /** Connected exchanges of two points generate every permutation of them, so no walk is needed. */
  private List<Family> twins(Factor factor) {
    Int2ObjectMap<IntSortedSet> classes = new Int2ObjectLinkedOpenHashMap<>();
    for (Permutation swap : factor.generators) {
      if (exchangesTwoPoints(swap) && !twinOrbits.negates(swap.point(0))) {
        classes
            .computeIfAbsent(twinOrbits.unsignedOrbit(swap.point(0)), unused -> new IntAVLTreeSet())
            .addAll(IntList.of(swap.point(0), swap.point(1)));
      }
    }
    return classes.values().stream().map(points -> inOrder(points.toIntArray())).toList();
  }

  private Family inOrder(int[] twins) {
    List<Permutation> swaps = new ArrayList<>();
    for (int i = 1; i < twins.length; i++) {
      int sum = twins[i - 1] + twins[i];
      int sign = twinOrbits.joins(twins[i - 1], twins[i]) ? 0 : 1;
      swaps.add(Permutation.of(new int[] {twins[i - 1], twins[i]}, point -> (sum - point) ^ sign));
    }
    return new Family(swaps);
  }

  private void addRandomSeeds(Factor factor, RandomElements elements, List<Permutation> seeds) {
    int tries = (int) (TRIES_PER_ROOT_OF_SIZE * Math.sqrt(factor.reach));
    for (int i = 0; i < tries && seedBudget.remains(); i++) {
      seeds.add(elements.next().involutionPower());
      seedBudget.spend(factor.reach);
    }
  }
}
