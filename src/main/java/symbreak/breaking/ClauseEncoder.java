package symbreak.breaking;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import symbreak.normal.Nodes;

/**
 * Writes chains over Boolean constants as DIMACS clauses: three clauses and one new variable for
 * each position. The new variable is forced true when all earlier positions are equal and is free
 * otherwise, so a model of the chain extends to a model of the clauses, and the other way round.
 */
final class ClauseEncoder {
  private static final int ALWAYS = 0;

  private final Nodes nodes;
  private final Set<IntList> clauses = new LinkedHashSet<>();
  private int variables;

  /** The symbol with id i is variable i + 1. */
  ClauseEncoder(Nodes nodes) {
    this.nodes = nodes;
    variables = nodes.terms().symbols().size();
  }

  Clauses encode(List<Chain> chains) {
    for (Chain chain : chains) {
      int reached = ALWAYS;
      for (int i = 0; i < chain.positions().size(); i++) {
        int left = literal(chain.positions().get(i).left());
        int right = literal(chain.positions().get(i).right());
        add(reached, -left, right);
        if (i + 1 < chain.positions().size()) {
          int next = ++variables;
          add(reached, -left, next);
          add(reached, right, next);
          reached = next;
        }
      }
    }
    return new Clauses(variables, List.copyOf(clauses));
  }

  private void add(int condition, int first, int second) {
    IntList clause = first == second ? IntArrayList.of(first) : IntArrayList.of(first, second);
    if (condition != ALWAYS) {
      clause.add(-condition);
    }
    clauses.add(clause);
  }

  private int literal(int ref) {
    int variable = nodes.symbol(ref).id() + 1;
    return Nodes.isNegative(ref) ? -variable : variable;
  }
}
