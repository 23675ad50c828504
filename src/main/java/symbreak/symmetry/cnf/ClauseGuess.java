package symbreak.symmetry.cnf;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import symbreak.algebra.group.Permutation;
import symbreak.format.dimacs.Cnf;
import symbreak.logic.view.Promise;

/**
 * The guess that a symmetry maps the model to itself: one variable stands for each cycle. Each
 * model of the result is one of the CNF, but the CNF may have none of that kind.
 */
final class ClauseGuess {
  private ClauseGuess() {}

  /** Empty if unit propagation refutes the guess. No cycle may hold a literal and its negation. */
  static Optional<CnfView> of(Cnf cnf, Permutation symmetry) {
    int[] leaders = new int[cnf.variables()];
    Arrays.setAll(leaders, variable -> 2 * variable);
    for (IntList cycle : symmetry.cycles()) {
      assert !cycle.contains(cycle.getInt(0) ^ 1);
      cycle.forEach(literal -> leaders[literal >> 1] = cycle.getInt(0) ^ (literal & 1));
    }
    IntList merged = new IntArrayList(cnf.literals().size());
    for (int i = 0; i < cnf.literals().size(); i++) {
      int literal = cnf.literals().getInt(i);
      merged.add(
          literal == 0
              ? 0
              : Integer.signum(literal) * Points.toDimacs(leaders[Math.abs(literal) - 1]));
    }
    Clauses clauses = Clauses.of(new Cnf(cnf.variables(), merged, List.of()));
    if (new Propagator(clauses).hasConflict()) {
      return Optional.empty();
    }
    return Optional.of(
        new CnfView(
            clauses.toCnf(), Promise.FEWER_MODELS, model -> spread(model, leaders), null, false));
  }

  private static BitSet spread(BitSet model, int[] leaders) {
    BitSet whole = new BitSet();
    for (int variable = 0; variable < leaders.length; variable++) {
      whole.set(variable + 1, Points.holds(leaders[variable], model));
    }
    return whole;
  }
}
