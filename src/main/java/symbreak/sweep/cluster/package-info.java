/** A sweep as a Slurm job array. */
@NullMarked
package symbreak.sweep.cluster;

import org.jspecify.annotations.NullMarked;
