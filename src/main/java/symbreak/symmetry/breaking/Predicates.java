package symbreak.symmetry.breaking;

import it.unimi.dsi.fastutil.ints.IntList;

/**
 * Formulas that can be asserted together beside one query without changing its answer, unless the
 * breaker {@linkplain Breaker#isGuess is a guess}. They are closed, binder-free terms in the
 * query's own store and use no new symbols.
 */
public record Predicates(Breaker breaker, IntList formulas) {}
