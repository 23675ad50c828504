/** Counts on many cores or a cluster, and resumes from a folder. */
@NullMarked
package symbreak.batch.counting;

import org.jspecify.annotations.NullMarked;
