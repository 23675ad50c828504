/** One run on a CNF. */
@NullMarked
package symbreak.session.cnf;

import org.jspecify.annotations.NullMarked;
