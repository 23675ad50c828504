package symbreak.portfolio.race;

/** How the plain lane and the others share the time of a query. */
public enum Schedule {
  /** All at once; the first sat or unsat wins. */
  RACE,
  /** One for a fixed time, then the other. */
  HYBRID,
  /** The plain lane only. */
  PLAIN,
  /** One lane with predicates, or the plain one where no predicate applies or may be used. */
  BROKEN,
  /** The lanes of a race, and only then the plain lane. With it a test chooses the winner. */
  LANES_FIRST;

  /** Whether a single lane takes the place of the plain one, so that its view must be exact. */
  public boolean hasOneLane() {
    return this == HYBRID || this == BROKEN;
  }

  /** Whether the plain lane may have to wait for the others. */
  public boolean holdsPlainLane() {
    return hasOneLane() || this == LANES_FIRST;
  }
}
