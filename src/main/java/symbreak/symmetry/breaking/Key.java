package symbreak.symmetry.breaking;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import symbreak.algebra.group.Permutation;

/**
 * The one sequence of signed points whose values the predicates of a lane make lexicographically
 * least. Point i of the sequence has <em>rank</em> 2i, and its negation 2i + 1. Here the points are
 * literals, with false below true; {@link TermKey} extends that to numbers and values.
 */
public class Key {
  private static final int UNRANKED = -1;

  private final IntList points = new IntArrayList();
  private final int[] ranks;

  /** An empty key for points below a limit. */
  public Key(int limit) {
    ranks = new int[limit / 2];
    Arrays.fill(ranks, UNRANKED);
  }

  /** Does nothing if the point or its negation has a rank. */
  public final void append(int point) {
    if (ranks[point >> 1] == UNRANKED) {
      ranks[point >> 1] = rankLimit() + (point & 1);
      points.add(point);
    }
  }

  final int rankLimit() {
    return 2 * points.size();
  }

  /** Negative if the point has none. */
  final int rankOf(int point) {
    return ranks[point >> 1] ^ (point & 1);
  }

  final int pointAt(int rank) {
    return points.getInt(rank >> 1) ^ (rank & 1);
  }

  /** What stands for a point in a {@link Chain}. */
  int sideOf(int point) {
    return point;
  }

  final int sideAt(int rank) {
    return sideOf(pointAt(rank));
  }

  /** All that is compared, in order. */
  public final IntStream sides() {
    return IntStream.range(0, points.size())
        .map(i -> 2 * i)
        .filter(this::contains)
        .map(this::sideAt);
  }

  /** Whether the rank's value is compared. */
  boolean contains(int rank) {
    return rank >= 0;
  }

  /** Whether it can equal its own negation. */
  boolean isNumber(int side) {
    return false;
  }

  /** How many values are listed for the rank, or 0. */
  int valueCount(int rank) {
    return 0;
  }

  /** The order in which a family should list its things. */
  int precedence(int point) {
    return rankOf(point);
  }

  /** Whether a swap moves so much that the far end of its chain is never reached. */
  boolean isSweeping(Permutation swap) {
    return false;
  }

  /** The even ranks whose value a symmetry can change, in order. */
  IntStream changedRanks(Permutation symmetry) {
    return inOrder(IntStream.range(0, symmetry.supportSize()).map(symmetry::point));
  }

  /** Gives the positions that compare a rank with its image. */
  void compare(int rank, Permutation symmetry, Consumer<Chain.Position> chain) {
    chain.accept(new Chain.Position(pointAt(rank), symmetry.apply(pointAt(rank))));
  }

  final IntStream inOrder(IntStream changed) {
    return changed.map(point -> rankOf(point) & ~1).filter(this::contains).sorted();
  }
}
