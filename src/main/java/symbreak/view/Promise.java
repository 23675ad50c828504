package symbreak.view;

/** How the models of a view relate to those of the query, and so which of its answers count. */
public enum Promise {
  /** It is satisfiable exactly when the query is, and its models lift to models of the query. */
  EXACT,
  /** Its models lift to models of the query, but it may have none: only sat counts. */
  FEWER_MODELS,
  /** It has a model if the query has: unsat counts, and a model only if it passes the query. */
  MORE_MODELS,
  /** Both at once: only a model that passes the query counts. */
  NONE;

  /** Whether a refutation of the view refutes the query. */
  public boolean provesUnsat() {
    return this == EXACT || this == MORE_MODELS;
  }

  /** Whether every model of the view stands for one of the query. */
  public boolean provesSat() {
    return this == EXACT || this == FEWER_MODELS;
  }

  /** The promise of a view of a view. */
  public Promise then(Promise next) {
    if (this == EXACT || next == EXACT) {
      return this == EXACT ? next : this;
    }
    return this == next ? this : NONE;
  }
}
