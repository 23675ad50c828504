/** Refutes integer queries by splitting their variables into residue classes. */
@NullMarked
package symbreak.rewrite.residues;

import org.jspecify.annotations.NullMarked;
