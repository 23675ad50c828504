package symbreak.normal.unfolding;

import it.unimi.dsi.fastutil.ints.Int2LongMap;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import symbreak.logic.term.Op;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;

/**
 * The bounds that a quantifier's body puts on its integer variables. Outside them the body of a
 * {@code forall} is true and that of an {@code exists} false, so those instances say nothing.
 */
final class Guard {
  /** Stands for the number 0 where a variable would. */
  private static final int ZERO = -1;

  private static final int MAX_NUMBER_BITS = 40;
  private static final int ROUNDS = 16;

  /** A variable, or {@link #ZERO}, plus a number. */
  private record Offset(int variable, long number) {}

  /** {@code low + gap <= high}. */
  private record Difference(int low, long gap, int high) {}

  private final Terms terms;
  private final List<Difference> differences = new ArrayList<>();
  private final Int2LongMap least = new Int2LongOpenHashMap();
  private final Int2LongMap greatest = new Int2LongOpenHashMap();

  private Guard(Terms terms, int formula, boolean truth, int depth) {
    this.terms = terms;
    least.put(ZERO, 0);
    greatest.put(ZERO, 0);
    assume(formula, truth, depth);
    for (int round = 0; round < ROUNDS; round++) {
      differences.forEach(this::propagate);
    }
  }

  static Guard of(Terms terms, int quantifier) {
    Op op = terms.op(quantifier);
    int body = quantifier;
    while (terms.op(body) == op) {
      body = terms.argument(body, terms.arity(body) - 1);
    }
    return new Guard(terms, body, op == Op.EXISTS, 0);
  }

  /** The literals that a variable ranges over; null if they are more than {@code limit}. */
  @Nullable IntList range(int variable, int limit) {
    if (!least.containsKey(variable)
        || !greatest.containsKey(variable)
        || greatest.get(variable) - least.get(variable) >= limit) {
      return null;
    }
    return IntArrayList.toList(
        LongStream.rangeClosed(least.get(variable), greatest.get(variable))
            .mapToInt(value -> terms.number(Rational.of(value), Sort.INT)));
  }

  /** Collects the comparisons that follow if the body has this truth value. */
  private void assume(int body, boolean truth, int depth) {
    IntSet seen = new IntOpenHashSet();
    IntArrayList pending = IntArrayList.of(truth ? body : ~body);
    while (!pending.isEmpty()) {
      int signed = pending.popInt();
      boolean holds = signed >= 0;
      int term = holds ? signed : ~signed;
      Op op = terms.op(term);
      int last = seen.add(signed) ? terms.arity(term) - 1 : -1;
      if (op == Op.OR && holds && last >= 0 && depth == 0) {
        takeHull(term);
      } else if (op == Op.ITE
          && last >= 0
          && terms.op(terms.argument(term, 2)) == (holds ? Op.FALSE : Op.TRUE)) {
        pending.add(terms.argument(term, 0));
      }
      for (int i = 0; i <= last; i++) {
        int argument = terms.argument(term, i);
        if (op == Op.NOT || (op == Op.IMPLIES && !holds && i < last)) {
          pending.add(holds ? ~argument : argument);
        } else if (holds ? op == Op.AND : op == Op.OR || op == Op.IMPLIES) {
          pending.add(holds ? argument : ~argument);
        } else if (i < last && (holds || last == 1)) {
          compare(op, holds, argument, terms.argument(term, i + 1));
        }
      }
    }
  }

  /** A variable that every disjunct bounds lies within the widest of those bounds. */
  private void takeHull(int disjunction) {
    Guard hull = new Guard(terms, terms.argument(disjunction, 0), true, 1);
    for (int i = 1; i < terms.arity(disjunction) && hull.least.size() > 1; i++) {
      Guard next = new Guard(terms, terms.argument(disjunction, i), true, 1);
      hull.least.keySet().retainAll(next.least.keySet());
      hull.greatest.keySet().retainAll(next.greatest.keySet());
      hull.least.replaceAll((variable, end) -> Math.min(end, next.least.get(variable.intValue())));
      hull.greatest.replaceAll(
          (variable, end) -> Math.max(end, next.greatest.get(variable.intValue())));
    }
    for (int variable : hull.least.keySet()) {
      if (hull.greatest.containsKey(variable)) {
        differences.add(new Difference(ZERO, hull.least.get(variable), variable));
        differences.add(new Difference(variable, -hull.greatest.get(variable), ZERO));
      }
    }
  }

  private void compare(Op op, boolean holds, int left, int right) {
    boolean ascending = op == Op.AT_MOST || op == Op.LESS;
    if (ascending || op == Op.AT_LEAST || op == Op.GREATER) {
      boolean strict = (op == Op.LESS || op == Op.GREATER) == holds;
      order(ascending == holds ? left : right, strict, ascending == holds ? right : left);
    } else if (op == Op.EQUAL && holds) {
      order(left, false, right);
      order(right, false, left);
    }
  }

  private void order(int lowTerm, boolean strict, int highTerm) {
    Offset low = offset(lowTerm);
    Offset high = offset(highTerm);
    if (low != null && high != null) {
      differences.add(
          new Difference(low.variable, low.number - high.number + (strict ? 1 : 0), high.variable));
    }
  }

  private @Nullable Offset offset(int term) {
    Op op = terms.op(term);
    if (op != Op.ADD && op != Op.SUBTRACT) {
      return leaf(term);
    }
    Offset first = leaf(terms.argument(term, 0));
    Offset second = terms.arity(term) == 2 ? leaf(terms.argument(term, 1)) : null;
    if (first == null || second == null) {
      return null;
    }
    if (second.variable == ZERO) {
      return new Offset(
          first.variable, first.number + (op == Op.ADD ? second.number : -second.number));
    }
    return op == Op.ADD && first.variable == ZERO
        ? new Offset(second.variable, first.number)
        : null;
  }

  private @Nullable Offset leaf(int term) {
    if (!terms.sort(term).equals(Sort.INT)) {
      return null;
    }
    if (terms.op(term) == Op.NUMBER && terms.value(term).bitLength() <= MAX_NUMBER_BITS) {
      return new Offset(ZERO, terms.value(term).numerator().longValue());
    }
    return terms.op(term) == Op.VARIABLE ? new Offset(term, 0) : null;
  }

  private void propagate(Difference difference) {
    if (difference.high != ZERO && least.containsKey(difference.low)) {
      least.mergeLong(difference.high, least.get(difference.low) + difference.gap, Math::max);
    }
    if (difference.low != ZERO && greatest.containsKey(difference.high)) {
      greatest.mergeLong(difference.low, greatest.get(difference.high) - difference.gap, Math::min);
    }
  }
}
