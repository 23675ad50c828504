package symbreak.rewrite.linear;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import symbreak.algebra.UnionFind;
import symbreak.logic.term.Rational;

/** Constraints that are linked by their columns. With the pivots as in a model, they are linear. */
final class Block {
  /** All but the plain bounds on a column. */
  final List<Constraint> constraints = new ArrayList<>();

  private final Int2ObjectMap<Rational> lows = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectMap<Rational> highs = new Int2ObjectOpenHashMap<>();
  private final Monomials monomials;
  private final IntFunction<Rational> values;

  private Block(Monomials monomials, IntFunction<Rational> values) {
    this.monomials = monomials;
    this.values = values;
  }

  /** A constraint on pivots alone is in no block. */
  static List<Block> split(
      List<Constraint> all, Monomials monomials, IntFunction<Rational> values) {
    List<int[]> columns = all.stream().map(Constraint::columns).toList();
    UnionFind linked = new UnionFind(all.size());
    Int2IntMap firstUses = new Int2IntOpenHashMap();
    for (int i = 0; i < all.size(); i++) {
      for (int column : columns.get(i)) {
        firstUses.putIfAbsent(column, i);
        linked.unite(i, firstUses.get(column));
      }
    }
    Int2ObjectMap<Block> blocks = new Int2ObjectLinkedOpenHashMap<>();
    for (int i = 0; i < all.size(); i++) {
      if (columns.get(i).length > 0) {
        blocks
            .computeIfAbsent(linked.find(i), first -> new Block(monomials, values))
            .add(all.get(i), columns.get(i));
      }
    }
    return blocks.values().stream().filter(block -> !block.constraints.isEmpty()).toList();
  }

  @Nullable Rational low(int column) {
    return lows.get(column);
  }

  @Nullable Rational high(int column) {
    return highs.get(column);
  }

  /** The value of a factor in the model. */
  Rational value(int factor) {
    return values.apply(factor);
  }

  /** The value of a column's coefficient in the model. */
  Rational weight(Constraint constraint, int column) {
    return monomials.value(constraint.coefficient(column), values);
  }

  /** A sum of multiples of these, which no values of the columns within their bounds satisfy. */
  Optional<Constraint> conflict(List<Constraint> some) {
    Simplex simplex = new Simplex();
    int first = 0;
    for (int column : columns(some).toIntArray()) {
      simplex.addVariable(column, value(column), low(column), high(column));
      first = Math.max(first, column + 1);
    }
    for (int i = 0; i < some.size(); i++) {
      Constraint constraint = some.get(i);
      Expansion sum = new Expansion();
      for (int column : constraint.columns()) {
        sum.add(weight(constraint, column), column);
      }
      Rational least = weight(constraint, Constraint.REST).negate();
      simplex.addSum(first + i, sum, least, constraint.isEquation ? least : null);
    }
    Optional<Expansion> multipliers = simplex.conflict();
    if (multipliers.isEmpty()) {
      return Optional.empty();
    }
    Constraint sum = new Constraint(monomials, false);
    for (int i = 0; i < some.size(); i++) {
      sum.add(multipliers.get().coefficient(first + i), some.get(i));
    }
    return Optional.of(sum);
  }

  static IntSet columns(List<Constraint> some) {
    IntSet columns = new IntLinkedOpenHashSet();
    some.forEach(constraint -> columns.addAll(IntList.of(constraint.columns())));
    return columns;
  }

  private void add(Constraint constraint, int[] columns) {
    Expansion weight = constraint.coefficient(columns[0]);
    Expansion rest = constraint.coefficient(Constraint.REST);
    boolean isBound =
        columns.length == 1
            && !constraint.isEquation
            && rest.isConstant()
            && weight.isConstant()
            && weight.constant().abs().isOne();
    if (!isBound) {
      constraints.add(constraint);
    } else if (weight.constant().signum() > 0) {
      lows.merge(columns[0], rest.constant().negate(), Rational::max);
    } else {
      highs.merge(columns[0], rest.constant(), Rational::min);
    }
  }
}
