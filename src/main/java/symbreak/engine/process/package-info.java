/** Solver processes and their dialects. */
@NullMarked
package symbreak.engine.process;

import org.jspecify.annotations.NullMarked;
