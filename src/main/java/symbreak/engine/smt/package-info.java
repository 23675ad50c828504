/** An SMT solver as an engine: terms or the user's commands in, findings out. */
@NullMarked
package symbreak.engine.smt;

import org.jspecify.annotations.NullMarked;
