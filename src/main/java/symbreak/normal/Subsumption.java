package symbreak.normal;

import static symbreak.normal.Nodes.negate;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import symbreak.logic.term.Allowance;

/**
 * One round that drops every subsumed clause, or else shortens, all at once, each clause from which
 * self-subsumption can take exactly one literal. A shortened clause follows from the old formula
 * and implies the old clause. Choosing between two literals would break a symmetry, so such clauses
 * stay. A round that runs out of budget changes nothing, for the same reason.
 */
final class Subsumption {
  private static final int NONE = -1;
  private static final int SEVERAL = -2;

  private final Formula formula;
  private final Nodes nodes;

  /** Longest first, as is every occurrence list; a clause is named by its position here. */
  private final int[] clauses;

  private final int[] starts;
  private final int[] occurrences;
  private final Allowance budget;

  private Subsumption(Formula formula, Allowance budget) {
    this.budget = budget;
    this.formula = formula;
    nodes = formula.nodes();
    clauses = Arrays.stream(formula.facts()).filter(formula::isClause).toArray();
    IntArrays.stableSort(clauses, (a, b) -> nodes.childCount(b) - nodes.childCount(a));
    starts = new int[2 * nodes.size() + 1];
    for (int clause : clauses) {
      for (int i = nodes.childCount(clause) - 1; i >= 0; i--) {
        starts[nodes.child(clause, i)]++;
      }
    }
    for (int literal = 1; literal < starts.length; literal++) {
      starts[literal] += starts[literal - 1];
    }
    occurrences = new int[starts[starts.length - 1]];
    for (int c = clauses.length - 1; c >= 0; c--) {
      for (int i = nodes.childCount(clauses[c]) - 1; i >= 0; i--) {
        occurrences[--starts[nodes.child(clauses[c], i)]] = c;
      }
    }
  }

  static Formula apply(Formula formula, Allowance budget) {
    return budget.remains() ? new Subsumption(formula, budget).round() : formula;
  }

  private Formula round() {
    boolean[] subsumed = new boolean[clauses.length];
    int[] removable = new int[clauses.length];
    Arrays.fill(removable, NONE);
    boolean anySubsumed = false;
    for (int c = 0; c < clauses.length && budget.remains(); c++) {
      anySubsumed |= markSubsumed(clauses[c], subsumed);
    }
    for (int c = 0; c < clauses.length && budget.remains() && !anySubsumed; c++) {
      markRemovable(clauses[c], removable);
    }
    if (!budget.remains()) {
      return formula;
    }
    IntArrayList facts =
        IntArrayList.toList(Arrays.stream(formula.facts()).filter(f -> !formula.isClause(f)));
    for (int c = 0; c < clauses.length; c++) {
      if (!subsumed[c]) {
        facts.add(removable[c] < 0 ? clauses[c] : without(clauses[c], removable[c]));
      }
    }
    return formula.with(facts);
  }

  private boolean markSubsumed(int clause, boolean[] subsumed) {
    boolean found = false;
    int rarest = rarest(clause, NONE);
    for (int o = starts[rarest]; o < starts[rarest + 1]; o++) {
      int other = clauses[occurrences[o]];
      if (nodes.childCount(other) <= nodes.childCount(clause)) {
        break;
      }
      if (includes(other, clause, NONE)) {
        subsumed[occurrences[o]] = true;
        found = true;
      }
    }
    return found;
  }

  private void markRemovable(int clause, int[] removable) {
    for (int i = 0; i < nodes.childCount(clause) && budget.remains(); i++) {
      int flipped = nodes.child(clause, i);
      int opposite = negate(flipped);
      int rarest = frequency(opposite) == 0 ? opposite : rarest(clause, flipped);
      for (int o = starts[rarest]; o < starts[rarest + 1]; o++) {
        int c = occurrences[o];
        if (nodes.childCount(clauses[c]) < nodes.childCount(clause)) {
          break;
        }
        if (includes(clauses[c], clause, flipped)) {
          removable[c] = removable[c] == NONE || removable[c] == opposite ? opposite : SEVERAL;
        }
      }
    }
  }

  /** The literal with fewest occurrences, reading {@code flipped} as its negation. */
  private int rarest(int clause, int flipped) {
    int rarest = NONE;
    for (int i = nodes.childCount(clause) - 1; i >= 0; i--) {
      int literal = literal(clause, i, flipped);
      rarest = rarest == NONE || frequency(literal) < frequency(rarest) ? literal : rarest;
    }
    budget.spend(nodes.childCount(clause));
    return rarest;
  }

  /** Whether {@code large} has all literals of {@code small}, with {@code flipped} negated. */
  private boolean includes(int large, int small, int flipped) {
    int j = nodes.childCount(large) - 1;
    boolean found = true;
    for (int i = nodes.childCount(small) - 1; i >= 0 && found; i--) {
      int literal = literal(small, i, flipped);
      while (j >= 0 && nodes.child(large, j) > literal) {
        j--;
      }
      found = j >= 0 && nodes.child(large, j) == literal;
    }
    budget.spend(nodes.childCount(large) - j);
    return found;
  }

  private int literal(int clause, int position, int flipped) {
    int literal = nodes.child(clause, position);
    return literal == flipped ? negate(literal) : literal;
  }

  private int frequency(int literal) {
    return starts[literal + 1] - starts[literal];
  }

  private int without(int clause, int literal) {
    return new Rebuilder(nodes).rebuild(clause, child -> child == literal ? Nodes.FALSE : child);
  }
}
