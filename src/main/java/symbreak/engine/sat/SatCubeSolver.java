package symbreak.engine.sat;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import symbreak.engine.CubeSolver;
import symbreak.engine.Finding;
import symbreak.engine.process.Status;
import symbreak.format.dimacs.Cnf;
import symbreak.logic.term.Terms;
import symbreak.symmetry.orbits.Cube;

/** Checks each cube of a CNF with a run of its own, as SAT solvers take no second question. */
public final class SatCubeSolver implements CubeSolver {
  private final Cnf cnf;
  private final SatEngine engine;
  private @Nullable SatRun running;
  private boolean closed;
  private Finding finding = Finding.NOTHING;

  public SatCubeSolver(Cnf cnf, SatEngine engine) {
    this.cnf = cnf;
    this.engine = engine;
  }

  /** The cube is one of {@link Cnf#toQuery}. A model is checked. */
  @Override
  public Status solve(Cube cube) throws IOException, InterruptedException {
    // A prefix may add variables that are in no clause.
    Terms terms = cube.query().terms();
    Cnf widened = new Cnf(terms.symbols().size(), cnf.literals(), List.of());
    SatRun run = engine.begin(widened.with(terms, cube.literals()), false);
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
    if (finding instanceof Finding.TrueVariables model && !cnf.holds(model.variables())) {
      throw new IOException("it says sat but gives no model");
    }
    return finding.status();
  }

  @Override
  public Finding finding() {
    return finding;
  }

  @Override
  public synchronized void abort() {
    if (running != null) {
      engine.processes().end(running.process());
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    abort();
  }
}
