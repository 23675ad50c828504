package symbreak.symmetry.cnf;

import java.util.List;
import symbreak.algebra.Group;
import symbreak.algebra.automorphism.Generator;
import symbreak.algebra.group.Permutation;
import symbreak.logic.term.Declined;

/**
 * Tests a permutation on the clauses that it touches. It uses nothing from the graph or the search.
 */
final class ClauseCheck {
  private final Clauses clauses;
  private final Occurrences occurrences;

  /** By literal; the identity between tests. */
  private final int[] image;

  /** By literal, the last literal of which it was found to be a partner, plus one. */
  private final int[] partnerOf;

  private int[] mapped = new int[16];

  ClauseCheck(Clauses clauses) {
    this.clauses = clauses;
    occurrences = clauses.occurrences();
    image = new int[2 * clauses.variables()];
    partnerOf = new int[image.length];
    for (int literal = 0; literal < image.length; literal++) {
      image[literal] = literal;
    }
  }

  /** The automorphisms of the {@link ClauseGraph} as permutations of literals, each checked. */
  static Group<Permutation> checked(Group<Generator> found, Clauses clauses) {
    Declined.ifInterrupted();
    return found.isTrivial() ? found.with(List.of()) : found.map(new ClauseCheck(clauses)::checked);
  }

  private Permutation checked(Generator generator) {
    Declined.ifInterrupted();
    Permutation permutation =
        Permutation.of(generator.points(), generator.images(), vertex -> vertex);
    if (!isSymmetry(permutation)) {
      throw new Declined("an automorphism of the graph is no symmetry of the clauses");
    }
    return permutation;
  }

  /** A bijection that maps each clause to a clause maps the set onto itself. */
  boolean isSymmetry(Permutation permutation) {
    for (int i = 0; i < permutation.supportSize(); i++) {
      map(permutation.point(i), permutation.image(i));
    }
    boolean keeps = true;
    for (int i = 0; i < permutation.supportSize() && keeps; i++) {
      keeps = keepsClausesOf(permutation.point(i)) && keepsClausesOf(permutation.point(i) ^ 1);
    }
    for (int i = 0; i < permutation.supportSize(); i++) {
      map(permutation.point(i), permutation.point(i));
    }
    return keeps;
  }

  private void map(int literal, int to) {
    image[literal] = to;
    image[literal ^ 1] = to ^ 1;
  }

  private boolean keepsClausesOf(int literal) {
    int target = image[literal];
    for (int i = occurrences.partnerCount(target) - 1; i >= 0; i--) {
      partnerOf[occurrences.partner(target, i)] = target + 1;
    }
    for (int i = occurrences.partnerCount(literal) - 1; i >= 0; i--) {
      if (partnerOf[image[occurrences.partner(literal, i)]] != target + 1) {
        return false;
      }
    }
    for (int i = occurrences.clauseCount(literal) - 1; i >= 0; i--) {
      if (!keeps(occurrences.clause(literal, i), literal)) {
        return false;
      }
    }
    return true;
  }

  /** A clause is looked up once, for the first of its literals that moves. */
  private boolean keeps(int clause, int moved) {
    int size = clauses.size(clause);
    mapped = size <= mapped.length ? mapped : new int[2 * size];
    for (int i = 0; i < size; i++) {
      int literal = clauses.literal(clause, i);
      mapped[i] = image[literal];
      if (literal < moved && mapped[i] != literal) {
        return true;
      }
    }
    return clauses.contains(mapped, size);
  }
}
