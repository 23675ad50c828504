package symbreak.backend;

/** The solvers whose habits we know. */
public enum Dialect {
  /** Z3 from our own jars, in a worker process. */
  EMBEDDED,
  Z3,
  CVC4,
  CVC5,
  /** SMTInterpol from our own jars, in a worker process. */
  SMTINTERPOL,
  /** Any program that reads SMT-LIB 2.6 from standard input. */
  OTHER;

  public boolean isZ3() {
    return this == EMBEDDED || this == Z3;
  }

  public boolean isCvc() {
    return this == CVC4 || this == CVC5;
  }

  /** Commands that change the solver's random choices; valid before {@code set-logic}. */
  public String reseed(int seed) {
    if (isZ3()) {
      return option("smt.random_seed", seed)
          + option("sat.random_seed", seed)
          + option("nlsat.seed", seed);
    }
    return isCvc()
        ? option("seed", seed) + option("random-seed", seed)
        : option("random-seed", seed);
  }

  /**
   * Commands that leave the query as it is but move the solver to its other engine, if it has one:
   * after a {@code push}, z3 uses its incremental core in place of the tactic for the logic.
   */
  public String otherEngine() {
    return isZ3() ? "(push 1)" : "";
  }

  private static String option(String name, int value) {
    return "(set-option :" + name + " " + value + ")";
  }
}
