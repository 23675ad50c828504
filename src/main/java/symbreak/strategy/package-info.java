/** The ways to make a lane, a small file each. */
@NullMarked
package symbreak.strategy;

import org.jspecify.annotations.NullMarked;
