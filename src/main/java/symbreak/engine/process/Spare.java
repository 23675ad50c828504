package symbreak.engine.process;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A process of the backend that starts up while analysis runs, for whichever lane needs one. */
public final class Spare implements AutoCloseable {
  private final Solvers solvers;
  private @Nullable Solver ready;
  private boolean closed;

  public Spare(Solvers solvers) {
    this.solvers = solvers;
  }

  public Solvers solvers() {
    return solvers;
  }

  public synchronized void keep() {
    try {
      ready = ready == null && !closed ? solvers.start() : ready;
    } catch (IOException e) {
      // The lane that needs it will find out.
    }
  }

  synchronized Solver takeOrStart(Backend kind) throws IOException {
    Solver taken = ready;
    if (taken == null || !kind.equals(solvers.backend())) {
      return solvers.start(kind, null);
    }
    ready = null;
    return taken;
  }

  @Override
  public synchronized void close() {
    closed = true;
    if (ready != null) {
      ready.kill();
    }
  }
}
