/** Finds the files, and runs solvers on them on this machine, under limits. */
@NullMarked
package symbreak.batch.running;

import org.jspecify.annotations.NullMarked;
