package symbreak.logic.bounds;

import static java.util.Objects.requireNonNull;
import static symbreak.logic.term.Op.AT_LEAST;
import static symbreak.logic.term.Op.AT_MOST;
import static symbreak.logic.term.Op.GREATER;
import static symbreak.logic.term.Op.LESS;

import it.unimi.dsi.fastutil.ints.Int2ObjectArrayMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import symbreak.logic.term.Allowance;
import symbreak.logic.term.Op;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;

/**
 * The values that some facts leave to each <em>subject</em>: a term, or a node of the normal form.
 * Wherever all the facts hold, each subject lies in its {@link #of interval} and among its {@link
 * #values}, so a refutation may rest on them. What is not understood, or past the allowance, is
 * skipped, which only leaves more values.
 */
public final class Bounds {
  /** The work for hulls and propagation, beside some for each term. */
  private static final long BUDGET = 1_000_000;

  private static final long WORK_PER_TERM = 8;

  /** A disjunction inside this many others is skipped. */
  private static final int MAX_DEPTH = 2;

  /** A cycle of differences could move its bounds for ever. */
  private static final int PASSES = 16;

  /** The terms read in one side of a comparison. */
  private static final int MAX_SUMMANDS = 8;

  private static final Rational WIDE = Rational.of(Integer.MAX_VALUE);

  /** Each order of numbers, and the same with its sides exchanged. */
  public static final Map<Op, Op> MIRRORED =
      Map.of(AT_MOST, AT_LEAST, AT_LEAST, AT_MOST, LESS, GREATER, GREATER, LESS);

  /** {@code low + gap <= high}, or less if strict. */
  private record Difference(int low, Rational gap, boolean strict, int high) {}

  private final IntPredicate isInteger;

  /** The ends of an integer's interval are integers, and are included. */
  private final Int2ObjectMap<Interval> intervals = new Int2ObjectOpenHashMap<>(0);

  private final Int2ObjectMap<NavigableSet<Rational>> listed = new Int2ObjectOpenHashMap<>(0);
  private final Int2ObjectMap<Set<Rational>> excluded = new Int2ObjectOpenHashMap<>(0);
  private final List<Difference> differences = new ArrayList<>();

  /** No facts yet. */
  public Bounds(IntPredicate isInteger) {
    this.isInteger = isInteger;
    intervals.defaultReturnValue(Interval.ALL);
  }

  /** The bounds that formulas put on terms of sort Int and Real. */
  public static Bounds from(Terms terms, IntList formulas) {
    return from(terms, formulas, new Allowance(BUDGET + WORK_PER_TERM * terms.size()));
  }

  /** The same, with the caller's allowance. Outside disjunctions, all comparisons are read. */
  public static Bounds from(Terms terms, IntList formulas, Allowance allowance) {
    return from(terms, formulas, allowance, 0);
  }

  /** Adds the fact {@code subject op number}, or its negation. */
  public void compare(int subject, Op op, boolean holds, Rational number) {
    if (op == Op.EQUAL && holds) {
      list(subject, List.of(number));
    } else if (op == Op.EQUAL) {
      excluded.computeIfAbsent(subject, unused -> new HashSet<>()).add(number);
    } else if (ascends(op) == holds) {
      lowerHigh(subject, number, isStrict(op) == holds);
    } else {
      raiseLow(subject, number, isStrict(op) == holds);
    }
  }

  /** Adds the fact that the subject is one of these. */
  public void list(int subject, Collection<Rational> values) {
    NavigableSet<Rational> common = new TreeSet<>(values);
    common.removeIf(value -> isInteger.test(subject) && !value.isInteger());
    common.retainAll(listed.getOrDefault(subject, common));
    listed.put(subject, common);
    intervals.put(subject, intervals.get(subject));
  }

  /** The subjects that have a bound. */
  public int[] subjects() {
    return intervals.keySet().toIntArray();
  }

  /** Its ends are moved past the values that the subject cannot take. */
  public Interval of(int subject) {
    Set<Rational> holes = excluded.getOrDefault(subject, Set.of());
    NavigableSet<Rational> values = listed.get(subject);
    if (values != null) {
      values.removeIf(value -> holes.contains(value) || !intervals.get(subject).contains(value));
      intervals.put(
          subject,
          values.isEmpty()
              ? Interval.EMPTY
              : new Interval(values.first(), false, values.last(), false));
    }
    for (boolean moved = !holes.isEmpty(); moved; ) {
      Rational low = intervals.get(subject).low();
      Rational high = intervals.get(subject).high();
      moved = low != null && holes.contains(low) && raiseLow(subject, low, true);
      moved |= high != null && holes.contains(high) && lowerHigh(subject, high, true);
    }
    return intervals.get(subject);
  }

