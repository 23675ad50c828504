/** Optimisation: solutions, the bounds that they set, and moves. No processes and no clocks. */
@NullMarked
package symbreak.rewrite.optimum;

import org.jspecify.annotations.NullMarked;
