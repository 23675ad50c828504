package symbreak.rewrite.optimum;

import java.util.List;
import org.jspecify.annotations.Nullable;
import symbreak.logic.term.Rational;

/**
 * What is left to find out about the first objective that is still open.
 *
 * @param settled the costs that the objectives before it must keep
 * @param floor no solution costs less; null if no such cost is known
 * @param best the cost of the best solution, above the floor
 */
public record Gap(List<Rational> settled, @Nullable Rational floor, Rational best) {
  /** The objective's place among all. */
  public int rank() {
    return settled.size();
  }
}
