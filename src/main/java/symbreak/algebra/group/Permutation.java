package symbreak.algebra.group;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An immutable, sparse permutation of signed points. Point {@code p ^ 1} is the negation of {@code
 * p} and goes to the negation of its image, so only the even points that move are stored.
 */
public final class Permutation {
  public static final Permutation IDENTITY = new Permutation(new int[0], new int[0]);

  private final int[] points;
  private final int[] images;

  /** Images by position from the first moved point, when few points between are fixed. */
  private final int @Nullable [] table;

  private Permutation(int[] points, int[] images) {
    this.points = points;
    this.images = images;
    int span = points.length == 0 ? 0 : (points[points.length - 1] - points[0]) / 2 + 1;
    table = points.length > 8 && span <= 3 * points.length ? tabulate(points, images, span) : null;
  }

  /** From the images of even points; fixed ones may be listed. The map must be a bijection. */
  public static Permutation of(Int2IntMap images) {
    return of(images.keySet().toIntArray(), images::get);
  }

  /** From even candidate points, in any order and with repeats. Sorts the array. */
  public static Permutation of(int[] candidates, IntUnaryOperator image) {
    Arrays.sort(candidates);
    int[] points = new int[candidates.length];
    int[] images = new int[candidates.length];
    int count = 0;
    for (int i = 0; i < candidates.length; i++) {
      if (i == 0 || candidates[i] != candidates[i - 1]) {
        points[count] = candidates[i];
        images[count] = image.applyAsInt(candidates[i]);
        count += points[count] == images[count] ? 0 : 1;
      }
    }
    return new Permutation(Arrays.copyOf(points, count), Arrays.copyOf(images, count));
  }

  /** A map of vertices that each stand for a point. Those for odd points are passed over. */
  public static Permutation of(int[] vertices, int[] images, IntUnaryOperator pointOf) {
    long[] pairs = new long[vertices.length];
    int count = 0;
    for (int i = 0; i < vertices.length; i++) {
      int point = pointOf.applyAsInt(vertices[i]);
      if ((point & 1) == 0) {
        pairs[count++] = pair(point, pointOf.applyAsInt(images[i]));
      }
    }
    return ofPairs(pairs, count);
  }

  /** The factors applied from last to first, in time linear in their supports. */
  public static Permutation product(List<Permutation> factors) {
    Int2IntMap product = new Int2IntOpenHashMap();
    for (Permutation factor : factors) {
      int[] images = new int[factor.supportSize()];
      for (int i = 0; i < images.length; i++) {
        int even = factor.image(i) & ~1;
        images[i] = product.getOrDefault(even, even) ^ (factor.image(i) & 1);
      }
      for (int i = 0; i < images.length; i++) {
        product.put(factor.point(i), images[i]);
      }
    }
    return of(product);
  }

  /** The number of even points that move. */
  public int supportSize() {
    return points.length;
  }

  /** The moved even points are numbered in ascending order. */
  public int point(int position) {
    return points[position];
  }

  public int image(int position) {
    return images[position];
  }

  public boolean isIdentity() {
    return points.length == 0;
  }

  public int apply(int point) {
    if (table != null) {
      int offset = (point - points[0]) >> 1;
      return offset < 0 || offset >= table.length ? point : table[offset] ^ (point & 1);
    }
    int position = Arrays.binarySearch(points, point & ~1);
    return position < 0 ? point : images[position] ^ (point & 1);
  }

  /** This permutation followed by {@code next}. */
  public Permutation then(Permutation next) {
    int[] moved = new int[points.length + next.points.length];
    int[] targets = new int[moved.length];
    int count = 0;
    for (int i = 0, j = 0; i < points.length || j < next.points.length; ) {
      int ours = i < points.length ? points[i] : Integer.MAX_VALUE;
      int theirs = j < next.points.length ? next.points[j] : Integer.MAX_VALUE;
      moved[count] = Math.min(ours, theirs);
      targets[count] = ours <= theirs ? next.apply(images[i++]) : next.images[j];
      j += theirs <= ours ? 1 : 0;
      count += moved[count] == targets[count] ? 0 : 1;
    }
    return new Permutation(Arrays.copyOf(moved, count), Arrays.copyOf(targets, count));
  }

