/** Tells the formats of input apart. */
@NullMarked
package symbreak.format;

import org.jspecify.annotations.NullMarked;
