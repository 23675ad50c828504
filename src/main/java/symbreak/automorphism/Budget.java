package symbreak.automorphism;

/**
 * Counts work, so that a search ends at the same point in every run. One unit is about the cost of
 * following one edge. It also watches the thread's interrupt flag, which it leaves set.
 */
final class Budget {
  /** What it costs to move, relabel or look up one vertex. */
  static final int PER_VERTEX = 3;

  private static final long INTERRUPT_CHECK_INTERVAL = 1 << 16;

  /** Unwinds the search. */
  static final class Exhausted extends RuntimeException {
    private static final long serialVersionUID = 1;

    Exhausted() {
      super(null, null, false, false);
    }
  }

  private final long limit;
  private long spent;
  private long nextCheck;

  Budget(long limit) {
    this.limit = limit;
  }

  long spent() {
    return spent;
  }

  void spend(long units) {
    spent += units;
    if (spent > nextCheck) {
      if (spent > limit || Thread.currentThread().isInterrupted()) {
        throw new Exhausted();
      }
      nextCheck = Math.min(limit, spent + INTERRUPT_CHECK_INTERVAL);
    }
  }
}
