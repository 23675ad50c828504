/** Splits a query into cubes, one for each isomorphism class. No processes and no clocks. */
@NullMarked
package symbreak.symmetry.orbits;

import org.jspecify.annotations.NullMarked;
