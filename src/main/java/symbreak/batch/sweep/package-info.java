/** Batch runs of benchmarks under several configurations, their stored results and reports. */
@NullMarked
package symbreak.batch.sweep;

import org.jspecify.annotations.NullMarked;
