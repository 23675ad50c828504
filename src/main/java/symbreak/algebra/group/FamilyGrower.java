package symbreak.algebra.group;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.List;
import symbreak.logic.term.Allowance;

/**
 * Grows one swap into a {@link Family}. The swaps of a family are all conjugate, so a random walk
 * by conjugation meets them whatever the generators were. A candidate joins when it satisfies
 * Coxeter's relations with the swaps so far, which makes their group a full symmetric group. No
 * shape is assumed: rows, columns and the action on pairs all come out of the same test.
 */
final class FamilyGrower {
  /** The walk gives up after this many times the expected wait for the last thing. */
  private static final int PATIENCE = 8;

  private static final int CONJUGATION_COST = 4;

  private final List<Permutation> swaps = new ArrayList<>();
  private final IntSet moved = new IntOpenHashSet();
  private final Allowance budget;

  /** Whether points belong to several things, so that the last thing brings no new point. */
  private boolean overlapping;

  private FamilyGrower(Allowance budget) {
    this.budget = budget;
  }

  /** {@code reach} bounds the number of even points that the group moves. */
  static Family grow(
      Permutation seed, int maxSwaps, RandomElements elements, int reach, Allowance budget) {
    FamilyGrower grower = new FamilyGrower(budget);
    grower.append(seed);
    Permutation candidate = seed;
    int rows = reach / seed.supportSize() + 3;
    for (int misses = 0;
        misses < PATIENCE * (rows + grower.swaps.size())
            && (grower.overlapping || grower.moved.size() < reach)
            && grower.swaps.size() < maxSwaps
            && budget.remains();
        misses++) {
      candidate = candidate.conjugatedBy(elements.any());
      budget.spend(CONJUGATION_COST * (candidate.supportSize() + 2L));
      if (grower.extendBy(candidate)) {
        misses = 0;
      }
    }
    return new Family(grower.swaps);
  }

  /** Succeeds if the candidate exchanges one known thing with a new one. */
  private boolean extendBy(Permutation candidate) {
    int fresh = freshPoints(candidate);
    if (fresh == candidate.supportSize() || (fresh == 0 && !overlapping)) {
      return false;
    }
    budget.spend(3L * swaps.size() * candidate.supportSize());
    int last = swaps.size() - 1;
    int known = last;
    while (known >= 0 && candidate.commutesWith(swaps.get(known))) {
      known--;
    }
    if (known < 0) {
      return false;
    }
    Permutation next = candidate;
    boolean atEnd = known == last && (last == 0 || candidate.commutesWith(swaps.get(last - 1)));
    for (int i = known; i <= last && !atEnd; i++) {
      next = next.conjugatedBy(swaps.get(i));
    }
    if (!continuesPath(next)) {
      return false;
    }
    overlapping |= 2 * fresh < candidate.supportSize();
    append(next);
    return true;
  }

  private boolean continuesPath(Permutation next) {
    Permutation last = swaps.get(swaps.size() - 1);
    return !swaps.contains(next)
        && next.conjugatedBy(last).equals(last.conjugatedBy(next))
        && swaps.subList(0, swaps.size() - 1).stream().allMatch(next::commutesWith);
  }

  private int freshPoints(Permutation candidate) {
    int fresh = 0;
    for (int i = 0; i < candidate.supportSize(); i++) {
      fresh += moved.contains(candidate.point(i)) ? 0 : 1;
    }
    return fresh;
  }

  private void append(Permutation swap) {
    swaps.add(swap);
    for (int i = 0; i < swap.supportSize(); i++) {
      moved.add(swap.point(i));
    }
  }
}
