package symbreak.algebra.automorphism;

import java.util.ArrayDeque;
import java.util.Arrays;
import symbreak.algebra.automorphism.FirstPath.Level;

/**
 * Decides whether an automorphism takes one level's base vertex to another vertex and fixes the
 * base above, by a depth-first search for a branch with the first path's trace.
 *
 * <p>The orbits of all deeper levels are known by then, and they prune. If a node is an image of
 * the first path's node, then exactly as many of its children succeed as that level's orbit has
 * vertices. So once more children have failed than lie outside the orbit, the node has failed.
 * Where the cell is one orbit, as it nearly always is, there is no backtracking at all.
 */
final class BranchSearch {
  enum Outcome {
    /** The automorphism is in the candidate. */
    FOUND,
    NONE,
    /** The allowance for backtracking ran out. */
    UNDECIDED
  }

  /** A node on the current branch that has children left to try. */
  private static final class Choice {
    final int depth;
    final int firstTried;
    int[] children = NOT_LISTED;
    int next;

    Choice(int depth, int firstTried) {
      this.depth = depth;
      this.firstTried = firstTried;
    }
  }

  private static final int[] NOT_LISTED = {};

  private final Partition partition;
  private final Refiner refiner;
  private final FirstPath path;
  private final SparseGuess guess;
  private final Budget budget;
  private final ArrayDeque<Choice> choices = new ArrayDeque<>();

  /** The steps that may still be spent after wrong choices. */
  private long allowance;

  /** Whether to skip idle splitters. They only detect wrong branches, so yes until one is met. */
  private boolean hasty = true;

  private int firstNewCell;
  private long startedAt;
  private long nextGuessAt;

  BranchSearch(
      Partition partition, Refiner refiner, FirstPath path, SparseGuess guess, Budget budget) {
    this.partition = partition;
    this.refiner = refiner;
    this.path = path;
    this.guess = guess;
    this.budget = budget;
  }

  void allow(long work) {
    allowance = work;
  }

  /** The partition must be at the given depth of the first path or below, on any branch. */
  Outcome search(int depth, int image) {
    firstNewCell = path.levels[depth].cellCount;
    boolean found = descendAfresh(depth, image);
    if (!found && hasty && !choices.isEmpty()) {
      hasty = false;
      found = descendAfresh(depth, image);
    }
    hasty = found;
    if (found) {
      return Outcome.FOUND;
    }
    while (!choices.isEmpty()) {
      if (allowance < 0) {
        return Outcome.UNDECIDED;
      }
      long before = budget.spent();
      if (retry(choices.getLast())) {
        return Outcome.FOUND;
      }
      allowance -= budget.spent() - before;
    }
    return Outcome.NONE;
  }

  private boolean descendAfresh(int depth, int image) {
    startedAt = budget.spent();
    nextGuessAt = startedAt;
    choices.clear();
    return descend(depth, image);
  }

  private boolean retry(Choice choice) {
    Level level = path.levels[choice.depth];
    if (choice.next == 0) {
      // With the first child, these are one more than can fail at a node that succeeds.
      partition.undoTo(level.cellCount);
      partition.move(choice.firstTried, level.cellStart);
      int from = level.cellStart + 1;
      int count = level.cellSize - level.orbitSize;
      budget.spend(count);
      choice.children = Arrays.copyOfRange(partition.elements, from, from + count);
    }
    int child = choice.children[choice.next++];
    if (choice.next == choice.children.length) {
      choices.removeLast();
    }
    return descend(choice.depth, child);
  }

  /** Goes down from a child, by first choices, to an automorphism or a dead end. */
  private boolean descend(int from, int child) {
    partition.undoTo(path.levels[from].cellCount);
    int vertex = child;
    for (int depth = from + 1; refiner.replayStep(vertex, path.trace, hasty); depth++) {
      if (depth == path.levels.length) {
        return guess.succeeds(firstNewCell);
      }
      Level level = path.levels[depth];
      if (partition.cellCount() != level.cellCount) {
        return false;
      }
      if (isTimeToGuess(depth)) {
        if (guess.succeeds(firstNewCell)) {
          return true;
        }
        nextGuessAt = 2 * budget.spent() - startedAt;
      }
      vertex = likeliestImage(level);
      if (level.orbitSize < level.cellSize) {
        choices.addLast(new Choice(depth, vertex));
      }
    }
    return false;
  }

  /**
   * Guessing whenever the work has doubled keeps failed guesses cheap. The other good moment is
   * when the path leaves the part of the graph in which the branch differs.
   */
  private boolean isTimeToGuess(int depth) {
    return budget.spent() >= nextGuessAt
        || (path.levels[depth].cell < firstNewCell && path.levels[depth - 1].cell >= firstNewCell);
  }

  /** The base vertex itself if possible, or else one that closes a cycle: supports stay small. */
  private int likeliestImage(Level level) {
    int vertex = level.vertex;
    while (partition.cellOf[vertex] != level.cell) {
      if (partition.size[partition.cellOf[vertex]] > 1) {
        return nearestMember(level);
      }
      budget.spend(1);
      vertex = path.leaf[partition.position[vertex]];
    }
    return vertex;
  }

  /**
   * The member of the level's cell that the first path told apart soonest after the base vertex.
   * Where two rows trade places, that is the entry in the same column.
   */
  private int nearestMember(Level level) {
    budget.spend((long) Budget.PER_VERTEX * level.cellSize);
    int nearest = level.vertex;
    int soonest = Integer.MAX_VALUE;
    for (int at = level.cellStart; at < level.cellStart + level.cellSize; at++) {
      int next = path.nextCellOf(partition.elements[at], level);
      if (next < soonest) {
        soonest = next;
        nearest = partition.elements[at];
      }
    }
    return nearest;
  }
}
