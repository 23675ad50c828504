/** The user's script and the replies to it: bytes, scopes, and which solver speaks. */
@NullMarked
package symbreak.session.smt;

import org.jspecify.annotations.NullMarked;
