package symbreak.engine.sat;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Set;
import symbreak.engine.Finding;
import symbreak.engine.Proof;
import symbreak.engine.process.Processes;
import symbreak.engine.process.Status;
import symbreak.format.dimacs.Cnf;
import symbreak.logic.model.Model;
import symbreak.logic.model.Value;
import symbreak.logic.term.Gate;
import symbreak.logic.term.Op;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;
import symbreak.logic.view.View;
import symbreak.symmetry.cnf.CnfView;
import symbreak.symmetry.cnf.Derivation;

/** A lane's solver for clauses. Each question is a process, so any number of threads may ask. */
public record SatEngine(Processes processes, SatSolver solver) {
  /** The terms that can be written as clauses. */
  public static final Gate GATE =
      new Gate(
          "a SAT solver",
          EnumSet.of(
              Op.TRUE,
              Op.FALSE,
              Op.NOT,
              Op.AND,
              Op.OR,
              Op.IMPLIES,
              Op.XOR,
              Op.EQUAL,
              Op.DISTINCT,
              Op.ITE,
              Op.APPLY),
          EnumSet.of(Sort.Kind.BOOL),
          Set.of());

  /** What a run of the solver on the view shows about the original, by the view's promise. */
  public Finding solve(CnfView view) throws IOException, InterruptedException {
    Derivation derivation = view.promise().provesUnsat() ? view.derivation() : null;
    Finding found =
        view.isRefuted()
            ? new Finding.Refutation(out -> {})
            : begin(view.cnf(), derivation != null).await();
    Proof rest = found.proof();
    if (derivation == null || rest == null) {
      return lifted(found, view);
    }
    return new Finding.Refutation(
        out -> {
          derivation.write(out);
          rest.write(out);
        });
  }

  /** The same with no proof, and nothing once the lane has worked until {@code end}. */
  public Finding solveUntil(CnfView view, long end) throws IOException, InterruptedException {
    SatRun run = begin(view.cnf(), false);
    processes.endAt(run.process(), end);
    return lifted(run.await(), view);
  }

  /** The same for formulas that pass the {@link #GATE}. */
  public Finding solve(View.Rewritten view) throws IOException, InterruptedException {
    Terms terms = view.terms();
    Cnf cnf = Cnf.empty(terms.symbols().size()).with(terms, view.formulas());
    Finding found = solve(CnfView.of(cnf, view.promise()));
    if (!(found instanceof Finding.TrueVariables model)) {
      return found;
    }
    Int2ObjectMap<Value> values = new Int2ObjectOpenHashMap<>();
    for (int constant : Model.unknowns(terms, view.formulas())) {
      values.put(constant, Value.of(model.variables().get(terms.symbol(constant).id() + 1)));
    }
    return new Finding.Candidate(view.lift().apply(Model.of(values)));
  }

  /**
   * Starts the solver on these very clauses.
   *
   * @param provable whether a proof would be of use, if the user wants one
   */
  public SatRun begin(Cnf cnf, boolean provable) throws IOException, InterruptedException {
    processes.awaitTurn();
    return adopt(SatRun.onClauses(processes.solvers(), solver, cnf, provable));
  }

  public SatRun begin(Path file) throws IOException {
    return adopt(new SatRun(processes.solvers(), solver, file, /* provable= */ true));
  }

  private SatRun adopt(SatRun run) {
    processes.adopt(run.process());
    return run;
  }

  private static Finding lifted(Finding found, CnfView view) {
    if (found instanceof Finding.TrueVariables model) {
      return new Finding.TrueVariables(view.lift().apply(model.variables()));
    }
    return found.status() == Status.UNSAT ? Finding.refutation(view.promise()) : Finding.NOTHING;
  }
}
