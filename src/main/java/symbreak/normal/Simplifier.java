package symbreak.normal;

import symbreak.logic.term.Allowance;

/**
 * Uncovers symmetry that redundancy hides, after Anders, "SAT Preprocessors and Symmetry". Every
 * step keeps the formula equivalent, and treats all nodes alike whatever their numbers, so it also
 * keeps every symmetry. Stopping after any round is therefore safe.
 */
public final class Simplifier {
  /** The nodes and edges that all rounds may visit, beside those of a few rounds. */
  private static final long BUDGET = 8_000_000;

  private static final long FREE_ROUNDS = 8;
  private static final long ROUND_COST = 1000;

  /** The literals that all rounds of subsumption may compare. */
  private static final long SUBSUMPTION_BUDGET = 150_000_000;

  private final Allowance rounds;
  private final Allowance subsumption = new Allowance(SUBSUMPTION_BUDGET);

  private Simplifier(Formula formula) {
    rounds = new Allowance(BUDGET + FREE_ROUNDS * formula.nodes().terms().size());
  }

  public static Formula simplify(Formula formula) {
    return new Simplifier(formula).simplified(formula);
  }

  private Formula simplified(Formula formula) {
    // Bounds must be in their one spelling before the numbers that are 0 or 1 can be told.
    Formula bounded = inRounds(Disequalities.read(formula));
    Formula plain = settled(bounded, PackedCells.read(bounded));
    Formula simplified = PartialSums.dropImplied(settled(plain, PartialSums.boundSummands(plain)));

    Formula weighed = settled(simplified, Counting.read(simplified));
    return settled(weighed, Counting.evenOut(weighed));
  }

  private Formula settled(Formula before, Formula after) {
    return after == before || after.isFact(Nodes.FALSE) ? before : inRounds(after);
  }

  private Formula inRounds(Formula formula) {
    Formula current = formula;
    do {
      Formula next =
          Subsumption.apply(Tightening.apply(UnitPropagation.apply(current)), subsumption);
      // A refuted formula has no symmetry to report, and the backend refutes it as quickly.
      if (next == current || next.isFact(Nodes.FALSE)) {
        break;
      }
      current = next;
    } while (rounds.affords(current.size() + ROUND_COST));
    return current;
  }
}
