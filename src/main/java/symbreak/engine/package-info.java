/** What every engine shares: what it can find out about a query, and its part in cubes. */
@NullMarked
package symbreak.engine;

import org.jspecify.annotations.NullMarked;
