package symbreak.algebra.automorphism;

/**
 * Counts work, so that a search ends at the same point in every run. The search counts steps, each
 * about the cost of following one edge. It also watches the thread's interrupt flag, and leaves it
 * set.
 */
final class Budget {
  /** The steps it takes to move, relabel or look up one vertex. */
  static final int PER_VERTEX = 3;

  /** Scales the caller's units so that a billion take a few seconds. */
  private static final int UNITS_PER_STEP = 3;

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

  Budget(long units) {
    limit = units / UNITS_PER_STEP;
  }

  long spent() {
    return spent;
  }

  void spend(long steps) {
    spent += steps;
    if (spent > nextCheck) {
      if (spent > limit || Thread.currentThread().isInterrupted()) {
        throw new Exhausted();
      }
      nextCheck = Math.min(limit, spent + INTERRUPT_CHECK_INTERVAL);
    }
  }
}
