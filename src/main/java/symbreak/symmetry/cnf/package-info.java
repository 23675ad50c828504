/** The symmetries of a CNF and the views that use them, on primitive arrays. See docs/cnf.md. */
@NullMarked
package symbreak.symmetry.cnf;

import org.jspecify.annotations.NullMarked;
