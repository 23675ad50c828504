/** Finds the files, and runs solvers on them on this machine, under limits. */
@NullMarked
package symbreak.sweep.running;

import org.jspecify.annotations.NullMarked;
