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
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import symbreak.algebra.group.Layout;
import symbreak.algebra.group.Permutation;
import symbreak.normal.Domains;
import symbreak.normal.Formula;
import symbreak.normal.Kind;
import symbreak.normal.Logic;
import symbreak.normal.Nodes;
import symbreak.normal.WeightedConstraint;
import symbreak.symmetry.detect.Structure;

/**
 * The key of a query. It ranks all points: first the numerals, then the terms that are compared,
 * then the points that have no order. So whatever fixes the ranks below a term fixes all numerals.
 */
public final class TermKey extends Key {
  private final Structure structure;
  private final Formula formula;
  private final Nodes nodes;
  private final Domains domains;
  private final Map<Integer, Boolean> tight = new HashMap<>();

  /** By unsigned point: its place when blocks are simply laid end to end. */
  private final int[] places;

  private final int start;
  private final int end;

  private TermKey(Structure structure, boolean reversed, IntPredicate wanted) {
    super(structure.pointLimit());
    this.structure = structure;
    formula = structure.formula();
    nodes = formula.nodes();
    domains = structure.domains();
    places = new int[structure.pointLimit() / 2];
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
    start = rankLimit();
    appendUnorderedCells(laidOut, reversed);
    appendAll(laidOut, wanted.and(structure::hasOrder));
    end = rankLimit();
    appendAll(laidOut, ref -> true);
  }

  /** The planner on the key of {@link Breaker#THEORY}. */
  public static LexLeader planner(Structure structure) {
    return planner(structure, false, ref -> true);
  }

  /** The same with only the wanted terms, and on request the key of {@link Breaker#REVERSED}. */
  static LexLeader planner(Structure structure, boolean reversed, IntPredicate wanted) {
    Key key = new TermKey(structure, reversed, wanted);
    return new LexLeader(key, structure.group(), structure.families());
  }

  @Override
  int sideOf(int point) {
    return structure.refOf(point);
  }

  @Override
  boolean contains(int rank) {
    return start <= rank && rank < end;
  }

  @Override
  boolean isNumber(int side) {
    return nodes.sort(side).isNumeric();
  }

  @Override
  int valueCount(int rank) {
    return domains.valuesOf(sideAt(rank)).size();
  }

  /** Values set the order where there are any. */
  @Override
  int precedence(int point) {
    int ref = structure.refOf(point);
    boolean value = nodes.kind(ref) == Kind.VALUE || domains.isListedConstant(ref);
    return value ? places[point >> 1] - places.length : rankOf(point);
  }

  /** A swap of constants moves a whole multiplication table. */
  @Override
  boolean isSweeping(Permutation swap) {
    return IntStream.range(0, swap.supportSize())
        .anyMatch(i -> domains.isListedConstant(structure.refOf(swap.point(i))));
  }

  @Override
  IntStream changedRanks(Permutation symmetry) {
    return inOrder(Arrays.stream(structure.changedPoints(symmetry)));
  }

  @Override
  void compare(int rank, Permutation symmetry, Consumer<Chain.Position> chain) {
    if (valueCount(rank) != 1 || !domains.isOrdered(sideAt(rank))) {
      int term = sideAt(rank);
      int image = structure.imageOf(symmetry, term);
      if (structure.renumbers(symmetry, term)) {
        compareByValue(term, image, symmetry, chain);
      } else {
        chain.accept(new Chain.Position(term, image));
      }
    }
  }

  /**
   * A cell is smaller exactly when its atoms {@code cell = value}, in ascending order of value,
   * turn true sooner. In that form it can be compared with an image whose values are permuted.
   */
  private void compareByValue(
      int cell, int image, Permutation symmetry, Consumer<Chain.Position> chain) {
    Logic logic = new Logic(nodes);
    for (int value : domains.valuesOf(cell)) {
      int left = negate(logic.equal(cell, value));
      chain.accept(
          new Chain.Position(left, negate(logic.equal(image, structure.imageOf(symmetry, value)))));
    }
  }

  /**
   * The rarer literal of an atom is wanted true early, since it is the one that propagates. A
   * number that may be negated is wanted positive, so it descends.
   */
  private boolean minimisesNegation(int point, boolean reversed) {
    int ref = structure.refOf(point);
    if (nodes.kind(ref) == Kind.VALUE || !domains.valuesOf(ref).isEmpty()) {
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
      if (!domains.isOrdered(ref) && !domains.valuesOf(ref).isEmpty()) {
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
      IntList values = new IntArrayList(domains.valuesOf(cell));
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
      if (domains.isListedConstant(ref) && structure.pointOf(ref) >= 0) {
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
}
