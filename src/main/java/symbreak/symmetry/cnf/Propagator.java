package symbreak.symmetry.cnf;

/** Unit propagation that can be undone. It starts with the consequences of the unit clauses. */
public final class Propagator {
  private static final int NO_CONFLICT = Integer.MAX_VALUE;

  private final Clauses clauses;
  private final Occurrences occurrences;
  private final boolean[] holds;

  /** By clause that is not binary, how many of its literals the propagated trail makes false. */
  private final int[] falsified;

  private final int[] trail;
  private int assigned;
  private int propagated;

  /** The last mark at which there was no conflict. */
  private int conflictAfter = NO_CONFLICT;

  public Propagator(Clauses clauses) {
    this.clauses = clauses;
    occurrences = clauses.occurrences();
    holds = new boolean[2 * clauses.variables()];
    falsified = new int[clauses.count()];
    trail = new int[clauses.variables() + 1];
    for (int clause = 0; clause < clauses.count(); clause++) {
      int size = clauses.size(clause);
      if (size == 0 || (size == 1 && !assume(clauses.literal(clause, 0)))) {
        conflictAfter = -1;
      }
    }
  }

  /**
   * Makes the literal and its consequences true. False if there is a conflict, now or from before.
   */
  public boolean assume(int literal) {
    if (!hasConflict()) {
      int before = assigned;
      boolean consistent = enqueue(literal);
      while (consistent && propagated < assigned) {
        consistent = falsify(trail[propagated++] ^ 1);
      }
      conflictAfter = consistent ? NO_CONFLICT : before;
    }
    return !hasConflict();
  }

  public boolean hasConflict() {
    return conflictAfter != NO_CONFLICT;
  }

  public boolean isTrue(int literal) {
    return holds[literal];
  }

  public boolean isOpen(int literal) {
    return !holds[literal] && !holds[literal ^ 1];
  }

  boolean satisfies(int clause) {
    for (int i = 0; i < clauses.size(clause); i++) {
      if (holds[clauses.literal(clause, i)]) {
        return true;
      }
    }
    return false;
  }

  /** The number of true literals, which serves as a mark for {@link #undoTo}. */
  public int assigned() {
    return assigned;
  }

  /** The true literals are numbered in the order in which they were found. */
  public int trail(int index) {
    return trail[index];
  }

  public void undoTo(int mark) {
    assert mark <= assigned;
    while (propagated > mark) {
      int literal = trail[--propagated] ^ 1;
      for (int i = 0; i < occurrences.clauseCount(literal); i++) {
        falsified[occurrences.clause(literal, i)]--;
      }
    }
    while (assigned > mark) {
      holds[trail[--assigned]] = false;
    }
    conflictAfter = mark <= conflictAfter ? NO_CONFLICT : conflictAfter;
  }

  private boolean enqueue(int literal) {
    if (isOpen(literal)) {
      holds[literal] = true;
      trail[assigned++] = literal;
    }
    return holds[literal];
  }

  /** Counts in every clause even after a conflict, so that undoing is uniform. */
  private boolean falsify(int literal) {
    boolean consistent = true;
    for (int i = occurrences.partnerCount(literal) - 1; i >= 0 && consistent; i--) {
      consistent = enqueue(occurrences.partner(literal, i));
    }
    for (int i = occurrences.clauseCount(literal) - 1; i >= 0; i--) {
      int clause = occurrences.clause(literal, i);
      if (++falsified[clause] >= clauses.size(clause) - 1 && consistent) {
        consistent = enqueueLast(clause);
      }
    }
    return consistent;
  }

  private boolean enqueueLast(int clause) {
    for (int i = 0; i < clauses.size(clause); i++) {
      if (enqueue(clauses.literal(clause, i))) {
        return true;
      }
    }
    return false;
  }
}
