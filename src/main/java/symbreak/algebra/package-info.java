/** What graph automorphisms and permutation groups share: groups, the union-find and cliques. */
@NullMarked
package symbreak.algebra;

import org.jspecify.annotations.NullMarked;
