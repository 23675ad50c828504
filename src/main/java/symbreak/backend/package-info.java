/** Solver processes and their dialects. */
@NullMarked
package symbreak.backend;

import org.jspecify.annotations.NullMarked;
