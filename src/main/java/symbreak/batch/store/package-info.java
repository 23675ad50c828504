/** What a sweep's folder holds: its plan, its results, and their stored format. */
@NullMarked
package symbreak.batch.store;

import org.jspecify.annotations.NullMarked;
