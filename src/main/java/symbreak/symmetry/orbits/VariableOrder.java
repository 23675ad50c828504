package symbreak.symmetry.orbits;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import symbreak.logic.term.Declined;

/**
 * An order of variables in which constraints are complete early, so that they prune: the next are
 * those of the constraint that lacks fewest. That adds a graph's vertices one by one, and fills a
 * Latin square line by line.
 */
public final class VariableOrder {
  private VariableOrder() {}

  /**
   * Each scope lists the different variables of a constraint. Pairs are everywhere, and say
   * nothing.
   */
  public static int[] of(int variables, List<int[]> scopes) {
    List<IntList> users = Stream.<IntList>generate(IntArrayList::new).limit(variables).toList();
    int[] lacking = scopes.stream().mapToInt(scope -> scope.length).toArray();
    PriorityQueue<Long> queue = new PriorityQueue<>();
    for (int scope = 0; scope < lacking.length; scope++) {
      if (lacking[scope] > 2) {
        queue.add((long) lacking[scope] << Integer.SIZE | scope);
        for (int variable : scopes.get(scope)) {
          users.get(variable).add(scope);
        }
      }
    }
    IntSet order = new IntLinkedOpenHashSet();
    while (!queue.isEmpty()) {
      for (int variable : scopes.get(queue.remove().intValue())) {
        if (order.add(variable)) {
          Declined.ifInterrupted();
          users
              .get(variable)
              .intStream()
              .filter(scope -> --lacking[scope] > 0)
              .forEach(scope -> queue.add((long) lacking[scope] << Integer.SIZE | scope));
        }
      }
    }
    IntStream.range(0, variables).forEach(order::add);
    return order.toIntArray();
  }
}
