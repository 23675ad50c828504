/** Commands to a query: the generated parser, and what its actions do. */
@NullMarked
package symbreak.format.smtlib.parsing;

import org.jspecify.annotations.NullMarked;
