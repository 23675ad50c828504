package symbreak.engine.process;

/** One of z3's ways to solve. Other solvers have only the usual one. */
public enum Z3Mode {
  /** The one that the plain lane uses: the tactic for the logic. */
  USUAL("", ""),
  /** After a {@code push}, z3 uses its incremental core. */
  INCREMENTAL("", "(push 1)"),
  /** For a linear view: the older simplex solver, which is quicker on many case splits. */
  SIMPLEX("(set-option :smt.arith.solver 2)", "(push 1)"),
  /**
   * Its SAT core, with finite integers as bits. It does not always say when that leaves something
   * out.
   */
  SAT("(set-option :tactic.default_tactic |(then simplify propagate-values qffd)|)", "");

  /** Commands that go before the logic is set. */
  public final String options;

  /** Commands that go between the assertions and the first check. */
  public final String beforeCheck;

  Z3Mode(String options, String beforeCheck) {
    this.options = options;
    this.beforeCheck = beforeCheck;
  }
}
