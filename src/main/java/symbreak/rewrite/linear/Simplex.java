package symbreak.rewrite.linear;

import it.unimi.dsi.fastutil.ints.Int2ObjectAVLTreeMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectSortedMap;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import symbreak.logic.term.Rational;

/**
 * Shows that linear constraints have no rational solution (Dutertre and de Moura, "A Fast
 * Linear-Arithmetic Solver for DPLL(T)"). Variables are numbers, and an {@link Expansion} serves as
 * a sparse vector over them. It only suggests multipliers, so no answer rests on it.
 */
final class Simplex {
  /** Entries of the tableau that one call may rewrite. */
  private static final int MOST_WORK = 50_000;

  private final Int2ObjectMap<Rational> lows = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectMap<Rational> highs = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectMap<Rational> values = new Int2ObjectOpenHashMap<>();

  /** By basic variable, a vector that is zero at {@link #values} and has -1 for that variable. */
  private final Int2ObjectSortedMap<Expansion> tableau = new Int2ObjectAVLTreeMap<>();

  private int work;

  /** The first value must be within the bounds. */
  void addVariable(int variable, Rational value, @Nullable Rational low, @Nullable Rational high) {
    values.put(variable, value);
    if (low != null) {
      lows.put(variable, low);
    }
    if (high != null) {
      highs.put(variable, high);
    }
  }

  /** A new variable for a sum of the others. The sum becomes part of the tableau. */
  void addSum(int variable, Expansion sum, Rational low, @Nullable Rational high) {
    Rational value = Rational.ZERO;
    for (Int2ObjectMap.Entry<Rational> summand : sum.summands()) {
      value = value.plus(summand.getValue().times(values.get(summand.getIntKey())));
    }
    addVariable(variable, value, low, high);
    tableau.put(variable, sum.add(Rational.ONE.negate(), variable));
  }

  /**
   * A vector that the sums make zero, and the bounds positive. Empty if there is none, or if it is
   * too costly to find. Taking the least variable at each choice rules out cycles.
   */
  Optional<Expansion> conflict() {
    while (work < MOST_WORK) {
      int basic = tableau.keySet().intStream().filter(v -> need(v) != 0).findFirst().orElse(-1);
      if (basic < 0) {
        break;
      }
      int need = need(basic);
      int entering = entering(basic, need);
      if (entering < 0) {
        return Optional.of(new Expansion().add(Rational.of(-need), tableau.get(basic)));
      }
      exchange(basic, entering, (need > 0 ? lows : highs).get(basic));
    }
    return Optional.empty();
  }

  /** The direction in which a variable must move to be within its bounds. */
  private int need(int variable) {
    return compare(variable, lows, 1) < 0 ? 1 : compare(variable, highs, -1) > 0 ? -1 : 0;
  }

  private int entering(int basic, int need) {
    for (Int2ObjectMap.Entry<Rational> entry : tableau.get(basic).summands()) {
      int variable = entry.getIntKey();
      boolean rises = entry.getValue().signum() == need;
      if (variable != basic
          && (rises ? compare(variable, highs, -1) < 0 : compare(variable, lows, 1) > 0)) {
        return variable;
      }
    }
    return -1;
  }

  private int compare(int variable, Int2ObjectMap<Rational> bounds, int withoutBound) {
    Rational bound = bounds.get(variable);
    return bound == null ? withoutBound : values.get(variable).compareTo(bound);
  }

  private void exchange(int basic, int entering, Rational target) {
    Expansion old = tableau.remove(basic);
    Rational weight = old.coefficient(entering);
    Rational step = target.minus(values.put(basic, target)).dividedBy(weight);
    Expansion solved = new Expansion().add(Rational.ONE.dividedBy(weight).negate(), old);
    for (Int2ObjectMap.Entry<Expansion> row : tableau.int2ObjectEntrySet()) {
      Rational share = row.getValue().coefficient(entering);
      work++;
      if (share.signum() != 0) {
        values.merge(row.getIntKey(), share.times(step), Rational::plus);
        row.getValue().add(share, solved);
        work += solved.size();
      }
    }
    values.merge(entering, step, Rational::plus);
    tableau.put(entering, solved);
  }
}
