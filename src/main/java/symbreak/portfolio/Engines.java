package symbreak.portfolio;

import java.io.IOException;
import symbreak.engine.Finding;
import symbreak.engine.process.Processes;
import symbreak.engine.sat.SatEngine;
import symbreak.engine.smt.Appended;
import symbreak.engine.smt.SmtEngine;
import symbreak.logic.view.View;
import symbreak.symmetry.cnf.CnfView;

/** The engines of one lane. Each runs the lane's solver, and all pause and end with the lane. */
public record Engines(Processes processes, SmtEngine smt, SatEngine sat) {
  /** One check of a view, by the engine that takes it. */
  Finding solve(View view) throws IOException, InterruptedException {
    if (view instanceof View.Rewritten rewritten) {
      return sat.solver().backend().isSatSolver() ? sat.solve(rewritten) : smt.solve(rewritten);
    }
    return view instanceof CnfView clauses ? sat.solve(clauses) : smt.solve((Appended) view);
  }
}
