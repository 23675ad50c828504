/** The ways to make a lane, and the table that orders their turns. */
@NullMarked
package symbreak.strategy;

import org.jspecify.annotations.NullMarked;
