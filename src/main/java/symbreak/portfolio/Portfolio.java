package symbreak.portfolio;

import java.util.List;
import symbreak.engine.process.Backend;
import symbreak.symmetry.breaking.BreakingOptions;

/**
 * Which lanes may run beside the plain one.
 *
 * @param strategies their names, or the exact names of lanes; empty for the usual ones
 * @param also other solvers, which get lanes of their own
 * @param symmetry false to run the same lanes with no use of symmetry
 * @param jobs the most solvers that run at one time
 * @param certifies whether an unsat counts only with a certificate
 */
public record Portfolio(
    List<String> strategies,
    List<Backend> also,
    boolean symmetry,
    BreakingOptions breaking,
    int jobs,
    boolean certifies) {
  public static final String CUBES = "cubes";
  public static final Portfolio DEFAULT =
      new Portfolio(List.of(), List.of(), true, BreakingOptions.DEFAULT);

  /** No table has many more lanes that one query can use. */
  private static final int JOBS_FOR_LANES = 12;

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

  /** The number of solvers in the lane of {@link #CUBES}. */
  public int cubeJobs() {
    return hasOnlyCubes() ? jobs : hasJobsLeftOver() ? jobs - JOBS_FOR_LANES : 1;
  }

  boolean hasJobsLeftOver() {
    return strategies.isEmpty() && !certifies && jobs > JOBS_FOR_LANES;
  }

  /** The same lanes, with what other settings decide. */
  public Portfolio with(int most, boolean certifying) {
    return new Portfolio(strategies, also, symmetry, breaking, most, certifying);
  }
}
