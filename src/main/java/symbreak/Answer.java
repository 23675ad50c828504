package symbreak;

/** The answer to a query. */
public enum Answer {
  SAT,
  UNSAT,
  /** The time ran out, or the backend gave up. */
  UNKNOWN
}
