/**
 * What the portfolio needs for an SMT-LIB query: its commands, and a backend to show the answer.
 */
@NullMarked
package symbreak.portfolio.smt;

import org.jspecify.annotations.NullMarked;
