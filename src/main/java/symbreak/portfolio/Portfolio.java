package symbreak.portfolio;

import java.util.List;
import symbreak.engine.process.Backend;
import symbreak.symmetry.breaking.BreakingOptions;

/**
 * Which lanes may run beside the plain one.
 *
 * @param strategies their names; empty for all
 * @param also other solvers, which get lanes of their own
 * @param symmetry false to run the same lanes with no use of symmetry
 * @param cubeJobs the number of solvers in the lane of {@link #CUBES}
 * @param certifies whether an unsat counts only with a certificate
 */
public record Portfolio(
    List<String> strategies,
    List<Backend> also,
    boolean symmetry,
    BreakingOptions breaking,
    int cubeJobs,
    boolean certifies) {
  public static final String CUBES = "cubes";
  public static final Portfolio DEFAULT =
      new Portfolio(List.of(), List.of(), true, BreakingOptions.DEFAULT);

  public Portfolio {
    strategies = List.copyOf(strategies);
    also = List.copyOf(also);
  }

  public Portfolio(
      List<String> strategies, List<Backend> also, boolean symmetry, BreakingOptions breaking) {
    this(strategies, also, symmetry, breaking, 1, false);
  }

  /** Whether no other lane wants the cores. */
  public boolean hasOnlyCubes() {
    return strategies.equals(List.of(CUBES)) && also.isEmpty();
  }

  /** The same lanes, with what other settings decide. */
  public Portfolio with(int jobs, boolean certifying) {
    return new Portfolio(
        strategies, also, symmetry, breaking, hasOnlyCubes() ? jobs : cubeJobs, certifying);
  }
}
