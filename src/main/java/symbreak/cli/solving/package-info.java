/** Solving on this process's own streams and signals. */
@NullMarked
package symbreak.cli.solving;

import org.jspecify.annotations.NullMarked;
