/** Lanes, cores and deadlines. It knows nothing of SMT-LIB or of symmetry. */
@NullMarked
package symbreak.portfolio.race;

import org.jspecify.annotations.NullMarked;
