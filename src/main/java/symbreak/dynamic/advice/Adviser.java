package symbreak.dynamic.advice;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Follows a solver's trail, as far as it is about the atoms of an {@link Advice}, and gives clauses
 * for the solver to learn. No clause depends on the trail for its truth, so a solver that reports
 * late, or leaves something out, only gets fewer of them.
 */
public abstract class Adviser {
  /** The formula must imply each reason, and each clause that is reported as learnt. */
  public interface Reasons {
    Reasons NONE = literal -> null;

    /** The clause that propagated a true literal; null if none did, or it has other atoms. */
    int @Nullable [] of(int literal);
  }

  final IntArrayList trail = new IntArrayList();
  private final boolean[] holds;

  Adviser(int atoms) {
    holds = new boolean[2 * atoms];
  }

  /** The next clause to learn, without repeated literals; null if there is none for now. */
  public abstract int @Nullable [] next();

  /** The solver has learnt this clause by itself. */
  public void learnt(int[] clause) {}

  /** Forgets what was concluded from a longer trail. */
  void backtracked() {}

  public final void assign(int literal) {
    holds[literal] = true;
    trail.add(literal);
  }

  public final void backtrackTo(int size) {
    if (size < trail.size()) {
      while (size < trail.size()) {
        holds[trail.popInt()] = false;
      }
      backtracked();
    }
  }

  /** The length of the trail. */
  public final int assigned() {
    return trail.size();
  }

  public final boolean isTrue(int literal) {
    return holds[literal];
  }

  final boolean isFalse(int literal) {
    return holds[literal ^ 1];
  }

  final boolean isOpen(int literal) {
    return !holds[literal] && !holds[literal ^ 1];
  }
}
