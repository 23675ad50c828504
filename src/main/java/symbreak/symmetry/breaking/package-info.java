/** The key order and the predicates that follow from it. */
@NullMarked
package symbreak.symmetry.breaking;

import org.jspecify.annotations.NullMarked;
