/** Linear views of nonlinear queries: products as variables, lemmas about them, and boxes. */
@NullMarked
package symbreak.nonlinear;

import org.jspecify.annotations.NullMarked;
