/** Bytes to commands. Every run starts here, so nothing in it needs the parser. */
@NullMarked
package symbreak.format.smtlib.reading;

import org.jspecify.annotations.NullMarked;
