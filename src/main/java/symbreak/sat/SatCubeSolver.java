package symbreak.sat;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import symbreak.backend.Status;
import symbreak.conquer.CubeSolver;
import symbreak.cubes.Cube;
import symbreak.dimacs.Cnf;
import symbreak.term.Terms;

/** Checks each cube of a CNF with a run of its own, as SAT solvers take no second question. */
public final class SatCubeSolver implements CubeSolver {
  private final Cnf cnf;
  private final CnfProver prover;
  private @Nullable SatRun running;
  private boolean closed;
  private CnfFinding finding = CnfFinding.UNKNOWN;

  SatCubeSolver(Cnf cnf, CnfProver prover) {
    this.cnf = cnf;
    this.prover = prover;
  }

  public SatCubeSolver(Cnf cnf, SatSolvers team) {
    this(cnf, team.prover(team.main()));
  }

  /** The cube is one of {@link Cnf#toQuery}. A model is checked. */
  @Override
  public Status solve(Cube cube) throws IOException, InterruptedException {
    // A prefix may add variables that are in no clause.
    Terms terms = cube.query().terms();
    Cnf widened = new Cnf(terms.symbols().size(), cnf.literals(), List.of());
    SatRun run = prover.begin(widened.with(terms, cube.literals()), false);
    synchronized (this) {
      running = run;
      if (closed) {
        abort();
      }
    }
    finding = run.await();
    if (finding.status() == Status.UNKNOWN && run.exitCode() != 0) {
      throw new IOException("it ends with code " + run.exitCode());
    }
    if (finding.status() == Status.SAT && !cnf.holds(finding.model())) {
      throw new IOException("it says sat but gives no model");
    }
    return finding.status();
  }

  /** Of the last cube. */
  public CnfFinding finding() {
    return finding;
  }

  @Override
  public synchronized void abort() {
    if (running != null) {
      prover.end(running.process());
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    abort();
  }
}
