package symbreak.engine.cpsat;

/** How CP-SAT searches. Each uses one core. */
public enum SearchKind {
  /** A complete search that knows nothing of symmetry. */
  COMPLETE,
  /** The same, with the symmetries that CP-SAT finds for itself. */
  SYMMETRIC,
  /** Only the neighbourhoods of its best solution. Costs fall sooner, and nothing is proved. */
  NEARBY
}
