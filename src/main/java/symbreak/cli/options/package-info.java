/** The options that commands and stand-ins share, and how a failure is told to the user. */
@NullMarked
package symbreak.cli.options;

import org.jspecify.annotations.NullMarked;
