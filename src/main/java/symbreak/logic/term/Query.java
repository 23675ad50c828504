package symbreak.logic.term;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.List;

/**
 * Everything that decides one {@code check-sat}.
 *
 * @param assertions the live assertions and the assumptions, with definitions expanded
 * @param pinned ids of the symbols that occur where analysis cannot follow, such as in a recursive
 *     definition; a symmetry must leave them and their values alone
 * @param logic the argument of {@code set-logic}, or {@code ALL}
 * @param objectives the most important first
 */
public record Query(
    Terms terms, IntList assertions, IntSet pinned, String logic, List<Objective> objectives) {
  /** A query that only asks for a model. */
  public Query(Terms terms, IntList assertions, IntSet pinned, String logic) {
    this(terms, assertions, pinned, logic, List.of());
  }

  /** The assertions, then the objectives' terms. */
  public IntList roots() {
    IntList roots = new IntArrayList(assertions);
    roots.addAll(objectiveTerms());
    return roots;
  }

  public IntList objectiveTerms() {
    return IntArrayList.toList(objectives.stream().mapToInt(Objective::term));
  }

  public Query withObjectives(List<Objective> others) {
    return new Query(terms, assertions, pinned, logic, others);
  }

  /**
   * A query without objectives that asserts a predicate of its own about each of them. Nothing is
   * known of those predicates, so whatever keeps this query satisfiable does so when each holds of
   * one value only. It thus keeps every combination of values that the objectives can have.
   */
  public Query withObjectivesHeld() {
    IntList held = new IntArrayList(assertions);
    for (int i = 0; i < objectives.size(); i++) {
      held.add(terms.labelled(Op.SEALED, "objective " + i, Sort.BOOL, objectives.get(i).term()));
    }
    return new Query(terms, held, pinned, logic);
  }

  /** The same query in a {@link Terms#copy copy} of its terms. */
  public Query copy() {
    return new Query(terms.copy(), assertions, pinned, logic, objectives);
  }
}
