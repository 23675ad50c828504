package symbreak.portfolio;

/** How the untouched formula and the changed ones share the time of a query. */
public enum Schedule {
  /** All at once; the first sat or unsat wins. */
  RACE,
  /** One for a fixed time, then the other. */
  HYBRID,
  /** The untouched formula only. */
  PLAIN,
  /** The broken formula, or the untouched one where no predicate applies or may be used. */
  BROKEN
}
