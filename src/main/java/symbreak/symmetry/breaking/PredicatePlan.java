package symbreak.symmetry.breaking;

import java.util.List;
import symbreak.symmetry.detect.Symmetries;

/**
 * The predicates of one breaker before they are written as terms, with what they rest on.
 *
 * @param units the literals that were drawn from the planner's chains, in that order
 */
record PredicatePlan(
    Symmetries symmetries, LexLeader planner, List<TermFixing.Unit> units, List<Chain> chains) {}
