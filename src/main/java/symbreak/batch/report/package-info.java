/** Views of stored results: tables, a page and a CSV file. */
@NullMarked
package symbreak.batch.report;

import org.jspecify.annotations.NullMarked;
