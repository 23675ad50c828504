package symbreak.symmetry.orbits;

import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import symbreak.algebra.UnionFind;
import symbreak.logic.term.Declined;

/**
 * A set of points that grows in ascending order, and the test of whether any element of a group
 * maps it to a set that comes earlier in dictionary order. More points only bring a set forward, so
 * one that fails cannot be mended by later points.
 *
 * <p>The test follows Linton, "Finding the smallest image of a set". It maps some member to the
 * first member, then with the stabiliser of that one some other to the second, and so on. Unlike
 * {@link Leaders} it never branches on a point outside the set, but it needs a new stabiliser for
 * each member.
 */
final class LeastSet {
  static final int MOST_POINTS = 1 << 15;

  /** A set that may still grow is given the benefit of the doubt after so many images. */
  private static final int IMAGES_OF_OPEN_SET = 20_000;

  /** An entry of an image has the member's position in its high half, and its point in the low. */
  private static final int SHIFT = 16;

  private static final int POINT = (1 << SHIFT) - 1;

  private enum Image {
    EARLIER,
    EQUAL,
    LATER
  }

  /** The elements that fix some first members. */
  private static final class Level {
    final Transversals group;
    final BigInteger order;
    final boolean isTrivial;

    /** By point, the least of its orbit. */
    final int[] least;

    Level(Transversals group, int points) {
      this.group = group;
      order = group.order();
      isTrivial = order.equals(BigInteger.ONE);
      UnionFind orbits = new UnionFind(points);
      group
          .generators()
          .forEach(
              generator ->
                  IntStream.range(0, points)
                      .forEach(point -> orbits.unite(point, generator[point])));
      least = new int[points];
      for (int point = points - 1; point >= 0; point--) {
        least[orbits.find(point)] = point;
      }
      int[] byRoot = least.clone();
      Arrays.setAll(least, point -> byRoot[orbits.find(point)]);
    }
  }

  private final int points;
  private final Random random = new Random(1);

  /**
   * The first {@link #size} are in order with none missing. During a test, the later ones follow.
   */
  private final int[] members;

  private int size;
  private int known;

  /** By number of members fixed; null until needed. */
  private final @Nullable Level[] levels;

  /**
   * By position of a member: what {@link Transversals#towards} says of it, and the size of that
   * orbit.
   */
  private final int[][][] towards;

  private final int[] orbitSizes;

  private final int[][] images;

  /** By point: its position among the members, if it has that member. */
  private final int[] positions;

  private final int[] chosen;

  private final Automorphisms automorphisms = new Automorphisms();

  /** By number of first members: how many elements keep them as a set, if a test has told. */
  private final @Nullable BigInteger[] stabiliserOrders;

  private int frontier;
  private long imagesLeft;

  LeastSet(Transversals group, int points) {
    this.points = points;
    members = new int[points];
    positions = new int[points];
    chosen = new int[points];
    towards = new int[points][0][];
    orbitSizes = new int[points];
    levels = new Level[points + 1];
    images = new int[points + 1][0];
    stabiliserOrders = new BigInteger[points + 1];
    stabiliserOrders[0] = group.order();
    levels[0] = new Level(group, points);
  }

  int size() {
    return size;
  }

  int member(int position) {
    return members[position];
  }

  /** The least point to which an element that fixes all members takes this one. */
  int leastLike(int point) {
    return level(size).least[point];
  }

  boolean hasSymmetryLeft() {
    return !level(size).isTrivial;
  }

  /** The point is greater than all members, and all points between are outside the set. */
  void add(int point) {
    Level level = level(size);
    orbitSizes[size] = 1;
    if (!level.isTrivial) {
      towards[size] = level.group.towards(point);
      orbitSizes[size] = (int) Arrays.stream(towards[size]).filter(Objects::nonNull).count();
    }
    levels[size + 1] = orbitSizes[size] == 1 ? level : null;
    members[size++] = point;
    stabiliserOrders[size] = null;
  }

  void truncate(int kept) {
    size = kept;
  }

  /**
   * False if some image of every completion comes earlier.
   *
   * @param undecided the first point that may or may not come to be in the set
   * @param later the points beyond that one which are in the set already
   */
  boolean mayBeLeast(int undecided, IntList later) {
    frontier = undecided;
    known = size + later.size();
    later.getElements(0, members, size, later.size());
    for (int position = 0; position < known; position++) {
      positions[members[position]] = position;
    }
    automorphisms.reset(known);
    imagesLeft = undecided == points ? Long.MAX_VALUE : IMAGES_OF_OPEN_SET;
    int deepest = 0;
    for (; deepest < size + Integer.signum(later.size()) && !level(deepest).isTrivial; deepest++) {
      int[] least = level(deepest).least;
      for (int position = deepest; position < known; position++) {
        if (least[members[position]] < bound(deepest)) {
          return false;
        }
      }
    }
    BigInteger orderings = BigInteger.ONE;
    // From the deepest level up, so that the automorphisms found prune the larger searches.
    for (int depth = Math.min(deepest, size) - 1; depth >= 0; depth--) {
      int equal = equalImages(depth);
      if (equal == 0) {
        return false;
      }
      orderings = equal == 1 ? orderings : orderings.multiply(BigInteger.valueOf(equal));
    }
    if (imagesLeft > 0 && later.isEmpty() && size > 0) {
      stabiliserOrders[size] =
          orderings
              .multiply(level(size - 1).order)
              .divide(BigInteger.valueOf(orbitSizes[size - 1]));
    }
    return true;
  }

