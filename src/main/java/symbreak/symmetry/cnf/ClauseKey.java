package symbreak.symmetry.cnf;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import symbreak.algebra.group.Family;
import symbreak.algebra.group.FamilyFinder;
import symbreak.algebra.group.Layout;
import symbreak.algebra.group.Permutation;

/**
 * The one sequence of literals that the lex-leader clauses of a lane want true early, and the
 * symmetries to compare it under. Those permute <em>ranks</em>: rank 2i is the key's literal i, and
 * 2i + 1 its negation.
 */
public final class ClauseKey {
  private final IntList literals = new IntArrayList();
  private final int[] ranks;
  private final List<Permutation> swaps;
  private final List<Permutation> generators;
  private final boolean swapsSuffice;

  /**
   * The key has only the variables that move. A matrix is read row by row, and choices come in
   * their order.
   */
  public ClauseKey(Clauses clauses, ClauseGroup group) {
    int limit = 2 * clauses.variables();
    ranks = new int[clauses.variables()];
    Arrays.fill(ranks, -1);
    BitSet moved = new BitSet();
    for (Permutation generator : group.generators()) {
      for (int i = 0; i < generator.supportSize(); i++) {
        moved.set(generator.point(i));
      }
    }
    List<Family> families = FamilyFinder.find(limit, group.generators(), group.order());
    List<IntList> blocks = new ArrayList<>(Layout.blocks(limit, families));
    blocks.removeIf(block -> !moved.get(block.getInt(0)));
    sortByChoices(blocks, clauses, moved);
    for (IntList block : blocks) {
      int sign = ChoiceOrder.rarer(block.getInt(0), clauses.occurrences()) & 1;
      for (int point : block) {
        ranks[point >> 1] = 2 * literals.size() + ((point ^ sign) & 1);
        literals.add(point ^ sign);
      }
    }
    swaps =
        ranked(
            Family.allSwaps(
                families.stream().map(family -> family.sortedBy(this::rankOf)).toList()));
    generators = ranked(group.generators());
    swapsSuffice = FamilyFinder.explain(families, group.order());
  }

  public int size() {
    return literals.size();
  }

  public int literalAt(int rank) {
    return literals.getInt(rank >> 1) ^ (rank & 1);
  }

  /** The swaps of neighbouring rows, columns or vertices. */
  public List<Permutation> swaps() {
    return swaps;
  }

  public List<Permutation> generators() {
    return generators;
  }

  /** Whether the swaps generate the whole group. */
  public boolean swapsSuffice() {
    return swapsSuffice;
  }

  private int rankOf(int literal) {
    return ranks[literal >> 1] ^ (literal & 1);
  }

  private List<Permutation> ranked(List<Permutation> permutations) {
    return permutations.stream().map(permutation -> permutation.renamed(this::rankOf)).toList();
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
