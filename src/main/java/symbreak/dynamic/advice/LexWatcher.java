package symbreak.dynamic.advice;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Raises a conflict when the assignment violates a chain, after Metin, Baarir, Colange and Kordon,
 * "CDCLSym". Each chain watches its <em>front</em>, the first position not known to be equal, so
 * its length costs nothing until the search gets there.
 *
 * <p>A conflict says that left is at least right before the front, and greater at the front. That
 * contradicts the chain, which the least model of each orbit satisfies.
 */
final class LexWatcher extends Adviser {
  /** A front has moved on from a position, when the trail had this length. */
  private record Step(int chain, int from, int assigned) {}

  private final int[][] chains;

  /** By chain: the index of the left side of its front. */
  private final int[] fronts;

  /** By atom: the chains whose front has it or had it. Steps push on these and pop from them. */
  private final IntArrayList[] watchers;

  private final Deque<Step> steps = new ArrayDeque<>();
  private int visited;

  LexWatcher(int atoms, List<IntList> rows) {
    super(atoms);
    chains = rows.stream().map(IntList::toIntArray).toArray(int[][]::new);
    fronts = new int[chains.length];
    watchers = new IntArrayList[atoms];
    Arrays.setAll(watchers, atom -> new IntArrayList());
    for (int chain = 0; chain < chains.length; chain++) {
      watchFront(chain);
    }
  }

  @Override
  public int @Nullable [] next() {
    while (visited < trail.size()) {
      IntArrayList watching = watchers[trail.getInt(visited++) >> 1];
      for (int i = watching.size() - 1; i >= 0; i--) {
        int chain = watching.getInt(i);
        if (advance(chain)) {
          return conflict(chain);
        }
      }
    }
    return null;
  }

  @Override
  void backtracked() {
    visited = Math.min(visited, trail.size());
    while (!steps.isEmpty() && steps.getFirst().assigned > trail.size()) {
      Step step = steps.pop();
      watchers[chains[step.chain][fronts[step.chain]] >> 1].popInt();
      watchers[chains[step.chain][fronts[step.chain] + 1] >> 1].popInt();
      fronts[step.chain] = step.from;
    }
  }

  /** Moves the front past equal positions, but not past the last. True if it is violated. */
  private boolean advance(int chain) {
    int[] sides = chains[chain];
    int front = fronts[chain];
    while (front + 2 < sides.length && areEqual(sides[front], sides[front + 1])) {
      front += 2;
    }
    if (front != fronts[chain]) {
      steps.push(new Step(chain, fronts[chain], trail.size()));
      fronts[chain] = front;
      watchFront(chain);
    }
    return isTrue(sides[front]) && isFalse(sides[front + 1]);
  }

  private boolean areEqual(int left, int right) {
    return (isTrue(left) && isTrue(right)) || (isFalse(left) && isFalse(right));
  }

  private void watchFront(int chain) {
    watchers[chains[chain][fronts[chain]] >> 1].add(chain);
    watchers[chains[chain][fronts[chain] + 1] >> 1].add(chain);
  }

  /** One literal is enough to show that a left side is at least its right side. */
  private int[] conflict(int chain) {
    int[] sides = chains[chain];
    int front = fronts[chain];
    IntSet clause = new IntLinkedOpenHashSet(front / 2 + 2);
    clause.add(sides[front] ^ 1);
    clause.add(sides[front + 1]);
    for (int i = 0; i < front; i += 2) {
      clause.add(isTrue(sides[i]) ? sides[i] ^ 1 : sides[i + 1]);
    }
    return clause.toIntArray();
  }
}
