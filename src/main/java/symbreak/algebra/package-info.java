/** The union-find and cliques, under graph automorphisms and permutation groups. */
@NullMarked
package symbreak.algebra;

import org.jspecify.annotations.NullMarked;
