package symbreak.logic.model;

/** Whether formulas hold in a model. */
public enum Truth {
  TRUE,
  FALSE,
  /** It depends on something that is not evaluated, such as a quantifier or an array. */
  UNDECIDED
}
