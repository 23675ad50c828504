package symbreak.normal;

/**
 * Uncovers symmetry that redundancy hides, after Anders, "SAT Preprocessors and Symmetry". Every
 * step keeps the formula equivalent, and treats all nodes alike whatever their numbers, so it also
 * keeps every symmetry. Stopping after any round is therefore safe.
 */
public final class Simplifier {
  /** The nodes that all rounds together may visit. */
  private static final long BUDGET = 5_000_000;

  private Simplifier() {}

  public static Formula simplify(Formula formula) {
    // Bounds must be in their one spelling before the numbers that are 0 or 1 can be told.
    Formula plain = inRounds(Disequalities.read(formula));
    Formula simplified = PartialSums.dropImplied(settled(plain, PartialSums.boundSummands(plain)));

    Formula weighed = settled(simplified, Counting.read(simplified));
    return settled(weighed, Counting.evenOut(weighed));
  }

  private static Formula settled(Formula before, Formula after) {
    return after == before || after.isFact(Nodes.FALSE) ? before : inRounds(after);
  }

  private static Formula inRounds(Formula formula) {
    Formula current = formula;
    for (long work = 0; work < BUDGET; work += current.used().length + 1000) {
      Formula next = Subsumption.apply(Bounds.tighten(UnitPropagation.apply(current)));
      // A refuted formula has no symmetry to report, and the backend refutes it as quickly.
      if (next == current || next.isFact(Nodes.FALSE)) {
        break;
      }
      current = next;
    }
    return current;
  }
}
