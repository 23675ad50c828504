package symbreak.logic.term;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;

/**
 * Functions that one command defines in terms of themselves and each other.
 *
 * @param lambdas for each name, a {@link Op#LAMBDA} of its parameters and body
 */
public record Recursion(List<String> names, List<Sort> ranges, IntList lambdas) {}
