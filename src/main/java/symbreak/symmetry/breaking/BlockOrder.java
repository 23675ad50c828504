package symbreak.symmetry.breaking;

import static symbreak.normal.Nodes.index;
import static symbreak.normal.Nodes.isNegative;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import symbreak.algebra.Clique;
import symbreak.logic.bounds.Bounds;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;
import symbreak.normal.Formula;
import symbreak.normal.Kind;
import symbreak.normal.Nodes;
import symbreak.symmetry.detect.Structure;

/**
 * Decides which blocks of points lead the key. Any order is sound; the best one spends the symmetry
 * on the terms that decide most: small domains first, then a clique of terms that exclude each
 * other, then heavy terms, then frequent ones.
 */
final class BlockOrder {
  private static final int OUTSIDE = -1;

  private final Structure structure;
  private final Formula formula;
  private final Nodes nodes;
  private final List<IntList> blocks;
  private final int[] blockOfPoint;

  private record Scored(IntList block, double domain, int conflicts, double weight, int uses) {}

  private BlockOrder(Structure structure, List<IntList> blocks) {
    this.structure = structure;
    this.blocks = blocks;
    formula = structure.formula();
    nodes = formula.nodes();
    blockOfPoint = new int[structure.pointLimit() / 2];
    for (int b = 0; b < blocks.size(); b++) {
      for (int point : blocks.get(b)) {
        blockOfPoint[point >> 1] = b;
      }
    }
  }

  static List<IntList> sort(Structure structure, List<IntList> blocks) {
    return blocks.size() < 2 ? blocks : new BlockOrder(structure, blocks).sorted();
  }

  private List<IntList> sorted() {
    Bounds bounds = formula.bounds();
    int[] conflicts = conflictsWithClique();
    double[] weights = weights();
    List<Scored> scored = new ArrayList<>();
    for (int b = 0; b < blocks.size(); b++) {
      int ref = Nodes.positive(structure.refOf(blocks.get(b).getInt(0)));
      int uses = formula.parents().count(ref);
      scored.add(
          new Scored(
              blocks.get(b), domainSize(ref, bounds), conflicts[b], weights[index(ref)], uses));
    }
    scored.sort(
        Comparator.comparingDouble(Scored::domain)
            .thenComparingInt(block -> -block.conflicts)
            .thenComparingDouble(block -> -block.weight)
            .thenComparingInt(block -> -block.uses));
    return scored.stream().map(Scored::block).toList();
  }

  /** Cells count as smallest, since they alone can spend a symmetry of values. */
  private double domainSize(int ref, Bounds bounds) {
    if (!structure.domains().valuesOf(ref).isEmpty()) {
      return 0;
    }
    if (!nodes.sort(ref).isNumeric()) {
      return Math.pow(2, Math.max(1, nodes.sort(ref).width()));
    }
    Rational width = bounds.of(ref).width();
    return width == null || nodes.sort(ref).equals(Sort.REAL) ? Double.MAX_VALUE : size(width) + 1;
  }

  /** By block: its neighbours in a large clique, with the members above everything else. */
  private int[] conflictsWithClique() {
    if (blocks.size() > Clique.MOST_VERTICES) {
      return new int[blocks.size()];
    }
    Clique clique = new Clique(blocks.size());
    for (int fact : formula.facts()) {
      boolean disequality = isNegative(fact) && nodes.kind(fact) == Kind.EQUAL;
      if (disequality || (formula.isClause(fact) && nodes.childCount(fact) == 2)) {
        int a = blockOf(nodes.child(fact, 0));
        int b = blockOf(nodes.child(fact, 1));
        if (a != OUTSIDE && b != OUTSIDE) {
          clique.addEdge(a, b);
        }
      }
    }
    return clique.scores(3);
  }

  /** The block of a point, or of the cell that an equality tests. */
  private int blockOf(int ref) {
    int subject = ref;
    for (int i = 0; nodes.kind(ref) == Kind.EQUAL && i < 2; i++) {
      int side = nodes.child(ref, i);
      subject = structure.domains().valuesOf(side).isEmpty() ? subject : side;
    }
    int point = structure.pointOf(subject);
    return point < 0 ? OUTSIDE : blockOfPoint[point >> 1];
  }

  /** By node: the largest amount by which it can change a sum, as a coefficient or a condition. */
  private double[] weights() {
    double[] weights = new double[nodes.size()];
    int[] used = formula.used();
    for (int u = used.length - 1; u >= 0; u--) {
      int ref = used[u];
      Kind kind = nodes.kind(ref);
      for (int i = 0; i < nodes.childCount(ref); i++) {
        double weight = weights[index(ref)];
        if (kind == Kind.SUM || kind == Kind.THRESHOLD) {
          weight = Math.max(weight, 1) * size(nodes.coefficient(ref, i));
        } else if (kind == Kind.ITE && i == 0) {
          weight *= Math.max(branchSize(nodes.child(ref, 1)), branchSize(nodes.child(ref, 2)));
        }
        int child = index(nodes.child(ref, i));
        weights[child] = Math.max(weights[child], weight);
      }
    }
    return weights;
  }

  private double branchSize(int branch) {
    return nodes.isNumber(branch) ? size(nodes.number(branch)) : 1;
  }

  private static double size(Rational number) {
    return number.numerator().doubleValue() / number.denominator().doubleValue();
  }
}
