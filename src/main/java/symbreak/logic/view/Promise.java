package symbreak.logic.view;

/** How the models of a view relate to those of the query, and so which of its answers count. */
public enum Promise {
  /** It is satisfiable exactly when the query is, and its models lift to models of the query. */
  EXACT,
  /** Its models lift to models of the query, but it may have none: only sat counts. */
  FEWER_MODELS,
  /** It has a model if the query has: unsat counts, and a model only if it passes the query. */
  MORE_MODELS;

  /** Whether a refutation of the view refutes the query. */
  public boolean provesUnsat() {
    return this == EXACT || this == MORE_MODELS;
  }
}
