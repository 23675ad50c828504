package symbreak.batch.generate;

import symbreak.logic.term.Op;
import symbreak.logic.term.Sort;

/** A matrix of truth values: Booleans, or integers that are 0 or 1. */
final class Switches {
  private final Problem problem;
  private final boolean bounded;
  private final boolean integers;
  private final Variables variables;

  Switches(Problem problem, String name, String infix) {
    this.problem = problem;
    Spellings spellings = problem.spellings();
    bounded = spellings.use(Spelling.ZERO_TO_ONE);
    integers =
        !spellings.use(Spelling.BOOLEANS) && (bounded || spellings.use(Spelling.ZERO_OR_ONE));
    variables = Variables.of(problem, name, infix, 2, integers ? Sort.INT : Sort.BOOL);
  }

  /** As {@link #isOn}, and says what values the switch has. Call it once for each. */
  int declare(int row, int column) {
    int variable = variables.at(row, column);
    if (bounded) {
      problem.requireBetween(0, variable, 1);
    } else if (integers) {
      problem.require(
          Op.OR, problem.bool(Op.EQUAL, variable, problem.integer(0)), isOn(row, column));
    }
    return isOn(row, column);
  }

  int isOn(int row, int column) {
    int variable = variables.at(row, column);
    return integers ? problem.counts().isOne(variable) : variable;
  }
}
