/** What the portfolio needs for a CNF. */
@NullMarked
package symbreak.portfolio.cnf;

import org.jspecify.annotations.NullMarked;
