package symbreak.rewrite.linear;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import symbreak.logic.term.Op;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Terms;

/**
 * The bounds that linear formulas plainly put on terms. They guide the choice of lemmas and boxes;
 * no refutation rests on them.
 */
final class Ranges {
  /** A range with more integers than this is not split into cases as a whole. */
  private static final Rational MOST_CASES = Rational.of(9);

  private final Terms terms;
  private final boolean integers;
  private final Int2ObjectMap<Rational> lows = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectMap<Rational> highs = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectMap<List<Rational>> listed = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectMap<List<Rational>> few = new Int2ObjectOpenHashMap<>();
  private final IntSet testedForSign = new IntOpenHashSet();

  Ranges(LinearTerms write, IntList formulas) {
    terms = write.terms;
    integers = write.isInteger();
    BitSet seen = new BitSet();
    IntArrayList facts = new IntArrayList(formulas);
    while (!facts.isEmpty()) {
      int fact = facts.popInt();
      if (!seen.get(fact) && terms.op(fact) == Op.AND) {
        facts.addElements(facts.size(), terms.arguments(fact));
      } else if (!seen.get(fact)) {
        read(fact);
      }
      seen.set(fact);
    }
    BitSet all = terms.subterms(formulas);
    for (int term = all.nextSetBit(0); term >= 0; term = all.nextSetBit(term + 1)) {
      if (terms.op(term) == Op.AT_LEAST && Rational.ZERO.equals(numberIn(term))) {
        testedForSign.add(terms.argument(term, 0));
      }
    }
  }

  @Nullable Rational low(int term) {
    return lows.get(term);
  }

  @Nullable Rational high(int term) {
    return highs.get(term);
  }

  /** Whether the term is required not to be negative, perhaps only in one case of the formulas. */
  boolean seemsNatural(int term) {
    return testedForSign.contains(term);
  }

  /** Whether the term has more than a few values. */
  boolean isWide(int term) {
    return fewValues(term).isEmpty();
  }

  /** All values that the term can take, if they are few; otherwise none. */
  List<Rational> fewValues(int term) {
    return few.computeIfAbsent(term, this::findFewValues);
  }

  private List<Rational> findFewValues(int term) {
    Rational low = low(term);
    Rational high = high(term);
    if (listed.containsKey(term) || !integers || low == null || high == null) {
      return listed.getOrDefault(term, List.of());
    }
    List<Rational> values = new ArrayList<>();
    if (high.minus(low).compareTo(MOST_CASES) < 0) {
      for (Rational value = low; value.compareTo(high) <= 0; value = value.plus(Rational.ONE)) {
        values.add(value);
      }
    }
    return values;
  }

  private void read(int fact) {
    boolean holds = terms.op(fact) != Op.NOT;
    int atom = holds ? fact : terms.argument(fact, 0);
    Op op = terms.op(atom);
    Rational number = numberIn(atom);
    if (holds && (op == Op.OR || op == Op.EQUAL)) {
      readList(op == Op.OR ? terms.arguments(atom) : new int[] {atom});
    } else if (number != null && op != Op.EQUAL) {
      boolean strict = (op == Op.LESS || op == Op.GREATER) == holds;
      Rational step = strict && integers ? Rational.ONE : Rational.ZERO;
      if ((op == Op.AT_LEAST || op == Op.GREATER) == holds) {
        lows.merge(terms.argument(atom, 0), number.plus(step), Rational::max);
      } else {
        highs.merge(terms.argument(atom, 0), number.minus(step), Rational::min);
      }
    }
  }

  private void readList(int[] equalities) {
    List<Rational> values = new ArrayList<>();
    for (int equality : equalities) {
      Rational value = numberIn(equality);
      if (value == null
          || terms.op(equality) != Op.EQUAL
          || terms.argument(equality, 0) != terms.argument(equalities[0], 0)) {
        return;
      }
      values.add(value);
    }
    if (!values.isEmpty()) {
      int term = terms.argument(equalities[0], 0);
      lows.merge(term, Collections.min(values), Rational::max);
      highs.merge(term, Collections.max(values), Rational::min);
      if (Rational.of(values.size()).compareTo(MOST_CASES) <= 0) {
        listed.put(term, values);
      }
    }
  }

  /** The right side of a comparison with a number. */
  private @Nullable Rational numberIn(int atom) {
    if (Fragment.ruleFor(terms.op(atom)) != Fragment.Rule.COMPARISON) {
      return null;
    }
    int right = terms.argument(atom, 1);
    return terms.op(right) == Op.NUMBER ? terms.value(right) : null;
  }
}
