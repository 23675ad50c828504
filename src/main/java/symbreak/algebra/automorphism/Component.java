package symbreak.algebra.automorphism;

/**
 * A part of a graph that can be searched alone. Its colours are the numbers below {@code
 * cellCount}, and form an equitable partition with no singletons.
 *
 * @param originals by vertex, its number in the whole graph
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Component(ColouredGraph graph, int cellCount, int[] originals) {}
