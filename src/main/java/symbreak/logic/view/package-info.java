/** Rewritten forms of a query, each with a promise. No processes and no clocks. */
@NullMarked
package symbreak.logic.view;

import org.jspecify.annotations.NullMarked;
