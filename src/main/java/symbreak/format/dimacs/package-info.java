/** DIMACS CNF: reading, writing, and conversion to and from terms. */
@NullMarked
package symbreak.format.dimacs;

import org.jspecify.annotations.NullMarked;
