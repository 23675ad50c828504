package symbreak.symmetry.cnf;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import symbreak.algebra.automorphism.AutomorphismSearch;
import symbreak.algebra.automorphism.Automorphisms;
import symbreak.algebra.automorphism.Generator;
import symbreak.algebra.group.Permutation;
import symbreak.logic.term.Declined;

/**
 * Symmetries of some clauses, each checked on them. Variables that are in no clause stay in place.
 *
 * @param order a lower bound if the budget ended the search
 */
public record ClauseGroup(List<Permutation> generators, BigInteger order) {
  /** The budget is in the work units of {@link AutomorphismSearch}. */
  public static ClauseGroup of(Clauses clauses, long budget) {
    return checked(
        AutomorphismSearch.run(ClauseGraph.of(clauses), 2 * clauses.variables(), budget), clauses);
  }

  static ClauseGroup checked(Automorphisms found, Clauses clauses) {
    Declined.ifInterrupted();
    List<Permutation> generators = new ArrayList<>();
    if (!found.generators().isEmpty()) {
      ClauseCheck check = new ClauseCheck(clauses);
      int[] images = new int[2 * clauses.variables()];
      for (Generator generator : found.generators()) {
        Declined.ifInterrupted();
        Permutation permutation = onLiterals(generator, images);
        if (!check.isSymmetry(permutation)) {
          throw new Declined("an automorphism of the graph is no symmetry of the clauses");
        }
        generators.add(permutation);
      }
    }
    return new ClauseGroup(generators, found.order());
  }

  private static Permutation onLiterals(Generator generator, int[] images) {
    int[] points = generator.points();
    IntList positive = new IntArrayList(points.length / 2);
    for (int i = 0; i < points.length; i++) {
      images[points[i]] = generator.images()[i];
      if ((points[i] & 1) == 0) {
        positive.add(points[i]);
      }
    }
    return Permutation.of(positive.toIntArray(), point -> images[point]);
  }
}
