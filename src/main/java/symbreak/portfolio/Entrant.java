package symbreak.portfolio;

import symbreak.breaking.Strategy;

/**
 * A lane that is yet to be made.
 *
 * @param otherEngine whether it leaves the engine that the plain lane uses
 * @param firstSlice the milliseconds of solving in its first turn
 */
record Entrant(Strategy strategy, boolean otherEngine, long firstSlice) {}