  /** No fewer than the {@link #values}, without listing them; the largest int if they are many. */
  public int mostValues(int subject) {
    Rational width = of(subject).width();
    if (listed.containsKey(subject)) {
      return listed.get(subject).size();
    }
    return width == null || !isInteger.test(subject) || width.compareTo(WIDE) >= 0
        ? Integer.MAX_VALUE
        : width.max(Rational.of(-1)).numerator().intValue() + 1;
  }

  /** Ascending. The caller has seen from {@link #mostValues} that they are few. */
  public List<Rational> values(int subject) {
    int count = mostValues(subject);
    assert count < Integer.MAX_VALUE;
    if (listed.containsKey(subject)) {
      return List.copyOf(listed.get(subject));
    }
    Set<Rational> holes = excluded.getOrDefault(subject, Set.of());
    return Stream.iterate(intervals.get(subject).low(), value -> value.plus(Rational.ONE))
        .limit(count)
        .filter(value -> !holes.contains(value))
        .toList();
  }

  /** A formula's complement stands for its negation. */
  private static Bounds from(Terms terms, IntList formulas, Allowance allowance, int depth) {
    Bounds bounds = new Bounds(term -> terms.sort(term).equals(Sort.INT));
    IntSet seen = new IntOpenHashSet(0);
    IntArrayList pending = new IntArrayList(formulas);
    while (!pending.isEmpty()) {
      int signed = pending.popInt();
      if (!seen.add(signed)) {
        continue;
      }
      boolean holds = signed >= 0;
      int term = holds ? signed : ~signed;
      Op op = terms.op(term);
      int[] parts = terms.arguments(term);
      allowance.spend(1 + parts.length);
      if (op == Op.NOT || op == Op.AND || op == Op.OR || op == Op.IMPLIES) {
        for (int i = 0; i < parts.length; i++) {
          boolean negated = op == Op.NOT || (op == Op.IMPLIES && i < parts.length - 1);
          parts[i] = negated == holds ? ~parts[i] : parts[i];
        }
        if (parts.length == 1 || (op == Op.AND) == holds) {
          pending.addElements(pending.size(), parts);
        } else if (depth < MAX_DEPTH && parts.length > 0) {
          bounds.addHull(
              parts, part -> from(terms, IntList.of(part), allowance, depth + 1), allowance);
        }
      } else if (op == Op.ITE && terms.op(parts[2]) == (holds ? Op.FALSE : Op.TRUE)) {
        pending.add(parts[0]);
      } else if (op == Op.DISTINCT && parts.length == 2) {
        bounds.relate(terms, parts[0], Op.EQUAL, !holds, parts[1]);
      } else if (op == Op.EQUAL || MIRRORED.containsKey(op)) {
        for (int i = 1; i < parts.length && (holds || parts.length == 2); i++) {
          bounds.relate(terms, parts[i - 1], op, holds, parts[i]);
        }
      }
    }
    bounds.propagate(allowance);
    return bounds;
  }

  /** One of the cases holds, so a subject that each of them bounds has a value of one of them. */
  private void addHull(int[] cases, IntFunction<Bounds> reader, Allowance allowance) {
    Bounds hull = null;
    for (int i = 0; i < cases.length; i++) {
      if (!allowance.remains() || (hull != null && hull.intervals.isEmpty())) {
        return;
      }
      Bounds next = reader.apply(cases[i]);
      hull = hull == null ? next : hull.widenedBy(next, allowance);
    }
    for (int subject : requireNonNull(hull).subjects()) {
      Interval interval = hull.intervals.get(subject);
      raiseLow(subject, interval.low(), interval.excludesLow());
      lowerHigh(subject, interval.high(), interval.excludesHigh());
    }
    hull.listed.forEach(this::list);
  }

  /** Afterwards only the intervals and lists hold. */
  private Bounds widenedBy(Bounds other, Allowance allowance) {
    allowance.spend(intervals.size());
    intervals.keySet().retainAll(other.intervals.keySet());
    intervals.replaceAll((subject, own) -> own.hull(other.intervals.get(subject.intValue())));
    listed.keySet().retainAll(other.listed.keySet());
    listed.forEach((subject, values) -> values.addAll(requireNonNull(other.listed.get(subject))));
    return this;
  }

