/** A sweep as a Slurm job array. */
@NullMarked
package symbreak.batch.cluster;

import org.jspecify.annotations.NullMarked;
