package symbreak.breaking;

import it.unimi.dsi.fastutil.ints.Int2LongMap;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import symbreak.normal.Formula;
import symbreak.normal.Kind;
import symbreak.normal.Logic;
import symbreak.normal.Nodes;
import symbreak.normal.WeightedConstraint;

/** Tells whether a single fact demands one of some literals: as a clause, or by their weight. */
final class Demands {
  private static final int MAX_CLAUSE = 6;
  private static final int MAX_WEIGHED = 64;

  private final Formula formula;
  private final Nodes nodes;
  private final Logic logic;

  /** The slack of each threshold that is a fact. */
  private final Int2LongMap slacks = new Int2LongOpenHashMap();

  Demands(Formula formula) {
    this.formula = formula;
    nodes = formula.nodes();
    logic = new Logic(nodes);
    for (int fact : formula.facts()) {
      if (nodes.kind(fact) == Kind.THRESHOLD) {
        slacks.put(fact, WeightedConstraint.slack(nodes, fact));
      }
    }
  }

  /** The most literals that it is worth asking about. */
  int longest() {
    return slacks.isEmpty() ? MAX_CLAUSE : MAX_WEIGHED;
  }

  boolean oneOf(IntList literals) {
    if (literals.size() <= MAX_CLAUSE && formula.isFact(logic.or(literals.toIntArray()))) {
      return true;
    }
    int first = literals.getInt(0);
    for (int i = 0;
        !slacks.isEmpty() && formula.uses(first) && i < formula.parents().count(first);
        i++) {
      int parent = formula.parents().get(first, i);
      int fact = slacks.containsKey(parent) ? parent : Nodes.negate(parent);
      if (slacks.containsKey(fact) && weight(fact, literals) > slacks.get(fact)) {
        return true;
      }
    }
    return false;
  }

  private long weight(int threshold, IntList literals) {
    return literals
        .intStream()
        .distinct()
        .mapToLong(literal -> WeightedConstraint.weightOf(nodes, threshold, literal))
        .sum();
  }
}
