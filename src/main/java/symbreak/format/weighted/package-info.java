/** Reads and writes WCNF, OPB and WBO. */
@NullMarked
package symbreak.format.weighted;

import org.jspecify.annotations.NullMarked;
