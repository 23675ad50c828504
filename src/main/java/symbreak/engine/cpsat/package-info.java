/** CP-SAT from OR-Tools, in a worker process, as an engine for finite forms. */
@NullMarked
package symbreak.engine.cpsat;

import org.jspecify.annotations.NullMarked;
