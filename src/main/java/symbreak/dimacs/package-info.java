/** DIMACS CNF: reading, writing, and conversion to and from terms. */
@NullMarked
package symbreak.dimacs;

import org.jspecify.annotations.NullMarked;
