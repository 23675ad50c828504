/** What formulas say about the values of numeric terms. */
@NullMarked
package symbreak.logic.bounds;

import org.jspecify.annotations.NullMarked;
