package symbreak.symmetry.breaking;

import static symbreak.normal.Nodes.isNegative;
import static symbreak.normal.Nodes.negate;
import static symbreak.normal.Nodes.positive;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import symbreak.logic.bounds.Bounds;
import symbreak.logic.bounds.Interval;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;
import symbreak.normal.Formula;
import symbreak.normal.Nodes;

/**
 * Spells out the bounds that strict chains imply for integers: from {@code x > y > z >= 0} follow
 * {@code y >= 1} and {@code x >= 2}. Nonlinear solvers reason on intervals and do not derive these.
 */
final class ImpliedBounds {
  /** Chains come nearly sorted, so a few passes in each direction settle almost everything. */
  private static final int PASSES = 8;

  private static final Rational MINUS_ONE = Rational.of(-1);

  private final Bounds stated;

  /** Upper bounds of signed refs; that of a negation is a lower bound. */
  private final Int2ObjectMap<Rational> upper = new Int2ObjectLinkedOpenHashMap<>();

  private boolean changed = true;

  private ImpliedBounds(Formula formula) {
    stated = formula.bounds();
  }

  /** The chains, followed by the bounds. */
  static List<Chain> add(Formula formula, List<Chain> chains) {
    Nodes nodes = formula.nodes();
    List<Chain> orders = new ArrayList<>();
    for (Chain chain : chains) {
      if (!chain.positions().isEmpty()) {
        int right = chain.positions().get(0).right();
        if (nodes.sort(right).equals(Sort.INT) && nodes.isVariable(right)) {
          orders.add(chain.prefix(1));
        }
      }
    }
    if (orders.stream().noneMatch(Chain::strict)) {
      return chains;
    }
    ImpliedBounds bounds = new ImpliedBounds(formula);
    for (int pass = 0; pass < PASSES && bounds.changed; pass++) {
      bounds.changed = false;
      orders.forEach(bounds::propagate);
      Collections.reverse(orders);
    }
    List<Chain> result = new ArrayList<>(chains);
    bounds.upper.forEach((ref, bound) -> result.add(Chain.derived(ref, nodes.numberRef(bound))));
    return result;
  }

  private void propagate(Chain order) {
    Chain.Position position = order.positions().get(0);
    Rational gap = order.strict() ? MINUS_ONE : Rational.ZERO;
    if (position.isFlip()) {
      lower(position.left(), Rational.ZERO, gap);
    } else {
      lower(position.left(), upperBound(position.right()), gap);
      lower(negate(position.right()), upperBound(negate(position.left())), gap);
    }
  }

  private void lower(int ref, @Nullable Rational bound, Rational gap) {
    Rational old = upperBound(ref);
    if (bound != null && (old == null || bound.plus(gap).compareTo(old) < 0)) {
      upper.put(ref, bound.plus(gap));
      changed = true;
    }
  }

  private @Nullable Rational upperBound(int ref) {
    if (upper.containsKey(ref)) {
      return upper.get(ref);
    }
    Interval interval = stated.of(positive(ref));
    Rational low = interval.low();
    return !isNegative(ref) ? interval.high() : low == null ? null : low.negate();
  }
}
