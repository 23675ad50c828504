/** Solves cubes on several solvers at once. */
@NullMarked
package symbreak.portfolio.cubes;

import org.jspecify.annotations.NullMarked;
