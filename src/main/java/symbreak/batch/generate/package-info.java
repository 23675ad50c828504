/** Families of symmetric problems, written as a person would encode them. */
@NullMarked
package symbreak.batch.generate;

import org.jspecify.annotations.NullMarked;
