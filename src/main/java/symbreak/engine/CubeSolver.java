package symbreak.engine;

import java.io.IOException;
import symbreak.engine.process.Status;
import symbreak.symmetry.orbits.Cube;

/** A solver that knows the query, and checks one cube of it after another. */
public interface CubeSolver {
  /** Nothing that it learns from a cube's literals may outlive the call, unless that gives sat. */
  Status solve(Cube cube) throws IOException, InterruptedException;

  /** What the last {@link #solve} has found, after sat. */
  Finding finding();

  /** Makes a running {@link #solve} throw; a later one starts afresh. Any thread may call it. */
  void abort();

  /** The same for good. */
  void close();
}
