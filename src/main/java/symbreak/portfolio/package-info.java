/** Strategies, their lanes and the order of their turns, for any kind of query. */
@NullMarked
package symbreak.portfolio;

import org.jspecify.annotations.NullMarked;
