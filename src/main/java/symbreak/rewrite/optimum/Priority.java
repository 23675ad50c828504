package symbreak.rewrite.optimum;

/** How several objectives are weighed; z3's {@code opt.priority}. */
public enum Priority {
  /** Each objective is optimised among the optima of those before it. */
  LEX,
  /** Each objective is optimised as if it were alone. */
  BOX
}
