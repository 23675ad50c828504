/** Terms to SMT-LIB text. */
@NullMarked
package symbreak.format.smtlib.printing;

import org.jspecify.annotations.NullMarked;
