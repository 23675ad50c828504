/** symbreak behind a real solver's command line. */
@NullMarked
package symbreak.cli.standin;

import org.jspecify.annotations.NullMarked;
