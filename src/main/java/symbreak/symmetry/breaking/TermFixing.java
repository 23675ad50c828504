package symbreak.symmetry.breaking;

import static symbreak.normal.Nodes.isNegative;
import static symbreak.normal.Nodes.negate;

import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.List;
import symbreak.logic.term.Allowance;
import symbreak.normal.Domains;
import symbreak.normal.Formula;
import symbreak.normal.Kind;
import symbreak.normal.Logic;
import symbreak.normal.Nodes;
import symbreak.normal.UnitPropagation;

/**
 * Draws the unit consequences of chains and formula together, and shortens the chains by them.
 * Where a chain's first open position says "if b then a" and the formula says "not both", b is
 * false. Repeating this gives orbitopal fixing on a matrix, the least-number rule on constants and
 * the bounds of value precedence. Nothing is added that the chains did not imply.
 */
final class TermFixing {
  private static final int MAX_ROUNDS = 100;

  /** The chains that all rounds together may visit. */
  private static final long BUDGET = 1_000_000;

  /** A literal that follows from some chains, the formula and the units before it. */
  record Unit(int literal, List<Chain> reasons) {}

  private final List<Unit> drawn = new ArrayList<>();
  private final Formula formula;
  private final Nodes nodes;
  private final Logic logic;
  private final Domains domains;
  private final Demands demands;
  private final IntSet units = new IntLinkedOpenHashSet();

  TermFixing(Formula formula) {
    this.formula = formula;
    domains = formula.domains();
    nodes = formula.nodes();
    logic = new Logic(nodes);
    demands = new Demands(formula);
  }

  /** What {@link #fix} has drawn, in that order. */
  List<Unit> units() {
    return drawn;
  }

  List<Chain> fix(List<Chain> chains) {
    int[] firstOpen = new int[chains.size()];
    Allowance budget = new Allowance(BUDGET);
    int known = -1;
    for (int round = 0; round < MAX_ROUNDS && known < units.size() && budget.remains(); round++) {
      budget.spend(chains.size());
      known = units.size();
      List<Chain> heads = new ArrayList<>();
      for (int c = 0; c < firstOpen.length; c++) {
        List<Chain.Position> positions = chains.get(c).positions();
        while (firstOpen[c] < positions.size()
            && settlesEqual(chains.get(c).prefix(firstOpen[c] + 1), heads)) {
          firstOpen[c]++;
        }
        if (firstOpen[c] < positions.size()) {
          heads.add(chains.get(c).prefix(firstOpen[c] + 1));
        }
      }
    }
    if (!units.isEmpty() && UnitPropagation.refutes(formula, units)) {
      // Saying so spares the backend its preprocessing, which on a large CNF is most of its time.
      return List.of(Chain.unit(Nodes.FALSE));
    }
    List<Chain> shortened = chains.stream().map(this::shortened).toList();
    List<Chain> result = unitsAsChains();
    result.addAll(shortened);
    return result;
  }

  /**
   * Draws what follows from the last position of a chain, which is certainly reached, as are those
   * of the {@code heads} of the chains before it. Returns whether its sides are now known to be
   * equal.
   */
  private boolean settlesEqual(Chain chain, List<Chain> heads) {
    Chain.Position position = chain.last();
    int left = position.left();
    int right = position.right();
    if (!nodes.sort(left).isBool()) {
      return false;
    }
    List<Chain> reasons = new ArrayList<>(List.of(chain));
    if (!holds(right) && (holds(left) || position.isFlip() || isForced(position, heads, reasons))) {
      draw(right, reasons);
    }
    if (holds(negate(right)) && !holds(negate(left))) {
      draw(negate(left), List.of(chain));
    }
    return isEqual(position);
  }

  private void draw(int literal, List<Chain> reasons) {
    units.add(literal);
    drawn.add(new Unit(literal, reasons));
  }

  private boolean isEqual(Chain.Position position) {
    return (holds(position.left()) && holds(position.right()))
        || (holds(negate(position.left())) && holds(negate(position.right())));
  }

  private boolean holds(int literal) {
    return nodes.sort(literal).isBool() && (units.contains(literal) || formula.isFact(literal));
  }

  /**
   * Whether the formula demands one of some literals that all imply the right side: itself, the
   * left side, and the left sides of the heads that lead up to it, as those of sorted rows do.
   */
  private boolean isForced(Chain.Position position, List<Chain> heads, List<Chain> used) {
    demands.begin(position.right());
    int implying = position.left();
    for (int h = heads.size() - 1, count = 2; !demands.oneOfTheseOr(implying); h--, count++) {
      if (h < 0 || heads.get(h).last().right() != implying || count >= demands.longest()) {
        return denyRivalEqualities(position.left(), position.right());
      }
      implying = heads.get(h).last().left();
      used.add(heads.get(h));
    }
    return true;
  }

  /** Whether the literals are {@code t != a} and {@code t != b} for a and b that differ. */
  private boolean denyRivalEqualities(int first, int second) {
    if (!isDisequality(first) || !isDisequality(second)) {
      return false;
    }
    for (int i = 0; i < 2; i++) {
      for (int j = 0; j < 2; j++) {
        if (nodes.child(first, i) == nodes.child(second, j)) {
          return differ(nodes.child(first, 1 - i), nodes.child(second, 1 - j));
        }
      }
    }
    return false;
  }

  private boolean differ(int a, int b) {
    if (nodes.kind(a) == Kind.VALUE && nodes.kind(b) == Kind.VALUE) {
      return !nodes.number(a).equals(nodes.number(b));
    }
    return formula.isFact(negate(logic.equal(a, b)));
  }

  private boolean isDisequality(int literal) {
    return isNegative(literal) && nodes.kind(literal) == Kind.EQUAL;
  }

  /** Leaves out positions known to be equal, and ends before one known to be less. */
  private Chain shortened(Chain chain) {
    assert !chain.strict();
    List<Chain.Position> open = new ArrayList<>();
    for (Chain.Position position : chain.positions()) {
      if (!isEqual(position)) {
        if (holds(negate(position.left())) && holds(position.right())) {
          break;
        }
        open.add(position);
      }
    }
    while (!open.isEmpty() && isSatisfied(open.get(open.size() - 1))) {
      open.remove(open.size() - 1);
    }
    return new Chain(open, false, chain.symmetry());
  }

  private boolean isSatisfied(Chain.Position position) {
    return holds(negate(position.left())) || holds(position.right());
  }

  /** A cell that loses its largest values gets one bound, which arithmetic solvers prefer. */
  private List<Chain> unitsAsChains() {
    List<Chain> chains = new ArrayList<>();
    IntSet remaining = new IntLinkedOpenHashSet(units);
    for (int cell : domains.cells()) {
      IntList values = domains.valuesOf(cell);
      int last = values.size() - 1;
      while (domains.isOrdered(cell)
          && last > 0
          && remaining.remove(negate(logic.equal(cell, values.getInt(last))))) {
        last--;
      }
      if (last < values.size() - 1) {
        chains.add(Chain.derived(cell, values.getInt(last)));
      }
    }
    remaining.forEach(literal -> chains.add(Chain.unit(literal)));
    return chains;
  }
}
