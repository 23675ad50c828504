/** From a formula to its graph and back, with an independent check of each symmetry. */
@NullMarked
package symbreak.symmetry.detect;

import org.jspecify.annotations.NullMarked;
