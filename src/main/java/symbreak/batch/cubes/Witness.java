package symbreak.batch.cubes;

import java.io.IOException;
import symbreak.engine.CubeSolver;
import symbreak.engine.Finding;
import symbreak.engine.process.Status;
import symbreak.symmetry.orbits.Cube;

/**
 * A solver for cubes, with a way to ask for its model after sat, as {@link CubeFile#answer} takes
 * it.
 */
public record Witness(CubeSolver solver, Question model) implements CubeSolver {
  /** Gives the text. */
  public interface Question {
    String ask() throws IOException, InterruptedException;
  }

  @Override
  public Status solve(Cube cube) throws IOException, InterruptedException {
    try {
      return solver.solve(cube);
    } catch (IOException e) {
      throw new IOException("the backend fails on a cube: " + e.getMessage(), e);
    }
  }

  @Override
  public Finding finding() {
    return solver.finding();
  }

  @Override
  public void abort() {
    solver.abort();
  }

  @Override
  public void close() {
    solver.close();
  }
}
