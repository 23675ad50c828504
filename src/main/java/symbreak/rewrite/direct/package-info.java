/** Finite terms as clauses, with a literal for each value. */
@NullMarked
package symbreak.rewrite.direct;

import org.jspecify.annotations.NullMarked;
