package symbreak.rewrite.optimum;

import it.unimi.dsi.fastutil.ints.IntList;

/**
 * One summand of an objective with the assertions that concern it alone, such as a machine's price
 * with its offers and capacities.
 *
 * @param constants those of the summand and the assertions, in order of appearance
 * @param links the constants that also occur in assertions about several parts
 */
public record Part(int summand, IntList assertions, IntList constants, IntList links) {}
