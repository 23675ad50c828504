package symbreak.term;

import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;

/**
 * Everything that decides one {@code check-sat}.
 *
 * @param assertions the live assertions and the assumptions, with definitions expanded
 * @param pinned ids of the symbols that occur where analysis cannot follow, such as in a recursive
 *     definition; a symmetry must leave them and their values alone
 * @param logic the argument of {@code set-logic}, or {@code ALL}
 */
public record Query(Terms terms, IntList assertions, IntSet pinned, String logic) {
  /** The same query in a {@link Terms#copy copy} of its terms. */
  public Query copy() {
    return new Query(terms.copy(), assertions, pinned, logic);
  }
}
