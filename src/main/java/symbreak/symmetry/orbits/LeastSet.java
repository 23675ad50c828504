package symbreak.symmetry.orbits;

import java.util.ArrayList;
import java.util.Arrays;
import java.math.BigInteger;
import java.util.BitSet;
import symbreak.logic.term.Declined;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMaps;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.stream.IntStream;
import java.util.List;
import org.jspecify.annotations.Nullable;
import java.util.Random;
import symbreak.algebra.UnionFind;

/**
 * A set of points that grows in ascending order, and the test of whether any element of a group maps
 * it to a set that comes earlier in dictionary order. More points only bring a set forward, so one
 * that fails cannot be mended by later points.
 *
 * <p>The test follows Linton, "Finding the smallest image of a set". It maps some member to the first
 * member, then with the stabiliser of that one some other to the second, and so on. Unlike {@link
 * Leaders} it never branches on a point outside the set, but it needs a new stabiliser for each member.
 */
final class LeastSet {
  static final int MOST_POINTS = 1 << 15;

  /** A set that may still grow is given the benefit of the doubt after so many images. */
  private static final int IMAGES_OF_OPEN_SET = 20_000;

  /** An entry of an image has the member's position in its high half, and its point in the low. */
  private static final int SHIFT = 16;

  private static final int POINT = (1 << SHIFT) - 1;

  private enum Image {
    EARLIER, EQUAL, LATER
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
      group.generators().forEach(generator -> IntStream.range(0, points).forEach(point -> orbits.unite(point, generator[point])));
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

  /** The first {@link #size} are in order with none missing. During a test, the later ones follow. */
  private final int[] members;

  private int size;
  private int known;

  /** By number of members fixed; null until needed. */
  private final @Nullable Level[] levels;

  /** By position of a member, what {@link Transversals#towards} says of it; null for a trivial group. */
  private final List<Int2ObjectMap<int[]>> towards = new ArrayList<>();

  private final int[][] images;

  /** By point: its position among the members, if it has that member. */
  private final int[] positions;

  private final int[] chosen;

  /** The set's own symmetries that the test has found, as maps of positions. */
  private final List<int[]> automorphisms = new ArrayList<>();

  private int frontier;
  private long imagesLeft;
  private BigInteger stabiliserOrder = BigInteger.ONE;

  LeastSet(Transversals group, int points) {
    this.points = points;
    members = new int[points];
    positions = new int[points];
    chosen = new int[points];
    levels = new Level[points + 1];
    images = new int[points + 1][0];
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
    towards.add(level.isTrivial ? Int2ObjectMaps.emptyMap() : level.group.towards(point));
    members[size++] = point;
    levels[size] = level.isTrivial || towards.get(size - 1).size() == 1 ? level : null;
  }

  void truncate(int kept) {
    size = kept;
    towards.subList(kept, towards.size()).clear();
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
    automorphisms.clear();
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
    stabiliserOrder = BigInteger.ONE;
    // From the deepest level up, so that the automorphisms found prune the larger searches.
    for (int depth = Math.min(deepest, size) - 1; depth >= 0; depth--) {
      int equal = equalImages(depth);
      if (equal == 0) {
        return false;
      }
      stabiliserOrder = equal == 1 ? stabiliserOrder : stabiliserOrder.multiply(BigInteger.valueOf(equal));
    }
    return true;
  }

  /** Whether the last test has passed the members as they are, without any doubt or later point. */
  boolean wasWhole() {
    return imagesLeft > 0 && known == size;
  }

  /** The number of elements that keep the set, after a test that {@link #wasWhole}. */
  BigInteger stabiliserOrder() {
    return size == 0 ? level(0).order : level(size - 1).isTrivial ? stabiliserOrder
        : stabiliserOrder.multiply(level(size - 1).order).divide(BigInteger.valueOf(towards.get(size - 1).size()));
  }

  private Level level(int depth) {
    Level level = levels[depth];
    if (level == null) {
      level = new Level(level(depth - 1).group.stabiliser(towards.get(depth - 1), members[depth - 1], random), points);
      levels[depth] = level;
    }
    return level;
  }

  /** An image that agrees on so many members comes earlier if its next point is below this. */
  private int bound(int depth) {
    return depth < size ? members[depth] : frontier;
  }

  /**
   * How many members an automorphism that fixes the earlier ones can put in this one's place; 0 if an
   * element that fixes those gives an earlier image.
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
    List<int[]> deeper = automorphisms.isEmpty() ? List.of() : List.copyOf(automorphisms);
    for (int position = depth + 1; position < known; position++) {
      if (least[members[position]] == members[depth]) {
        int twin = earlierTwin(position, deeper);
        Image image = twin < position ? (equal.get(twin) ? Image.EQUAL : Image.LATER) : choose(depth, position - depth, deeper);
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
   *
   * @param symmetries automorphisms that fix the members chosen so far
   */
  private Image choose(int depth, int index, List<int[]> symmetries) {
    int[] from = images[depth];
    int[] to = image(depth + 1);
    int[] step = towards.get(depth).get(from[index] & POINT);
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
    return next.isTrivial ? compareRest(depth + 1) : branch(depth + 1, fixing(chosen[depth], symmetries));
  }

  private Image branch(int depth, List<int[]> symmetries) {
    if ((imagesLeft & POINT) == 0) {
      Declined.ifInterrupted();
    }
    int[] least = level(depth).least;
    int[] entries = images[depth];
    for (int i = 0; i < known - depth; i++) {
      int position = entries[i] >> SHIFT;
      if (least[entries[i] & POINT] == members[depth] && earlierTwin(position, symmetries) == position) {
        Image image = choose(depth, i, symmetries);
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
      int entry = position < depth ? chosen[position] << SHIFT | members[position] : images[depth][position - depth];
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

  /** A lower position that is as good a choice, or else this one. */
  private static int earlierTwin(int position, List<int[]> symmetries) {
    for (int i = 0; i < symmetries.size(); i++) {
      if (symmetries.get(i)[position] < position) {
        return symmetries.get(i)[position];
      }
    }
    return position;
  }

  private static List<int[]> fixing(int position, List<int[]> symmetries) {
    if (symmetries.isEmpty()) {
      return symmetries;
    }
    List<int[]> kept = new ArrayList<>(symmetries);
    kept.removeIf(symmetry -> symmetry[position] != position);
    return kept;
  }

  private int[] image(int depth) {
    if (images[depth].length < known) {
      images[depth] = new int[Math.min(points, 2 * known)];
    }
    return images[depth];
  }
}
