package symbreak.symmetry.breaking;

import static symbreak.normal.Nodes.index;
import static symbreak.normal.Nodes.negate;
import static symbreak.normal.Nodes.positive;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import symbreak.algebra.group.Layout;
import symbreak.normal.Formula;
import symbreak.normal.Kind;
import symbreak.normal.Logic;
import symbreak.normal.Nodes;
import symbreak.normal.WeightedConstraint;
import symbreak.symmetry.detect.Structure;

/**
 * The one sequence of terms whose values the predicates of a lane minimise. It renumbers all points
 * by <em>rank</em>, signed like refs: first the numerals, then the key itself with the sign to be
 * minimised even, then the points that have no order.
 */
final class Key {
  private static final int UNRANKED = -1;

  private final Structure structure;
  private final Formula formula;
  private final Nodes nodes;
  private final IntList points = new IntArrayList();
  private final int[] ranks;
  private final Map<Integer, Boolean> tight = new HashMap<>();

  /** By unsigned point: its place when blocks are simply laid end to end. */
  private final int[] places;

  private final int start;
  private final int end;

  /** With {@code reversed}, this is the key of {@link Breaker#REVERSED}. */
  Key(Structure structure, boolean reversed) {
    this(structure, reversed, ref -> true);
  }

  /** The same with only some of the terms that have an order. */
  Key(Structure structure, boolean reversed, IntPredicate wanted) {
    this.structure = structure;
    formula = structure.formula();
    nodes = formula.nodes();
    ranks = new int[structure.pointLimit() / 2];
    places = new int[ranks.length];
    Arrays.fill(ranks, UNRANKED);
    IntList laidOut = new IntArrayList();
    List<IntList> blocks = Layout.blocks(structure.pointLimit(), structure.families());
    for (IntList block : BlockOrder.sort(structure, blocks)) {
      int sign = minimisesNegation(block.getInt(0), reversed) ? 1 : 0;
      for (int point : block) {
        places[point >> 1] = laidOut.size();
        laidOut.add(point ^ sign);
      }
    }
    appendAll(laidOut, ref -> nodes.kind(ref) == Kind.VALUE);
    start = 2 * points.size();
    appendUnorderedCells(laidOut, reversed);
    appendAll(laidOut, wanted.and(structure::hasOrder));
    end = 2 * points.size();
    appendAll(laidOut, ref -> true);
  }

  int rankOf(int point) {
    return ranks[point >> 1] ^ (point & 1);
  }

  int refAt(int rank) {
    return structure.refOf(points.getInt(rank >> 1) ^ (rank & 1));
  }

  boolean contains(int rank) {
    return start <= rank && rank < end;
  }

  /** The order in which a family should list its things. Values set it where there are any. */
  int precedence(int point) {
    int ref = structure.refOf(point);
    boolean value = nodes.kind(ref) == Kind.VALUE || structure.domains().isListedConstant(ref);
    return value ? places[point >> 1] - places.length : ranks[point >> 1];
  }

  /**
   * The rarer literal of an atom is wanted true early, since it is the one that propagates. A
   * number that may be negated is wanted positive, so it descends.
   */
  private boolean minimisesNegation(int point, boolean reversed) {
    int ref = structure.refOf(point);
    if (nodes.kind(ref) == Kind.VALUE || !structure.domains().valuesOf(ref).isEmpty()) {
      return false;
    }
    if (nodes.sort(ref).isNumeric()) {
      return structure.orbits().negates(point) != reversed;
    }
    return nodes.sort(ref).isBool() && surplusInClauses(ref) <= 0;
  }

  /** How many more clauses hold the literal than hold its negation. */
  private int surplusInClauses(int literal) {
    int surplus = 0;
    for (int i = 0; i < formula.parents().count(literal); i++) {
      int parent = formula.parents().get(literal, i);
      if (formula.isFact(parent) && formula.isClause(parent)) {
        surplus += nodes.hasDisjunct(parent, literal) ? 1 : -1;
      } else if (nodes.kind(parent) == Kind.THRESHOLD && formula.isDecided(parent)) {
        int fact = formula.isFact(parent) ? parent : negate(parent);
        // "At most one" is worth a clause with each other literal.
        int worth = tight.computeIfAbsent(fact, this::wantsMostTrue) ? nodes.childCount(fact) : 1;
        surplus += WeightedConstraint.weightOf(nodes, fact, literal) > 0 ? worth : -worth;
      }
    }
    return surplus;
  }

  private boolean wantsMostTrue(int threshold) {
    return WeightedConstraint.bound(nodes, threshold) > WeightedConstraint.slack(nodes, threshold);
  }

  /**
   * A cell of an unordered sort enters as its atoms {@code cell = value}, each wanted true. Cells
   * with few arguments and early values come first: later values are still interchangeable there.
   */
  private void appendUnorderedCells(IntList laidOut, boolean constantsLast) {
    IntList cells = new IntArrayList();
    for (int point : laidOut) {
      int ref = positive(structure.refOf(point));
      if (!structure.domains().isOrdered(ref) && !structure.domains().valuesOf(ref).isEmpty()) {
        cells.add(ref);
      }
    }
    int[] latestValue = latestValues();
    cells.sort((a, b) -> Integer.compare(latestValue[index(a)], latestValue[index(b)]));
    cells.sort(
        constantsLast
            ? (a, b) -> Boolean.compare(nodes.isConstant(a), nodes.isConstant(b))
            : (a, b) -> Integer.compare(nodes.childCount(a), nodes.childCount(b)));
    Logic logic = new Logic(nodes);
    for (int cell : cells) {
      IntList values = new IntArrayList(structure.domains().valuesOf(cell));
      values.sort((a, b) -> Integer.compare(latestValue[index(a)], latestValue[index(b)]));
      for (int value : values) {
        int point = structure.pointOf(negate(logic.equal(cell, value)));
        if (point >= 0) {
          append(point);
        }
      }
    }
  }

  /** By node: one more than the last place of a movable listed constant in it, or 0. */
  private int[] latestValues() {
    int[] latest = new int[nodes.size()];
    for (int ref : formula.used()) {
      if (structure.domains().isListedConstant(ref) && structure.pointOf(ref) >= 0) {
        latest[index(ref)] = places[structure.pointOf(ref) >> 1] + 1;
      }
      for (int i = 0; i < nodes.childCount(ref); i++) {
        latest[index(ref)] = Math.max(latest[index(ref)], latest[index(nodes.child(ref, i))]);
      }
    }
    return latest;
  }

  private void appendAll(IntList candidates, IntPredicate wanted) {
    for (int point : candidates) {
      if (wanted.test(positive(structure.refOf(point)))) {
        append(point);
      }
    }
  }

  private void append(int point) {
    if (ranks[point >> 1] == UNRANKED) {
      ranks[point >> 1] = 2 * points.size() + (point & 1);
      points.add(point);
    }
  }
}
