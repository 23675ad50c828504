package symbreak.symmetry.cnf;

import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.List;
import symbreak.format.dimacs.Cnf;

/**
 * A CNF, clauses added to it that keep it satisfiable, and what is left open of both.
 *
 * @param added units and cuts, as in a {@link Cnf}; the empty clause if it is refuted
 * @param open the clauses of both that no added unit satisfies, without their false literals. It
 *     has no unit and no pure literal
 */
record Residue(Cnf given, IntList added, Clauses open, Derivation derivation, boolean isRefuted) {
  static Residue of(Cnf cnf, Derivation derivation) {
    return of(cnf, Clauses.of(cnf), derivation);
  }

  static Residue of(Cnf cnf, Clauses clauses, Derivation derivation) {
    return new Additions(new Residue(cnf, IntList.of(), clauses, derivation, false)).settle();
  }

  Cnf whole() {
    return withAdded(given);
  }

  Cnf withAdded(Cnf cnf) {
    return cnf.and(new Cnf(given.variables(), added, List.of()));
  }

  /**
   * Continues the derivation until its open clauses are exactly {@link #open}, since a deletion
   * must name a clause as the checker has it, and leave no copy behind. Only units may have been
   * added.
   */
  Derivation deriveOpen() {
    Derivation steps = derivation.continued();
    if (steps.isKept()) {
      for (int clause = 0; clause < open.count(); clause++) {
        steps.add(open.literals(clause));
      }
      IntSet units = new IntOpenHashSet(added);
      for (IntList dimacs : given.clauses()) {
        int[] clause = dimacs.intStream().map(Points::of).toArray();
        int size = Clauses.normalise(clause, 0, clause.length);
        if (size > 0 && dimacs.intStream().noneMatch(units::contains)) {
          steps.delete(Arrays.copyOf(clause, size));
        }
      }
    }
    return steps;
  }
}
