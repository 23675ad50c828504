/** Disjoint sets, cliques and long products, which the graph search and the other layers share. */
@NullMarked
package symbreak.sets;

import org.jspecify.annotations.NullMarked;
