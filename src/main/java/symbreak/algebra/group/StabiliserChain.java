package symbreak.algebra.group;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import symbreak.algebra.Group;
import symbreak.algebra.Product;
import symbreak.algebra.UnionFind;
import symbreak.logic.term.Allowance;

/**
 * A stabiliser chain along the even points in ascending order, by random Schreier-Sims. A strong
 * generator's level is the first point that it moves. When the budget ends the work early, the
 * orbits are parts of the true ones, so what is said about them still holds.
 */
public final class StabiliserChain {
  private static final long BUDGET = 5_000_000;

  /** An incomplete chain lets a random element through at most half the time. */
  private static final int SIFTS_TO_BE_SURE = 16;

  private final int limit;
  private final Allowance budget = new Allowance(BUDGET);
  private final List<Permutation> strong = new ArrayList<>();
  private final List<Permutation> inverses = new ArrayList<>();

  /** By even point: the strong generators that move it. */
  private final Int2ObjectMap<IntList> movers = new Int2ObjectOpenHashMap<>();

  /** By level: for each point of its orbit, the strong generator that led there. */
  private final Int2ObjectMap<Int2IntMap> trees = new Int2ObjectOpenHashMap<>();

  private @Nullable Summary summary;

  /** Some element fixes every point below {@code base} and maps {@code base} to {@code image}. */
  public record Link(int base, int image) {}

  /** The order of the chain's group, and links from which all others follow by transitivity. */
  public record Summary(Product order, List<Link> links) {}

  /** The chain of these elements, taken as they are. */
  public StabiliserChain(int limit, List<Permutation> likelyStrong) {
    this.limit = limit;
    likelyStrong.forEach(this::add);
  }

  /** The chain of a group, starting from some of its elements, such as adjacent swaps. */
  public StabiliserChain(int limit, List<Permutation> likelyStrong, Group<Permutation> group) {
    this(limit, likelyStrong);
    List<Permutation> generators = group.generators();
    BigInteger order = group.order();
    if (generators.isEmpty() || reaches(order)) {
      return;
    }
    generators.forEach(this::sift);
    if (reaches(order)) {
      return;
    }
    RandomElements elements = new RandomElements(generators, budget);
    for (int streak = 0; streak < SIFTS_TO_BE_SURE && budget.remains(); streak++) {
      if (sift(elements.next())) {
        streak = reaches(order) ? SIFTS_TO_BE_SURE : -1;
      }
    }
  }

  /** The element that a link promises. It takes time linear in all strong generators. */
  public Permutation element(Link link) {
    Stabiliser level =
        new Stabiliser(limit, strong.stream().filter(g -> g.point(0) >= link.base).toList());
    level.orbit(link.base);
    Permutation element = level.elementTo(link.image);
    assert element.point(0) == link.base && element.image(0) == link.image;
    return element;
  }

  public Summary summary() {
    if (summary == null) {
      summary = summarise();
    }
    return summary;
  }

  /** Joins orbits from the deepest level up, linking each point to the deepest base that can. */
  private Summary summarise() {
    List<Permutation> deepestFirst = new ArrayList<>(strong);
    deepestFirst.sort(Comparator.comparingInt(generator -> -generator.point(0)));
    UnionFind orbits = new UnionFind(limit);
    Int2ObjectMap<IntList> unlinked = new Int2ObjectOpenHashMap<>();
    Product order = new Product();
    List<Link> links = new ArrayList<>();
    for (int g = 0; g < deepestFirst.size(); g++) {
      Permutation generator = deepestFirst.get(g);
      for (int i = 0; i < generator.supportSize(); i++) {
        join(orbits, unlinked, generator.point(i), generator.image(i));
        join(orbits, unlinked, generator.point(i) ^ 1, generator.image(i) ^ 1);
      }
      budget.spend(generator.supportSize());
      int base = generator.point(0);
      if (g + 1 == deepestFirst.size() || deepestFirst.get(g + 1).point(0) != base) {
        order.multiply(orbits.sizeOf(base));
        for (int image : unlinked.put(orbits.find(base), IntArrayList.of(base))) {
          if (image != base) {
            links.add(new Link(base, image));
          }
        }
      }
    }
    Collections.reverse(links);
    return new Summary(order, links);
  }

  private static void join(UnionFind orbits, Int2ObjectMap<IntList> unlinked, int a, int b) {
    int rootA = orbits.find(a);
    int rootB = orbits.find(b);
    if (orbits.unite(rootA, rootB)) {
      int root = orbits.find(a);
      int absorbed = rootA + rootB - root;
      IntList points = unlinked.remove(absorbed);
      unlinked
          .computeIfAbsent(root, unused -> IntArrayList.of(root))
          .addAll(points == null ? IntList.of(absorbed) : points);
    }
  }

  private boolean reaches(BigInteger order) {
    return summary().order.reaches(order);
  }

  /** Divides the element by the chain, and keeps what is left. Returns whether anything was. */
  private boolean sift(Permutation element) {
    Permutation rest = element;
    while (!rest.isIdentity()) {
      int base = rest.point(0);
      int image = rest.image(0);
      Int2IntMap tree = trees.get(base);
      if (budget.remains() && (tree == null || !tree.containsKey(image))) {
        tree = plantTree(base);
      }
      if (!budget.remains() || tree == null || !tree.containsKey(image)) {
        add(rest);
        return true;
      }
      while (image != base) {
        Permutation back = inverses.get(tree.get(image));
        rest = rest.then(back);
        image = back.apply(image);
        budget.spend(rest.supportSize() + back.supportSize());
      }
    }
    return false;
  }

  private Int2IntMap plantTree(int base) {
    Int2IntMap tree = new Int2IntOpenHashMap();
    tree.put(base, -1);
    IntList queue = IntArrayList.of(base);
    for (int next = 0; next < queue.size(); next++) {
      int point = queue.getInt(next);
      IntList generators = movers.getOrDefault(point & ~1, IntList.of());
      budget.spend(generators.size());
      for (int g : generators) {
        int image = strong.get(g).apply(point);
        if (strong.get(g).point(0) >= base && !tree.containsKey(image)) {
          tree.put(image, g);
          queue.add(image);
        }
      }
    }
    trees.put(base, tree);
    return tree;
  }

  private void add(Permutation generator) {
    for (int i = 0; i < generator.supportSize(); i++) {
      movers.computeIfAbsent(generator.point(i), unused -> new IntArrayList(4)).add(strong.size());
    }
    summary = null;
    strong.add(generator);
    inverses.add(generator.inverse());
  }
}
