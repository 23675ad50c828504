/** Coloured graph in, generators of its automorphism group out. Knows nothing of SMT. */
@NullMarked
package symbreak.algebra.automorphism;

import org.jspecify.annotations.NullMarked;
