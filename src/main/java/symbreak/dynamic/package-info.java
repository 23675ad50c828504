/**
 * Strategies that use symmetry during the search. They add no solved file to a race, so they run
 * only when named, and only the list of strategies imports this corner.
 */
@NullMarked
package symbreak.dynamic;

import org.jspecify.annotations.NullMarked;
