/** A normal form equivalent to the query, in which symmetries show as syntax. No solver sees it. */
@NullMarked
package symbreak.normal;

import org.jspecify.annotations.NullMarked;
