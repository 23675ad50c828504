/**
 * The lex-leader planner, and the keys, predicates and guesses of a query. See docs/soundness.md.
 */
@NullMarked
package symbreak.symmetry.breaking;

import org.jspecify.annotations.NullMarked;
