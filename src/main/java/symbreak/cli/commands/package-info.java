/** symbreak's own commands. */
@NullMarked
package symbreak.cli.commands;

import org.jspecify.annotations.NullMarked;
