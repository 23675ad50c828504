/**
 * Symmetry during a search: follows a solver's assignment and gives it clauses. Knows no solver.
 */
@NullMarked
package symbreak.dynamic.advice;

import org.jspecify.annotations.NullMarked;
