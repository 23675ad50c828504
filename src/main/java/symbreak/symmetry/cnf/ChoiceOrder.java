package symbreak.symmetry.cnf;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import symbreak.algebra.Clique;

/**
 * The clauses that stand for a choice, such as a vertex's colour or a pigeon's hole, in the order
 * in which symmetry is best spent on them: a clique of choices that exclude each other, then those
 * most in conflict with it. Only the strength of breaking depends on this.
 */
final class ChoiceOrder {
  private static final int NONE = -1;

  private final Clauses clauses;
  private final Occurrences occurrences;

  /** By literal that is no more frequent than its negation: the longest clause that holds it. */
  private final int[] home;

  private final IntArrayList ordered = new IntArrayList();
  private int cliqueSize;

  /** Only the clauses of literals that may move are of interest. */
  ChoiceOrder(Clauses clauses, IntPredicate mayMove) {
    this.clauses = clauses;
    occurrences = clauses.occurrences();
    home = new int[2 * clauses.variables()];
    Arrays.fill(home, NONE);
    for (int clause = 0; clause < clauses.count(); clause++) {
      offer(clause);
    }
    BitSet listed = new BitSet();
    for (int literal = 0; literal < home.length; literal++) {
      if (home[literal] != NONE && !listed.get(home[literal]) && mayMove.test(literal)) {
        listed.set(home[literal]);
        ordered.add(home[literal]);
      }
    }
    ordered.sort((a, b) -> Long.compare(weight(b), weight(a)));
    putCliqueFirst(ordered.subList(0, Math.min(ordered.size(), Clique.MOST_VERTICES)));
  }

  /** The clauses, of which the first {@link #cliqueSize} exclude each other. */
  IntList ordered() {
    return ordered;
  }

  int cliqueSize() {
    return cliqueSize;
  }

  /** The sign of a variable that is in fewer clauses. Making it true propagates most. */
  static int rarer(int literal, Occurrences occurrences) {
    int positive = literal & ~1;
    return occurrences.total(positive) <= occurrences.total(positive ^ 1) ? positive : positive ^ 1;
  }

  private void offer(int clause) {
    int size = clauses.size(clause);
    for (int i = 0; i < size; i++) {
      int literal = clauses.literal(clause, i);
      if (occurrences.total(literal) <= occurrences.total(literal ^ 1)
          && (home[literal] == NONE || clauses.size(home[literal]) < size)) {
        home[literal] = clause;
      }
    }
  }

  /** Long clauses first, and then those whose literals rule out most. */
  private long weight(int clause) {
    return (long) clauses.size(clause) << 32 | occurrences.total(clauses.literal(clause, 0) ^ 1);
  }

  private void putCliqueFirst(IntList choices) {
    Int2IntMap places = new Int2IntOpenHashMap();
    Clique rivals = new Clique(choices.size());
    for (int i = 0; i < choices.size(); i++) {
      places.put(choices.getInt(i), i);
    }
    for (int i = 0; i < choices.size(); i++) {
      // Symmetry makes the literals of a choice alike, so the first speaks for all.
      int refusal = clauses.literal(choices.getInt(i), 0) ^ 1;
      for (int p = 0; p < occurrences.partnerCount(refusal); p++) {
        rivals.addEdge(i, places.getOrDefault(home[occurrences.partner(refusal, p) ^ 1], i));
      }
    }
    int[] conflicts = rivals.scores(2);
    cliqueSize = (int) Arrays.stream(conflicts).filter(score -> score == Clique.MEMBER).count();
    choices.sort((a, b) -> Integer.compare(conflicts[places.get(b)], conflicts[places.get(a)]));
  }
}
