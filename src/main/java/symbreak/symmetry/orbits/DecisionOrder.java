package symbreak.symmetry.orbits;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import symbreak.algebra.group.Family;
import symbreak.algebra.group.Layout;
import symbreak.algebra.group.Permutation;
import symbreak.normal.Formula;
import symbreak.normal.Logic;
import symbreak.normal.Nodes;
import symbreak.symmetry.detect.Structure;

/**
 * The decisions in the order in which a prefix takes them: variables before atoms, the most
 * constrained first, and a matrix row by row. The order cannot change an answer.
 */
final class DecisionOrder {
  /** The values of all decisions together. The group of a prefix takes cubic space in them. */
  private static final int MOST_LITERALS = 512;

  private final Structure structure;
  private final Formula formula;
  private final List<Decision> decisions = new ArrayList<>();

  DecisionOrder(Structure structure) {
    this.structure = structure;
    formula = structure.formula();
    Nodes nodes = formula.nodes();
    List<IntList> blocks = new ArrayList<>();
    for (IntList block : Layout.blocks(structure.pointLimit(), structure.families())) {
      blocks.add(IntArrayList.toList(block.intStream().map(structure::refOf).map(Nodes::positive)));
    }
    Arrays.stream(formula.used())
        .filter(ref -> structure.pointOf(ref) < 0 && Decision.isPossible(formula, ref))
        .forEach(ref -> blocks.add(IntList.of(ref)));
    int[] weights = weights();
    blocks.sort(
        Comparator.comparing((IntList block) -> !nodes.isVariable(block.getInt(0)))
            .thenComparingInt(block -> -weights[Nodes.index(block.getInt(0))]));
    BitSet bound = formula.nodesWithBinding();
    int literals = 0;
    for (int ref : blocks.stream().flatMapToInt(IntList::intStream).toArray()) {
      if (literals < MOST_LITERALS && isOpen(ref) && !bound.get(Nodes.index(ref))) {
        IntList values = formula.valuesOf(ref);
        if (values.size() > 1) {
          decisions.add(new Decision(ref, values));
          literals += values.size();
        }
      }
    }
  }

  List<Decision> decisions() {
    return decisions;
  }

  /**
   * The number of Booleans at the head of the order that are interchangeable, each with its own
   * row. For k rows there are just k + 1 classes, by how many are true, so a prefix takes them all
   * (Sabharwal, "SymChaff").
   */
  int rows() {
    List<Permutation> swaps = Family.allSwaps(structure.families());
    int rows = 0;
    while (rows < decisions.size() && formula.nodes().sort(decisions.get(rows).ref()).isBool()) {
      int next = rows;
      if (next > 0 && swaps.stream().noneMatch(swap -> exchangesWithPrevious(swap, next))) {
        break;
      }
      rows++;
    }
    return rows;
  }

  private boolean exchangesWithPrevious(Permutation swap, int position) {
    IntUnaryOperator image = i -> Nodes.positive(structure.imageOf(swap, decisions.get(i).ref()));
    return image.applyAsInt(position) == decisions.get(position - 1).ref()
        && IntStream.range(0, position - 1)
            .allMatch(i -> image.applyAsInt(i) == decisions.get(i).ref());
  }

  /** A variable whose value a fact names is not open, though it may still have a list of values. */
  private boolean isOpen(int ref) {
    if (!Decision.isPossible(formula, ref) || formula.isDecided(ref)) {
      return false;
    }
    Logic logic = new Logic(formula.nodes());
    return formula
        .domains()
        .valuesOf(ref)
        .intStream()
        .noneMatch(v -> formula.isFact(logic.equal(ref, v)));
  }

  /** By node: the number of paths to it from the facts, which roughly counts its occurrences. */
  private int[] weights() {
    Nodes nodes = formula.nodes();
    int[] weights = new int[nodes.size()];
    int[] used = formula.used();
    for (int i = used.length - 1; i >= 0; i--) {
      long paths = Math.max(1, weights[Nodes.index(used[i])]);
      for (int j = 0; j < nodes.childCount(used[i]); j++) {
        int child = Nodes.index(nodes.child(used[i], j));
        weights[child] = (int) Math.min(Integer.MAX_VALUE, weights[child] + paths);
      }
    }
    return weights;
  }
}