  /** The number of elements that keep the set; null until a test has shown that it is the least. */
  @Nullable BigInteger stabiliserOrder() {
    return stabiliserOrders[size];
  }

  private Level level(int depth) {
    Level level = levels[depth];
    if (level == null) {
      level =
          new Level(
              level(depth - 1).group.stabiliser(towards[depth - 1], members[depth - 1], random),
              points);
      levels[depth] = level;
    }
    return level;
  }

  /** An image that agrees on so many members comes earlier if its next point is below this. */
  private int bound(int depth) {
    return depth < size ? members[depth] : frontier;
  }

  /**
   * How many members an automorphism that fixes the earlier ones can put in this one's place; 0 if
   * an element that fixes those gives an earlier image.
   */
  private int equalImages(int depth) {
    int[] least = level(depth).least;
    int[] rest = image(depth);
    for (int position = 0; position < known; position++) {
      chosen[position] = position;
      rest[Math.max(0, position - depth)] = position << SHIFT | members[position];
    }
    BitSet equal = new BitSet();
    equal.set(depth);
    automorphisms.activateAll(depth);
    for (int position = depth + 1; position < known; position++) {
      if (least[members[position]] == members[depth]) {
        int twin = automorphisms.earlierTwin(depth, position);
        Image image =
            twin < position
                ? (equal.get(twin) ? Image.EQUAL : Image.LATER)
                : choose(depth, position - depth);
        if (image == Image.EARLIER) {
          return 0;
        }
        equal.set(position, image == Image.EQUAL);
      }
    }
    return equal.cardinality();
  }

  /**
   * Maps one entry of the image at this depth to the member there, and searches on. One equal image
   * ends that, as the others repeat those of the set itself.
   */
  private Image choose(int depth, int index) {
    int[] from = images[depth];
    int[] to = image(depth + 1);
    int[] step = towards[depth][from[index] & POINT];
    int count = known - depth - 1;
    chosen[depth] = from[index] >> SHIFT;
    if (count == 0) {
      return noteEqual(depth + 1);
    }
    Level next = level(depth + 1);
    int bound = bound(depth + 1);
    int first = Integer.MAX_VALUE;
    for (int i = 0; i < count; i++) {
      int entry = from[i < index ? i : i + 1];
      int point = step[entry & POINT];
      to[i] = (entry & ~POINT) | point;
      first = Math.min(first, next.least[point]);
    }
    if (first < bound) {
      return Image.EARLIER;
    }
    if (depth + 1 == size) {
      return noteEqual(size);
    }
    if (first > bound || --imagesLeft <= 0) {
      return Image.LATER;
    }
    automorphisms.choose(depth, chosen[depth]);
    return next.isTrivial ? compareRest(depth + 1) : branch(depth + 1);
  }

  private Image branch(int depth) {
    if ((imagesLeft & POINT) == 0) {
      Declined.ifInterrupted();
    }
    int[] least = level(depth).least;
    int[] entries = images[depth];
    for (int i = 0; i < known - depth; i++) {
      int position = entries[i] >> SHIFT;
      if (least[entries[i] & POINT] == members[depth]
          && automorphisms.earlierTwin(depth, position) == position) {
        Image image = choose(depth, i);
        if (image != Image.LATER) {
          return image;
        }
      }
    }
    return Image.LATER;
  }

  /** With no choice left, the first point that only one of the two sets has decides. */
  private Image compareRest(int depth) {
    int[] entries = images[depth];
    int stranger = frontier;
    for (int i = 0; i < known - depth; i++) {
      stranger = isMember(entries[i] & POINT) ? stranger : Math.min(stranger, entries[i] & POINT);
    }
    int shared = depth;
    for (int i = 0; i < known - depth; i++) {
      shared += (entries[i] & POINT) < stranger ? 1 : 0;
    }
    if (shared < size && members[shared] < stranger) {
      return Image.LATER;
    }
    return stranger < frontier ? Image.EARLIER : noteEqual(depth);
  }

  private Image noteEqual(int depth) {
    int[] automorphism = new int[known];
    for (int position = 0; position < known; position++) {
      int entry =
          position < depth
              ? chosen[position] << SHIFT | members[position]
              : images[depth][position - depth];
      if (!isMember(entry & POINT)) {
        return Image.EQUAL;
      }
      automorphism[entry >> SHIFT] = positions[entry & POINT];
    }
    automorphisms.add(automorphism);
    return Image.EQUAL;
  }

  private boolean isMember(int point) {
    return positions[point] < known && members[positions[point]] == point;
  }

  private int[] image(int depth) {
    if (images[depth].length < known) {
      images[depth] = new int[Math.min(points, 2 * known)];
    }
    return images[depth];
  }
}
