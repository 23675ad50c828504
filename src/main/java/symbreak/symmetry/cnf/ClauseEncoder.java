package symbreak.symmetry.cnf;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.stream.Stream;
import symbreak.format.dimacs.Cnf;
import symbreak.symmetry.breaking.Chain;

/** Writes chains as clauses, with a helper that is forced true while all positions are equal. */
final class ClauseEncoder {
  private final IntList dimacs = new IntArrayList();
  private int variables;

  private ClauseEncoder(int variables) {
    this.variables = variables;
  }

  /** Helpers are numbered after {@code variables}. */
  static Cnf encode(Stream<Chain> chains, int variables) {
    ClauseEncoder out = new ClauseEncoder(variables);
    chains.forEachOrdered(out::encode);
    return new Cnf(out.variables, out.dimacs, List.of());
  }

  private void encode(Chain chain) {
    assert !chain.strict();
    List<Chain.Position> positions = chain.positions();
    for (int i = 0; i < positions.size(); i++) {
      Chain.Position position = positions.get(i);
      int reached = i == 0 ? -1 : 2 * (variables - 1);
      clause(reached, position.left() ^ 1, position.right());
      if (i + 1 < positions.size()) {
        int next = 2 * variables++;
        clause(reached, position.left() ^ 1, next);
        clause(reached, position.right(), next);
      }
    }
  }

  /** One of two literals must hold if the helper does, or always if it is negative. */
  private void clause(int helper, int first, int second) {
    if (helper >= 0) {
      dimacs.add(Points.toDimacs(helper ^ 1));
    }
    if (first != second) {
      dimacs.add(Points.toDimacs(first));
    }
    Points.appendClause(dimacs, second);
  }
}
