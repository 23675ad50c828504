package symbreak.symmetry.cnf;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.function.IntConsumer;

/**
 * Finds the literals whose negation is in no open clause. Making one true loses no clause, and
 * doing so until none is left keeps every symmetry of the variables that remain.
 */
final class PureLiterals {
  private final Clauses clauses;
  private final Occurrences occurrences;
  private final Propagator propagator;

  /** By literal, its clauses that are not yet counted as satisfied. */
  private final int[] uses;

  private final BitSet countedClauses = new BitSet();
  private final IntArrayList candidates = new IntArrayList();
  private int counted;

  PureLiterals(Clauses clauses, Propagator propagator) {
    this.clauses = clauses;
    this.propagator = propagator;
    occurrences = clauses.occurrences();
    uses = new int[2 * clauses.variables()];
    for (int literal = 0; literal < uses.length; literal++) {
      uses[literal] = occurrences.total(literal);
      if (uses[literal] == 0 && occurrences.mentions(literal)) {
        candidates.add(literal ^ 1);
      }
    }
  }

  /** {@code makeTrue} must tell the propagator. */
  void exhaust(IntConsumer makeTrue) {
    countTrail();
    while (!candidates.isEmpty()) {
      int literal = candidates.popInt();
      if (propagator.isOpen(literal) && uses[literal] > 0) {
        makeTrue.accept(literal);
        countTrail();
      }
    }
  }

  private void countTrail() {
    while (counted < propagator.assigned()) {
      int literal = propagator.trail(counted++);
      for (int i = 0; i < occurrences.partnerCount(literal); i++) {
        release(occurrences.partner(literal, i));
      }
      for (int i = 0; i < occurrences.clauseCount(literal); i++) {
        countClause(occurrences.clause(literal, i));
      }
    }
  }

  private void countClause(int clause) {
    if (!countedClauses.get(clause)) {
      countedClauses.set(clause);
      for (int i = 0; i < clauses.size(clause); i++) {
        release(clauses.literal(clause, i));
      }
    }
  }

  private void release(int literal) {
    if (--uses[literal] == 0) {
      candidates.add(literal ^ 1);
    }
  }
}
