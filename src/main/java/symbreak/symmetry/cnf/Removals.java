package symbreak.symmetry.cnf;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Clauses that were taken out of a formula, each with a literal that can be made true to repair it.
 */
final class Removals {
  private record Removal(int witness, IntList clause) {}

  private final List<Removal> removals = new ArrayList<>();

  void add(int witness, int[] clause) {
    removals.add(new Removal(witness, IntArrayList.wrap(clause)));
  }

  /**
   * Turns a model of what is left into one of the whole, last removal first. A repair violates no
   * clause that was there at the time: each with the witness's negation has a resolvent with the
   * removed clause that was a tautology or was kept.
   */
  BitSet repair(BitSet model) {
    BitSet repaired = (BitSet) model.clone();
    for (int i = removals.size() - 1; i >= 0; i--) {
      Removal removal = removals.get(i);
      if (removal.clause.intStream().noneMatch(literal -> Points.holds(literal, repaired))) {
        Points.makeTrue(removal.witness, repaired);
      }
    }
    return repaired;
  }
}
