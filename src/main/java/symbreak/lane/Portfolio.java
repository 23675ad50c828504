package symbreak.lane;

import java.util.List;
import symbreak.backend.Backend;
import symbreak.breaking.BreakingOptions;

/**
 * Which lanes may run beside the plain one.
 *
 * @param strategies their names; empty for all
 * @param also other solvers, which get lanes of their own
 * @param symmetry false to run the same lanes with no use of symmetry
 */
public record Portfolio(
    List<String> strategies, List<Backend> also, boolean symmetry, BreakingOptions breaking) {
  public static final Portfolio DEFAULT =
      new Portfolio(List.of(), List.of(), true, BreakingOptions.DEFAULT);

  public Portfolio {
    strategies = List.copyOf(strategies);
    also = List.copyOf(also);
  }

  public boolean includes(String strategy) {
    return strategies.isEmpty() || strategies.contains(strategy);
  }
}
