/** Lanes, schedules, deadlines, and who answers which command. */
@NullMarked
package symbreak.portfolio;

import org.jspecify.annotations.NullMarked;
