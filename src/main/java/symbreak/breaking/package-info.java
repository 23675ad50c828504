/** The key order and the predicates that follow from it. */
@NullMarked
package symbreak.breaking;

import org.jspecify.annotations.NullMarked;
