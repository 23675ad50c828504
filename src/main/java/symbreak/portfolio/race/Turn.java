package symbreak.portfolio.race;

import java.util.Optional;
import java.util.function.Supplier;

/**
 * A stretch of time for one lane. A race goes through its list of turns again and again, with
 * longer stretches each time.
 *
 * @param source makes the lane when it is first due, which may take long; empty if it has none.
 *     Turns with the same source resume the same lane
 * @param restarts whether the lane ends with the turn, and the next such turn makes a new one
 */
public record Turn<L extends Lane>(Supplier<Optional<L>> source, boolean restarts, long millis) {}
