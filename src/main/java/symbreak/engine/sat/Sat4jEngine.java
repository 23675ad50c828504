package symbreak.engine.sat;

import it.unimi.dsi.fastutil.ints.IntList;
import org.sat4j.core.VecInt;
import org.sat4j.minisat.SolverFactory;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.ISolver;
import org.sat4j.specs.TimeoutException;
import symbreak.format.dimacs.Cnf;
import symbreak.logic.model.Truth;
import symbreak.logic.term.Declined;

/**
 * A SAT solver in this JVM, for so many small questions that a process for each would be too slow.
 */
public final class Sat4jEngine {
  /** It looks for an interrupt after so many conflicts. */
  private static final int STRETCH = 10_000;

  private final ISolver solver = SolverFactory.newDefault();
  private boolean refuted;

  public Sat4jEngine(Cnf cnf) {
    solver.newVar(cnf.variables());
    try {
      for (IntList clause : cnf.clauses()) {
        solver.addClause(new VecInt(clause.toIntArray()));
      }
    } catch (ContradictionException e) {
      refuted = true;
    }
  }

  /** Whether there is a model with these literals; undecided once the conflicts are spent. */
  public Truth hasModel(int[] literals, long conflicts) {
    for (long left = conflicts; left > 0 && !refuted; left -= STRETCH) {
      Declined.ifInterrupted();
      solver.setTimeoutOnConflicts((int) Math.min(left, STRETCH));
      try {
        return solver.isSatisfiable(new VecInt(literals.clone())) ? Truth.TRUE : Truth.FALSE;
      } catch (TimeoutException e) {
        // It keeps what it has learnt.
      }
    }
    return refuted ? Truth.FALSE : Truth.UNDECIDED;
  }
}
