package symbreak.dynamic.hosts;

import de.uni_freiburg.informatik.ultimate.smtinterpol.LogProxy;
import de.uni_freiburg.informatik.ultimate.smtinterpol.dpll.Clause;
import de.uni_freiburg.informatik.ultimate.smtinterpol.dpll.DPLLAtom;
import de.uni_freiburg.informatik.ultimate.smtinterpol.dpll.DPLLEngine;
import de.uni_freiburg.informatik.ultimate.smtinterpol.dpll.ITheory;
import de.uni_freiburg.informatik.ultimate.smtinterpol.dpll.Literal;
import org.jspecify.annotations.Nullable;

/**
 * The parts of SMTInterpol's interface for theories that an {@link AdvisingTheory} has no use for.
 */
abstract class IdleTheory implements ITheory {
  @Override
  public Clause getUnitClause(Literal literal) {
    throw new IllegalStateException("each literal comes with its reason");
  }

  @Override
  public int checkCompleteness() {
    return DPLLEngine.COMPLETE;
  }

  @Override
  public Object[] getStatistics() {
    return new Object[0];
  }

  @Override
  public @Nullable Clause startCheck() {
    return null;
  }

  @Override
  public void endCheck() {}

  @Override
  public @Nullable Clause computeConflictClause() {
    return null;
  }

  @Override
  public @Nullable Literal getSuggestion() {
    return null;
  }

  @Override
  public @Nullable Clause backtrackComplete() {
    return null;
  }

  @Override
  public void backtrackAll() {}

  @Override
  public void increasedDecideLevel(int level) {}

  @Override
  public void decreasedDecideLevel(int level) {}

  @Override
  public void restart(int iteration) {}

  @Override
  public void removeAtom(DPLLAtom atom) {}

  @Override
  public void push() {}

  @Override
  public void pop() {}

  @Override
  public void printStatistics(LogProxy logger) {}

  @Override
  public void dumpModel(LogProxy logger) {}
}
