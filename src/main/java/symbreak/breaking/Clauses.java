package symbreak.breaking;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;

/**
 * Predicates for a CNF, as DIMACS literals.
 *
 * @param variables the number of variables, new ones included
 */
public record Clauses(int variables, List<IntList> clauses) {}
