/** The entry point, and what makes it start quickly. */
@NullMarked
package symbreak.cli;

import org.jspecify.annotations.NullMarked;
