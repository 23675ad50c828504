package symbreak.symmetry.cnf;

/**
 * By literal, the clauses that hold it. Symmetric formulas are mostly binary clauses, so such a
 * clause is listed as its other literal, the <em>partner</em>, which saves a look at the clause.
 */
final class Occurrences {
  /**
   * Literal l has its partners from {@code starts[2l]}, and then clauses from {@code starts[2l +
   * 1]}.
   */
  private final int[] starts;

  private final int[] entries;

  Occurrences(Clauses clauses) {
    starts = new int[4 * clauses.variables() + 1];
    entries = new int[clauses.length()];
    for (int clause = 0; clause < clauses.count(); clause++) {
      count(clauses, clause);
    }
    for (int list = 1; list < starts.length; list++) {
      starts[list] += starts[list - 1];
    }
    for (int clause = clauses.count() - 1; clause >= 0; clause--) {
      enter(clauses, clause);
    }
  }

  int partnerCount(int literal) {
    return starts[2 * literal + 1] - starts[2 * literal];
  }

  int partner(int literal, int index) {
    return entries[starts[2 * literal] + index];
  }

  /** The number of its clauses that are not binary. */
  int clauseCount(int literal) {
    return starts[2 * literal + 2] - starts[2 * literal + 1];
  }

  int clause(int literal, int index) {
    return entries[starts[2 * literal + 1] + index];
  }

  int total(int literal) {
    return starts[2 * literal + 2] - starts[2 * literal];
  }

  /** Whether the variable is in any clause, with either sign. */
  boolean mentions(int literal) {
    return total(literal) + total(literal ^ 1) > 0;
  }

  private void count(Clauses clauses, int clause) {
    int size = clauses.size(clause);
    for (int i = 0; i < size; i++) {
      starts[2 * clauses.literal(clause, i) + (size == 2 ? 0 : 1)]++;
    }
  }

  private void enter(Clauses clauses, int clause) {
    int size = clauses.size(clause);
    for (int i = 0; i < size; i++) {
      int list = 2 * clauses.literal(clause, i) + (size == 2 ? 0 : 1);
      entries[--starts[list]] = size == 2 ? clauses.literal(clause, 1 - i) : clause;
    }
  }
}
