/** Local search for a model of a polynomial form. It runs in a thread, and needs no solver. */
@NullMarked
package symbreak.engine.walk;

import org.jspecify.annotations.NullMarked;
