/** Values, models, and the exact evaluation of terms under a model. */
@NullMarked
package symbreak.logic.model;

import org.jspecify.annotations.NullMarked;
