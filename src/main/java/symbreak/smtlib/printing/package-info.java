/** Terms to SMT-LIB text. */
@NullMarked
package symbreak.smtlib.printing;

import org.jspecify.annotations.NullMarked;