  /** Understands any term against a number, a multiple of one term, and a difference of two. */
  private void relate(Terms terms, int left, Op op, boolean holds, int right) {
    Int2ObjectMap<Rational> sum = new Int2ObjectArrayMap<>();
    if (!terms.sort(left).isNumeric() || !terms.sort(right).isNumeric()) {
      return;
    }
    if (terms.op(right) == Op.NUMBER) {
      compare(left, op, holds, terms.value(right));
    }
    Rational constant = add(terms, left, Rational.ONE, MAX_SUMMANDS, sum);
    constant = constant.plus(add(terms, right, Rational.of(-1), MAX_SUMMANDS, sum));
    sum.values().removeIf(coefficient -> coefficient.signum() == 0);
    int[] subjects = sum.keySet().toIntArray();
    if (subjects.length == 0 || !Arrays.stream(subjects).allMatch(s -> terms.sort(s).isNumeric())) {
      return;
    }
    Rational scale = sum.get(subjects[0]);
    Rational number = constant.dividedBy(scale).negate();
    Op scaled = scale.signum() > 0 ? op : MIRRORED.getOrDefault(op, op);
    if (subjects.length == 1) {
      compare(subjects[0], scaled, holds, number);
    } else if (subjects.length == 2 && sum.get(subjects[1]).equals(scale.negate())) {
      boolean equal = op == Op.EQUAL;
      boolean strict = !equal && isStrict(op) == holds;
      if (equal ? holds : ascends(scaled) == holds) {
        differences.add(new Difference(subjects[0], number.negate(), strict, subjects[1]));
      }
      if (equal ? holds : ascends(scaled) != holds) {
        differences.add(new Difference(subjects[1], number, strict, subjects[0]));
      }
    }
  }

  /** Adds a multiple of a term to the sum, in at most {@code room} parts. Returns its constant. */
  private static Rational add(
      Terms terms, int term, Rational factor, int room, Int2ObjectMap<Rational> sum) {
    Op op = terms.op(term);
    int arity = terms.arity(term);
    if (op == Op.NUMBER) {
      return terms.value(term).times(factor);
    }
    int share = arity == 0 ? 0 : (room - 1) / arity;
    if (share > 0
        && op == Op.MULTIPLY
        && arity == 2
        && terms.op(terms.argument(term, 0)) == Op.NUMBER) {
      Rational scaled = factor.times(terms.value(terms.argument(term, 0)));
      return add(terms, terms.argument(term, 1), scaled, share, sum);
    }
    Rational constant = Rational.ZERO;
    if (share > 0 && (op == Op.ADD || op == Op.SUBTRACT)) {
      for (int i = 0; i < arity; i++) {
        Rational signed = op == Op.SUBTRACT && (i > 0 || arity == 1) ? factor.negate() : factor;
        constant = constant.plus(add(terms, terms.argument(term, i), signed, share, sum));
      }
    } else {
      sum.merge(term, factor, Rational::plus);
    }
    return constant;
  }

  /** In both directions by turns, so that a chain in either order settles in two passes. */
  private void propagate(Allowance allowance) {
    Arrays.stream(subjects()).forEach(this::of);
    boolean moved = true;
    for (int pass = 0; pass < PASSES && moved && allowance.affords(differences.size()); pass++) {
      moved = false;
      for (Difference step : differences) {
        Interval below = intervals.get(step.low);
        Interval above = intervals.get(step.high);
        Rational low = below.low();
        Rational high = above.high();
        moved |=
            low != null
                && raiseLow(step.high, low.plus(step.gap), step.strict || below.excludesLow());
        moved |=
            high != null
                && lowerHigh(step.low, high.minus(step.gap), step.strict || above.excludesHigh());
      }
      Collections.reverse(differences);
    }
  }

  /** Returns whether that is news. */
  private boolean raiseLow(int subject, @Nullable Rational bound, boolean strictly) {
    Interval old = intervals.get(subject);
    if (bound == null || old.liesAbove(bound, strictly)) {
      return false;
    }
    boolean integer = isInteger.test(subject);
    Rational low = integer ? leastInteger(bound, strictly) : bound;
    intervals.put(subject, new Interval(low, strictly && !integer, old.high(), old.excludesHigh()));
    return true;
  }

  private boolean lowerHigh(int subject, @Nullable Rational bound, boolean strictly) {
    Interval old = intervals.get(subject);
    if (bound == null || old.liesBelow(bound, strictly)) {
      return false;
    }
    boolean integer = isInteger.test(subject);
    Rational high = integer ? leastInteger(bound.negate(), strictly).negate() : bound;
    intervals.put(subject, new Interval(old.low(), old.excludesLow(), high, strictly && !integer));
    return true;
  }

  private static Rational leastInteger(Rational bound, boolean strictly) {
    return bound.isInteger() && !strictly ? bound : bound.floor().plus(Rational.ONE);
  }

  private static boolean ascends(Op order) {
    assert MIRRORED.containsKey(order);
    return order == AT_MOST || order == LESS;
  }

  private static boolean isStrict(Op order) {
    return order == LESS || order == GREATER;
  }
}
