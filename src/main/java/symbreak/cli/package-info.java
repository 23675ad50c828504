/** The command line: symbreak itself, its subcommands and the solver stand-ins. */
@NullMarked
package symbreak.cli;

import org.jspecify.annotations.NullMarked;
