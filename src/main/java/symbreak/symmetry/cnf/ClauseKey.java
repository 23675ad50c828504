package symbreak.symmetry.cnf;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import symbreak.algebra.Group;
import symbreak.algebra.group.Family;
import symbreak.algebra.group.FamilyFinder;
import symbreak.algebra.group.Layout;
import symbreak.algebra.group.Permutation;
import symbreak.symmetry.breaking.Key;
import symbreak.symmetry.breaking.LexLeader;

/** The key of a CNF: the variables that move, a matrix row by row, and choices in their order. */
public final class ClauseKey {
  private ClauseKey() {}

  /** The planner on that key, for some symmetries of the clauses. */
  public static LexLeader planner(Clauses clauses, Group<Permutation> group) {
    int limit = 2 * clauses.variables();
    BitSet moved = new BitSet();
    for (Permutation generator : group.generators()) {
      for (int i = 0; i < generator.supportSize(); i++) {
        moved.set(generator.point(i));
      }
    }
    List<Family> families = FamilyFinder.find(limit, group);
    List<IntList> blocks = new ArrayList<>(Layout.blocks(limit, families));
    blocks.removeIf(block -> !moved.get(block.getInt(0)));
    sortByChoices(blocks, clauses, moved);
    Key key = new Key(limit);
    for (IntList block : blocks) {
      // The rarer literal is wanted true early, so its negation is to be least.
      int sign = ~ChoiceOrder.rarer(block.getInt(0), clauses.occurrences()) & 1;
      block.forEach(point -> key.append(point ^ sign));
    }
    return new LexLeader(key, group, families);
  }

  private static void sortByChoices(List<IntList> blocks, Clauses clauses, BitSet moved) {
    int[] places = new int[clauses.variables()];
    Arrays.fill(places, Integer.MAX_VALUE);
    IntList choices = new ChoiceOrder(clauses, literal -> moved.get(literal & ~1)).ordered();
    for (int place = choices.size() - 1; place >= 0; place--) {
      for (int literal : clauses.literals(choices.getInt(place))) {
        places[literal >> 1] = place;
      }
    }
    blocks.sort(Comparator.comparingInt(block -> places[block.getInt(0) >> 1]));
  }
}
