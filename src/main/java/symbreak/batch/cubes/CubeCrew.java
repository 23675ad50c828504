package symbreak.batch.cubes;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import symbreak.batch.store.ResultLog;
import symbreak.engine.CubeSolver;
import symbreak.engine.process.Backend;
import symbreak.engine.process.Solvers;
import symbreak.engine.process.Status;
import symbreak.portfolio.cubes.Conquest;
import symbreak.symmetry.breaking.BreakingOptions;

/**
 * The solvers that one machine puts on a folder's cubes.
 *
 * @param backend as {@code --backend} names it
 * @param megabytes the memory limit of each solver, or 0
 */
public record CubeCrew(String backend, int jobs, int megabytes, BreakingOptions options) {
  /** Throws now what every task would throw later. */
  public void requireAbleToSolve(CubeFile file) throws IOException, InterruptedException {
    try (Solvers solvers = new Solvers(Backend.named(backend), megabytes, "")) {
      file.solvers(solvers, 1).forEach(CubeSolver::close);
    }
  }

  /** Solves these cubes, and logs each answer as it comes. It stops at a sat or the deadline. */
  void solve(CubeFolder folder, List<Integer> numbers, Path logFile, long deadline)
      throws IOException, InterruptedException {
    CubeFile file = folder.input();
    try (Solvers solvers = new Solvers(Backend.named(backend), megabytes, "");
        ResultLog log = new ResultLog(logFile)) {
      List<CubeSolver> crew = file.solvers(solvers, jobs);
      Conquest.Ledger ledger =
          (cube, answer, millis, solver) ->
              log.append(
                  folder.entry(
                      numbers.get(cube),
                      answer,
                      millis,
                      answer == Status.SAT ? file.model(solver.finding()) : ""));
      new Conquest(folder.cubes(file, numbers), crew, options, Conquest.PATIENCE_MILLIS, ledger)
          .run(deadline);
    }
  }
}
