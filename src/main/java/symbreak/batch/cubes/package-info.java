/** Cubes of a file: as text, in a folder that outlives the run, and on a cluster. */
@NullMarked
package symbreak.batch.cubes;

import org.jspecify.annotations.NullMarked;
