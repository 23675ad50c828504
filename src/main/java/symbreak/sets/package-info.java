/** Disjoint sets, which the graph search and the layers that know formulas both need. */
@NullMarked
package symbreak.sets;

import org.jspecify.annotations.NullMarked;
