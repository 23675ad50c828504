/** Builds well-sorted terms from operators and literals. It knows no tokens and no scopes. */
@NullMarked
package symbreak.format.smtlib.typing;

import org.jspecify.annotations.NullMarked;
