package symbreak.symmetry.cnf;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sat4j.core.VecInt;
import org.sat4j.minisat.SolverFactory;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.ISolver;
import org.sat4j.specs.TimeoutException;
import symbreak.format.dimacs.Cnf;

/** Models of small CNFs, by Sat4j. */
final class CnfModels {
  private CnfModels() {}

  static Optional<BitSet> any(Cnf cnf) {
    return upTo(1, cnf, cnf.variables()).stream().findFirst();
  }

  /** Models that differ in the first {@code variables}, cut to those. */
  static List<BitSet> upTo(int most, Cnf cnf, int variables) {
    List<BitSet> models = new ArrayList<>();
    ISolver solver = SolverFactory.newLight();
    solver.setTimeoutOnConflicts(Integer.MAX_VALUE);
    solver.newVar(cnf.variables());
    try {
      for (IntList clause : cnf.clauses()) {
        solver.addClause(new VecInt(clause.toIntArray()));
      }
      while (models.size() < most && solver.isSatisfiable()) {
        BitSet model = new BitSet();
        Arrays.stream(solver.model()).filter(l -> l > 0 && l <= variables).forEach(model::set);
        models.add(model);
        solver.addClause(
            new VecInt(
                IntStream.rangeClosed(1, variables).map(v -> model.get(v) ? -v : v).toArray()));
      }
      return models;
    } catch (ContradictionException e) {
      return models;
    } catch (TimeoutException e) {
      throw new AssertionError(e);
    }
  }
}
