package symbreak.portfolio.smt;

import java.util.function.Consumer;
import symbreak.rewrite.optimum.Incumbent;
import symbreak.rewrite.optimum.Priority;

/**
 * What a race needs in order to search for an optimum.
 *
 * @param turn how many models the same check has given before. Under box priority z3 gives one for
 *     each objective, and then says unsat
 * @param mayBeUnattained whether we report an infinite or infinitesimal optimum ourselves
 * @param listener hears of each change in the bounds
 */
public record Goal(
    Priority priority, int turn, boolean mayBeUnattained, Consumer<Incumbent> listener) {}
