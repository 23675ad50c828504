/** Lists the solutions of a query up to symmetry. */
@NullMarked
package symbreak.session.counting;

import org.jspecify.annotations.NullMarked;