  public Permutation inverse() {
    long[] pairs = new long[points.length];
    Arrays.setAll(pairs, i -> pair(images[i], points[i]));
    return ofPairs(pairs, pairs.length);
  }

  /** What this does after {@code other} has renamed the points. */
  public Permutation conjugatedBy(Permutation other) {
    return renamed(other::apply);
  }

  /**
   * The same permutation on other names. The renaming respects negation; it gives a negative number
   * for points to leave out, which must be a union of cycles.
   */
  public Permutation renamed(IntUnaryOperator name) {
    long[] pairs = new long[points.length];
    int count = 0;
    for (int i = 0; i < points.length; i++) {
      int point = name.applyAsInt(points[i]);
      if (point >= 0) {
        pairs[count++] = pair(point, name.applyAsInt(images[i]));
      }
    }
    return ofPairs(pairs, count);
  }

  public boolean commutesWith(Permutation other) {
    if (endsBefore(other) || other.endsBefore(this)) {
      return true;
    }
    for (int i = 0; i < points.length; i++) {
      if (other.apply(images[i]) != apply(other.apply(points[i]))) {
        return false;
      }
    }
    return true;
  }

  /** The cycles. Of a cycle and its mirror image under negation, only one is listed. */
  public List<IntList> cycles() {
    List<IntList> cycles = new ArrayList<>();
    IntSet seen = new IntOpenHashSet(points.length);
    for (int start : points) {
      if (!seen.contains(start)) {
        IntList cycle = new IntArrayList();
        int point = start;
        do {
          seen.add(point & ~1);
          cycle.add(point);
          point = apply(point);
        } while (point != start);
        cycles.add(cycle);
      }
    }
    return cycles;
  }

  /** The one power that has order two, or the identity if the order is odd. */
  public Permutation involutionPower() {
    List<IntList> cycles = cycles();
    int evenness = 2;
    for (IntList cycle : cycles) {
      evenness = Math.max(evenness, Integer.lowestOneBit(cycle.size()));
    }
    long[] pairs = new long[points.length];
    int count = 0;
    for (IntList cycle : cycles) {
      int length = cycle.size();
      // A cycle through a point's negation passes every even point twice.
      int distinct = cycle.getInt(length / 2) == (cycle.getInt(0) ^ 1) ? length / 2 : length;
      for (int i = 0; i < distinct && Integer.lowestOneBit(length) == evenness; i++) {
        pairs[count++] = pair(cycle.getInt(i), cycle.getInt((i + length / 2) % length));
      }
    }
    return ofPairs(pairs, count);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Permutation that
        && Arrays.equals(points, that.points)
        && Arrays.equals(images, that.images);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(points) + Arrays.hashCode(images);
  }

  @Override
  public String toString() {
    return cycles().toString();
  }

  private boolean endsBefore(Permutation other) {
    return isIdentity() || other.isIdentity() || points[points.length - 1] < other.points[0];
  }

  private static long pair(int point, int image) {
    return (long) (point & ~1) << 32 | (image ^ (point & 1));
  }

  private static Permutation ofPairs(long[] pairs, int count) {
    Arrays.sort(pairs, 0, count);
    int[] points = new int[count];
    int[] images = new int[count];
    for (int i = 0; i < count; i++) {
      points[i] = (int) (pairs[i] >> 32);
      images[i] = (int) pairs[i];
      assert points[i] != images[i] && (i == 0 || points[i - 1] < points[i]);
    }
    return new Permutation(points, images);
  }

  private static int[] tabulate(int[] points, int[] images, int span) {
    int[] table = new int[span];
    Arrays.setAll(table, offset -> points[0] + 2 * offset);
    for (int i = 0; i < points.length; i++) {
      table[(points[i] - points[0]) >> 1] = images[i];
    }
    return table;
  }
}
