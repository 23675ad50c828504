package symbreak.symmetry.detect;

import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import symbreak.algebra.Group;
import symbreak.algebra.automorphism.Generator;
import symbreak.algebra.group.Permutation;
import symbreak.algebra.group.StabiliserChain;
import symbreak.normal.Formula;

/**
 * A formula and its checked symmetries, which permute refs: of symbols, values, atoms and
 * applications.
 */
public record Symmetries(Formula formula, Group<Permutation> group) {
  /** Rebuilding an edge costs about this many units of the search's budget. */
  private static final int CHECK_COST = 50;

  /** Beyond the budget, the checks may rebuild this many edges for each node of the formula. */
  private static final long EDGES_PER_NODE = 16;

  /** Keeps the automorphisms that pass the check. {@code leaves} names the graph's vertices. */
  static Symmetries checked(Formula formula, IntList leaves, Group<Generator> found, long budget) {
    if (found.isTrivial()) {
      return new Symmetries(formula, new Group<>(List.of(), BigInteger.ONE, found.complete()));
    }
    SymmetryCheck check = new SymmetryCheck(formula);
    List<Permutation> checked = new ArrayList<>();
    long edges = budget / CHECK_COST + EDGES_PER_NODE * formula.used().length;
    for (Generator generator : found.generators()) {
      if (check.work() <= edges) {
        check
            .extend(Permutation.of(generator.points(), generator.images(), leaves::getInt))
            .filter(symmetry -> !symmetry.isIdentity())
            .ifPresent(checked::add);
      }
    }
    if (checked.size() == found.generators().size()) {
      return new Symmetries(formula, found.with(checked));
    }
    int limit = 2 * formula.nodes().size();
    StabiliserChain chain = new StabiliserChain(limit, checked);
    return new Symmetries(formula, new Group<>(checked, chain.summary().order().value(), false));
  }
}
