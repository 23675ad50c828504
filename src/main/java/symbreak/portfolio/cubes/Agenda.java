package symbreak.portfolio.cubes;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import symbreak.engine.process.Clock;
import symbreak.engine.process.Status;
import symbreak.symmetry.orbits.Cube;

/**
 * The account of a {@link Conquest}: which parts of its cubes are not refuted yet. A part leaves it
 * only by a refutation, or in exchange for all its own parts. The caller synchronises.
 */
final class Agenda {
  /**
   * @param root the position of the given cube that this is a part of
   * @param share its fraction of all the work, if all parts of a cube were alike
   * @param patience how long it may run before it is split
   */
  record Part(Cube cube, int root, double share, long patience, int failures) {}

  /** While a job is idle, a part may be split after this fraction of its patience. */
  private static final int HURRY = 8;

  /** Depth first, so that few copies of the terms are alive and given cubes are finished early. */
  private final Deque<Part> waiting = new ArrayDeque<>();

  private final int[] openParts;
  private final long[] millis;
  private final BitSet givenUp = new BitSet();
  private int open;
  private int refuted;
  private long refutingMillis;
  private int splits;
  private double done;

  Agenda(List<Cube> cubes, long patience) {
    open = cubes.size();
    openParts = new int[open];
    millis = new long[open];
    for (int root = 0; root < open; root++) {
      openParts[root] = 1;
      waiting.add(new Part(cubes.get(root), root, 1.0 / open, patience, 0));
    }
  }

  @Nullable Part take() {
    return waiting.poll();
  }

  /** The patience doubles, which bounds the time lost where splitting does not help. */
  void split(Part part, List<Cube> parts) {
    splits++;
    done += parts.isEmpty() ? part.share : 0;
    for (int i = parts.size() - 1; i >= 0; i--) {
      long patience = Math.min(Clock.NEVER, 2 * part.patience);
      waiting.push(new Part(parts.get(i), part.root, part.share / parts.size(), patience, 0));
    }
    change(part, parts.size() - 1);
  }

  void putBack(Part part, long patience, int failures) {
    waiting.push(new Part(part.cube, part.root, part.share, patience, failures));
  }

  /**
   * A part's patience while a job is idle. A split loses the work done so far, so a part that takes
   * about as long as the others did is left to finish.
   */
  long patienceInHurry(Part part) {
    long usual = refutingMillis / Math.max(1, refuted);
    return Math.min(part.patience, Math.max(part.patience / HURRY, 2 * usual));
  }

  /** The answer is unsat or unknown. */
  void conclude(Part part, Status answer, long spent) {
    if (answer == Status.UNSAT) {
      refuted++;
      refutingMillis += spent;
    } else {
      givenUp.set(part.root);
    }
    done += part.share;
    change(part, -1);
  }

  /** Gives the time spent on the part's given cube so far. */
  long charge(Part part, long spent) {
    millis[part.root] += spent;
    return millis[part.root];
  }

  /** The answer for a given cube in which no model was found; null while a part is open. */
  @Nullable Status answer(int root) {
    return openParts[root] > 0 ? null : givenUp.get(root) ? Status.UNKNOWN : Status.UNSAT;
  }

  /** The same for all cubes together. */
  @Nullable Status answer() {
    return open > 0 ? null : givenUp.isEmpty() ? Status.UNSAT : Status.UNKNOWN;
  }

  int refuted() {
    return refuted;
  }

  int splits() {
    return splits;
  }

  void show(ProgressLine line) {
    line.show(refuted, open, done);
  }

  private void change(Part part, int parts) {
    open += parts;
    openParts[part.root] += parts;
  }
}
