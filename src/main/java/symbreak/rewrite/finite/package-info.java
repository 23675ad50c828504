/** The view of a query as constraints on integers with finitely many values. */
@NullMarked
package symbreak.rewrite.finite;

import org.jspecify.annotations.NullMarked;
