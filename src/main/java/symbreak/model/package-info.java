/** Values, models, and the exact evaluation of terms under a model. */
@NullMarked
package symbreak.model;

import org.jspecify.annotations.NullMarked;
