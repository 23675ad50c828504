package symbreak.symmetry.detect;

import static symbreak.normal.Nodes.isNegative;
import static symbreak.normal.Nodes.positive;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import symbreak.algebra.group.Permutation;
import symbreak.logic.term.Sort;
import symbreak.normal.Formula;
import symbreak.normal.Kind;
import symbreak.normal.Nodes;
import symbreak.normal.Substitution;

/**
 * Checks a claimed symmetry on the formula, with no use of the graph or its search: it substitutes
 * the symbols and looks up each changed fact. If all are facts again, the formula implies its own
 * image, so reading a model through the permutation gives a model.
 */
public final class SymmetryCheck {
  private final Formula formula;
  private final Nodes nodes;
  private final Substitution substitution;

  public SymmetryCheck(Formula formula) {
    this.formula = formula;
    nodes = formula.nodes();
    substitution = new Substitution(formula);
  }

  /**
   * Checks a claim and works out what it does above the leaves.
   *
   * @param claim a map of symbols and values, which is not trusted to be a bijection
   * @return the symmetry on those and on all atoms and applications, or nothing if it is none
   */
  public Optional<Permutation> extend(Permutation claim) {
    int[] leaves = IntStream.range(0, claim.supportSize()).map(claim::point).toArray();
    int[] images = Arrays.stream(leaves).map(claim::apply).toArray();
    boolean bijective =
        Arrays.equals(leaves, Arrays.stream(images).map(Nodes::positive).sorted().toArray());
    if (!bijective || !Arrays.stream(leaves).allMatch(leaf -> mayMap(leaf, claim.apply(leaf)))) {
      return Optional.empty();
    }
    IntList touched = substitution.apply(leaves, images);
    for (int i = 0; i < touched.size(); i++) {
      if (!keepsRole(touched.getInt(i))) {
        return Optional.empty();
      }
    }
    int[] named = touched.intStream().filter(this::mayBeNamedByPredicates).toArray();
    return Optional.of(Permutation.of(named, substitution::image));
  }

  /** The number of edges that all checks so far have visited. */
  long work() {
    return substitution.work();
  }

  private boolean mayMap(int leaf, int image) {
    return nodes.kind(leaf).isLeaf()
        && formula.uses(leaf)
        && nodes.kindAndSort(leaf) == nodes.kindAndSort(image)
        && !formula.isPinned(leaf)
        && (!isNegative(image) || nodes.isSigned(leaf))
        && (nodes.kind(leaf) == Kind.VALUE
            || nodes.symbol(leaf).parameters().equals(nodes.symbol(image).parameters()));
  }

  private boolean keepsRole(int ref) {
    int image = substitution.image(ref);
    return formula.uses(positive(image))
        && formula.isFact(ref) == formula.isFact(image)
        && formula.isFact(ref ^ 1) == formula.isFact(image ^ 1);
  }

  private boolean mayBeNamedByPredicates(int ref) {
    Sort sort = nodes.sort(ref);
    return nodes.kind(ref).isLeaf()
        || nodes.kind(ref) == Kind.APPLY
        || (!nodes.isGate(ref) && (sort.isBool() || sort.equals(Sort.UNKNOWN)));
  }
}
