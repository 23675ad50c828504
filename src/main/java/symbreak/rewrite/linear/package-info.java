/** Linear views of nonlinear queries: products as variables, lemmas about them, and boxes. */
@NullMarked
package symbreak.rewrite.linear;

import org.jspecify.annotations.NullMarked;
