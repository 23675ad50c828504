package symbreak.symmetry.cnf;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Collections;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import symbreak.algebra.automorphism.Cells;
import symbreak.logic.term.Declined;

/**
 * Chooses the literals for the {@link ClauseFixing} before the search, so that the generators come
 * out strong for just that base. It takes cells for orbits; where they are not, only strength is
 * lost.
 */
final class BasePlanner {
  /** Each step weighs this many choices, so that a long base does not take quadratic time. */
  private static final int WINDOW = 200;

  private static final int NONE = -1;

  private final Clauses clauses;
  private final Occurrences occurrences;
  private final Cells cells;
  private final boolean cuts;
  private final Propagator propagator;
  private final IntList base = new IntArrayList();
  private final Int2IntOpenHashMap membersByCell = new Int2IntOpenHashMap();

  /** A literal of a choice, and how many open literals of that choice lie outside its cell. */
  private record Pick(int literal, int outside) {}

  private BasePlanner(Clauses clauses, Cells cells, boolean cuts) {
    this.clauses = clauses;
    this.cells = cells;
    this.cuts = cuts;
    occurrences = clauses.occurrences();
    propagator = new Propagator(clauses);
  }

  /**
   * Individualises the literals of the base, and gives them in order.
   *
   * @param cuts false for only the steps that lose nothing to lex-leader clauses: a sign that is
   *     free, or a choice of literals that are interchangeable and in no other clause
   */
  static IntList plan(Clauses clauses, Cells cells, boolean cuts) {
    if (cells.areSingletons()) {
      return IntList.of();
    }
    BasePlanner planner = new BasePlanner(clauses, cells, cuts);
    planner.takeFreeSigns();
    planner.takeChoices();
    if (cuts) {
      planner.takeRest();
    }
    return planner.base;
  }

  private void takeFreeSigns() {
    for (int literal = 0; literal < 2 * clauses.variables(); literal += 2) {
      if (cells.cellOf(literal) == cells.cellOf(literal ^ 1) && isFree(literal)) {
        take(literal, true);
      }
    }
  }

  private void takeChoices() {
    ChoiceOrder choices = new ChoiceOrder(clauses, this::isFree);
    IntList ordered = choices.ordered();
    for (int i = 0; i < choices.cliqueSize(); i++) {
      Pick pick = pickFrom(ordered.getInt(i));
      if (pick != null && pick.outside == 0 && isWanted(pick)) {
        take(pick.literal, true);
      }
    }
    IntList window = new IntArrayList();
    for (int next = 0; next < ordered.size() || !window.isEmpty(); ) {
      while (next < ordered.size() && window.size() < WINDOW) {
        window.add(ordered.getInt(next++));
      }
      Pick best = bestOf(window);
      if (best == null) {
        window.clear();
      } else {
        take(best.literal, best.outside == 0);
      }
    }
  }

  /**
   * A cut prunes about as much whatever the size of its orbit, so small cells come first: they
   * leave most symmetry for later. Staying in one cell sorts it, as it does the edges at one vertex
   * of a graph.
   */
  private void takeRest() {
    IntList window = new IntArrayList();
    IntList peers = new IntArrayList();
    for (int next = 0; next < 2 * clauses.variables() || !window.isEmpty(); ) {
      for (; next < 2 * clauses.variables() && window.size() < WINDOW; next += 2) {
        window.add(ChoiceOrder.rarer(next, occurrences));
      }
      window.removeIf(literal -> !isFree(literal));
      peers.removeIf(literal -> !isFree(literal));
      if (!window.isEmpty()) {
        int best =
            Collections.min(
                peers.isEmpty() ? window : peers, Comparator.comparingInt(cells::cellSize));
        peers =
            IntArrayList.toList(
                window.intStream().filter(literal -> cells.cellOf(literal) == cells.cellOf(best)));
        take(best, false);
      }
    }
  }

  /**
   * The choice that is nearest to a unit, and of those the one that propagates most. Drops the
   * choices that are spent.
   */
  private @Nullable Pick bestOf(IntList window) {
    Declined.ifInterrupted();
    Pick best = null;
    int mostImplied = 0;
    IntSet cellsTried = new IntOpenHashSet();
    int kept = 0;
    for (int i = 0; i < window.size(); i++) {
      Pick pick = pickFrom(window.getInt(i));
      if (pick == null) {
        continue;
      }
      window.set(kept++, window.getInt(i));
      if (isWanted(pick)
          && (best == null || pick.outside <= best.outside)
          && cellsTried.add(cells.cellOf(pick.literal))) {
        int implied = implied(pick.literal);
        if (best == null || pick.outside < best.outside || implied > mostImplied) {
          best = pick;
          mostImplied = implied;
        }
      }
    }
    window.size(kept);
    return best;
  }

  /**
   * From the cell with most of the clause's literals; null if it is satisfied or none of them can
   * move.
   */
  private @Nullable Pick pickFrom(int clause) {
    int best = NONE;
    int most = 0;
    int open = 0;
    membersByCell.clear();
    for (int i = 0; i < clauses.size(clause); i++) {
      int literal = clauses.literal(clause, i);
      if (propagator.isTrue(literal)) {
        return null;
      }
      open += propagator.isOpen(literal) ? 1 : 0;
      if (isFree(literal) && membersByCell.addTo(cells.cellOf(literal), 1) == most) {
        best = literal;
        most++;
      }
    }
    return best == NONE ? null : new Pick(best, open - most);
  }

  private boolean isWanted(Pick pick) {
    int literal = pick.literal;
    return cuts
        ? occurrences.partnerCount(literal ^ 1) > 0 || occurrences.total(literal) == 1
        : pick.outside == 0 && occurrences.total(literal) == 1;
  }

  private int implied(int literal) {
    int mark = propagator.assigned();
    propagator.assume(literal);
    int count = propagator.assigned() - mark;
    propagator.undoTo(mark);
    return count;
  }

  /** After a conflict nothing is, as the formula is expected to be refuted by then. */
  private boolean isFree(int literal) {
    return cells.cellSize(literal) > 1 && propagator.isOpen(literal) && !propagator.hasConflict();
  }

  private void take(int literal, boolean becomesTrue) {
    base.add(literal);
    cells.individualise(literal);
    if (becomesTrue) {
      propagator.assume(literal);
    }
  }
}
