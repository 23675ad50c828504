/** A lane is a solver and a view: what it is told, what its answer is worth, and who shows it. */
@NullMarked
package symbreak.lane;

import org.jspecify.annotations.NullMarked;
