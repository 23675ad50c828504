package symbreak.lane;

import java.util.List;
import java.util.function.Consumer;
import symbreak.optimum.Bracket;
import symbreak.optimum.Priority;

/**
 * What a race needs in order to search for an optimum.
 *
 * @param listener hears of each change in the bounds
 */
public record Goal(Priority priority, Consumer<List<Bracket>> listener) {}
