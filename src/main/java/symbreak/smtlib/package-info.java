/** SMT-LIB 2.6 text: splitting a stream into commands, reading them into terms, and printing. */
@NullMarked
package symbreak.smtlib;

import org.jspecify.annotations.NullMarked;
