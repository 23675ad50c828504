package symbreak.symmetry.breaking;

import it.unimi.dsi.fastutil.ints.Int2LongMap;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.Arrays;
import symbreak.logic.term.Allowance;
import symbreak.normal.Formula;
import symbreak.normal.Kind;
import symbreak.normal.Logic;
import symbreak.normal.Nodes;
import symbreak.normal.WeightedConstraint;

/** Tells whether a single fact demands one of some literals: as a clause, or by their weight. */
final class Demands {
  private static final int MAX_CLAUSE = 6;
  private static final int MAX_WEIGHED = 64;

  /** Literals looked up. Past it only clauses count. */
  private static final long BUDGET = 2_000_000;

  private final Allowance budget = new Allowance(BUDGET);
  private final Formula formula;
  private final Nodes nodes;
  private final Logic logic;

  /** The most literals to look up as a clause. If no fact is one, a pair may still be trivial. */
  private final int longestClause;

  /** The slack of each threshold that is a fact. */
  private final Int2LongMap slacks = new Int2LongOpenHashMap();

  private final IntList literals = new IntArrayList();

  /** The thresholds with the first literal, and the slack of each if all literals are false. */
  private final IntList thresholds = new IntArrayList();

  private final LongList spare = new LongArrayList();

  Demands(Formula formula) {
    this.formula = formula;
    nodes = formula.nodes();
    logic = new Logic(nodes);
    longestClause = Arrays.stream(formula.facts()).anyMatch(formula::isClause) ? MAX_CLAUSE : 2;
    for (int fact : formula.facts()) {
      if (nodes.kind(fact) == Kind.THRESHOLD) {
        slacks.put(fact, WeightedConstraint.slack(nodes, fact));
      }
    }
  }

  /** The most literals that it is worth asking about. */
  int longest() {
    return slacks.isEmpty() || !budget.remains() ? longestClause : MAX_WEIGHED;
  }

  /** Starts a new list of literals. */
  void begin(int first) {
    literals.clear();
    thresholds.clear();
    spare.clear();
    int parents = slacks.isEmpty() || !formula.uses(first) ? 0 : formula.parents().count(first);
    for (int i = 0; i < parents && budget.affords(1); i++) {
      int parent = formula.parents().get(first, i);
      int fact = slacks.containsKey(parent) ? parent : Nodes.negate(parent);
      if (slacks.containsKey(fact)) {
        thresholds.add(fact);
        spare.add(slacks.get(fact));
      }
    }
    weigh(first);
  }

  /** Adds a literal to the list, and says whether one of the list is now demanded. */
  boolean oneOfTheseOr(int literal) {
    return weigh(literal)
        || (literals.size() <= longestClause && formula.isFact(logic.or(literals.toIntArray())));
  }

  private boolean weigh(int literal) {
    boolean fresh = !literals.contains(literal);
    literals.add(literal);
    boolean demanded = false;
    for (int i = 0; i < thresholds.size() && budget.affords(1); i++) {
      long weight = fresh ? WeightedConstraint.weightOf(nodes, thresholds.getInt(i), literal) : 0;
      spare.set(i, spare.getLong(i) - weight);
      demanded |= spare.getLong(i) < 0;
    }
    return demanded;
  }
}
