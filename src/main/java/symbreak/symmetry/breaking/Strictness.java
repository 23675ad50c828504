package symbreak.symmetry.breaking;

import static symbreak.normal.Nodes.positive;
import static symbreak.normal.Nodes.signedLike;

import java.util.List;
import symbreak.normal.Formula;
import symbreak.normal.Nodes;
import symbreak.normal.Parents;
import symbreak.normal.Substitution;

/**
 * Ends a chain, strictly, at the first pair of numbers that the formula keeps apart. They are apart
 * if writing one for the other turns a fact into false. The chain is then equivalent and shorter.
 */
final class Strictness {
  /** Edges rebuilt, beside a few for each node of the formula. */
  private static final long BUDGET = 1_000_000;

  private static final long EDGES_PER_NODE = 4;
  private static final int POSITIONS_TRIED = 4;

  /** The budget would rebuild a longer node for only a few of its many chains. */
  private static final int LONGEST_PARENT = 10_000;

  private final Formula formula;
  private final Nodes nodes;
  private final Substitution substitution;

  Strictness(Formula formula) {
    this.formula = formula;
    nodes = formula.nodes();
    substitution = new Substitution(formula);
  }

  Chain apply(Chain chain) {
    List<Chain.Position> positions = chain.positions();
    for (int i = 0; i < Math.min(POSITIONS_TRIED, positions.size()); i++) {
      if (areApart(positions.get(i))) {
        return new Chain(positions.subList(0, i + 1), true, chain.symmetry());
      }
    }
    return chain;
  }

  private boolean areApart(Chain.Position position) {
    int right = position.right();
    boolean spent = substitution.work() > BUDGET + EDGES_PER_NODE * formula.used().length;
    if (nodes.sort(right).isBool() || !nodes.isVariable(right) || spent) {
      return false;
    }
    Parents parents = formula.parents();
    for (int i = 0; i < parents.count(right); i++) {
      if (nodes.childCount(parents.get(right, i)) > LONGEST_PARENT) {
        return false;
      }
    }
    int replacement = position.isFlip() ? Nodes.ZERO : signedLike(right, position.left());
    return substitution
        .apply(new int[] {positive(right)}, new int[] {replacement})
        .intStream()
        .anyMatch(ref -> isRefuted(ref) || isRefuted(ref ^ 1));
  }

  private boolean isRefuted(int ref) {
    return formula.isFact(ref) && substitution.image(ref) == Nodes.FALSE;
  }
}
