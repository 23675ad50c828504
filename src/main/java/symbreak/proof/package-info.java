/** The text of certificates. Each view writes the steps that justify it. */
@NullMarked
package symbreak.proof;

import org.jspecify.annotations.NullMarked;
