package symbreak.symmetry.orbits;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.Set;
import symbreak.algebra.UnionFind;
import symbreak.logic.term.Declined;

/**
 * Whether a partial assignment can still be the <em>leader</em> of its class: the member whose
 * truth values, literal by literal, are lexicographically greatest. It cannot once some element of
 * the group gives an image that is greater at a place up to which both are known, since that then
 * holds for every completion. For a whole assignment the test is exact.
 *
 * <p>The search follows the stabiliser chain, and skips what the assignment's own symmetries make a
 * repetition. It is exponential at worst, as the problem is coNP-hard.
 */
final class Leaders {
  static final byte OPEN = -1;

  private enum Image {
    GREATER,
    EQUAL,
    /** Less, or not known. */
    NEITHER
  }

  private final Transversals group;
  private final byte[] truth;
  private final int known;

  /** The orbits of the symmetries of the assignment that are found so far. */
  private final UnionFind orbits;

  private final Set<ByteBuffer> seen = new HashSet<>();

  private Leaders(Transversals group, byte[] truth, int known) {
    this.group = group;
    this.truth = truth;
    this.known = known;
    orbits = new UnionFind(truth.length);
  }

  /** {@code truth} is 0 or 1 for the first {@code known} literals, and {@link #OPEN} after them. */
  static boolean passes(Transversals group, byte[] truth, int known) {
    Leaders test = new Leaders(group, truth, known);
    // From the deepest level up, so that every symmetry found fixes the points below the level.
    for (int level = known - 1; level >= 0; level--) {
      if (group.at(level).size() > 1 && test.isBeatenAt(level)) {
        return false;
      }
    }
    return true;
  }

  /** Tries the elements whose first moved point is this one. */
  private boolean isBeatenAt(int level) {
    IntList tried = IntArrayList.of(level);
    for (int[] element : group.at(level)) {
      int image = element[level];
      if (truth[image] >= truth[level] && !joinsAny(image, tried)) {
        tried.add(image);
        if (truth[image] > truth[level] || best(level + 1, element) == Image.GREATER) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean joinsAny(int point, IntList others) {
    return others.intStream().anyMatch(other -> orbits.find(other) == orbits.find(point));
  }

  /**
   * Searches the elements that agree with this one below a level, where its image equals the
   * assignment. One equal image ends that: the others repeat those of the deeper levels.
   */
  private Image best(int from, int[] element) {
    int level = from;
    for (; level < known && group.at(level).size() == 1; level++) {
      if (truth[element[level]] != truth[level]) {
        return truth[element[level]] > truth[level] ? Image.GREATER : Image.NEITHER;
      }
    }
    if (level == known) {
      for (int point = 0; point < known; point++) {
        orbits.unite(point, element[point]);
      }
      return Image.EQUAL;
    }
    Image certain = lookAhead(level, element);
    if (certain != Image.EQUAL) {
      return certain;
    }
    return isNew(level, element) ? branch(level, element) : Image.NEITHER;
  }

  /**
   * Compares the image from a level on, as far as no deeper choice can change it: that is while it
   * has one truth value on each point's whole orbit. Otherwise the false literals of one decision
   * would have us try every order of its values before the next decision is looked at.
   */
  private Image lookAhead(int level, int[] element) {
    int[] orbitOf = group.orbitsAt(level);
    boolean[] mixed = new boolean[truth.length];
    for (int point = level; point < truth.length; point++) {
      mixed[orbitOf[point]] |= truth[element[point]] != truth[element[orbitOf[point]]];
    }
    for (int point = level; point < known && !mixed[orbitOf[point]]; point++) {
      if (truth[element[point]] != truth[point]) {
        return truth[element[point]] > truth[point] ? Image.GREATER : Image.NEITHER;
      }
    }
    return Image.EQUAL;
  }

  private Image branch(int level, int[] element) {
    Declined.ifInterrupted();
    for (int[] step : group.at(level)) {
      byte value = truth[element[step[level]]];
      Image image =
          value == truth[level]
              ? best(level + 1, Transversals.compose(step, element))
              : value > truth[level] ? Image.GREATER : Image.NEITHER;
      if (image != Image.NEITHER) {
        return image;
      }
    }
    return Image.NEITHER;
  }

  /** What follows from a level on depends only on the image so far. */
  private boolean isNew(int level, int[] element) {
    ByteBuffer image = ByteBuffer.allocate(truth.length - level);
    for (int point = level; point < truth.length; point++) {
      image.put(truth[element[point]]);
    }
    return seen.add(image.flip());
  }
}
