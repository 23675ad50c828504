package symbreak.portfolio;

/** Who sees to it that a lane's model is optimal. A query with objectives needs somebody. */
public enum Optimiser {
  NOBODY,
  /** z3, on the user's own commands and formulas that keep every value of the objectives. */
  BACKEND,
  /** The procedure, which ends with a {@link Finding.Optimum}. */
  ITSELF,
  /** The same, and without objectives it looks for any model. */
  ITSELF_IF_ASKED
}
