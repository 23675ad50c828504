package symbreak.rewrite.linear;

import static symbreak.logic.term.Rational.ONE;
import static symbreak.logic.term.Rational.ZERO;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.List;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Op;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;

/**
 * Writes linear facts about multiplications, each once. All are true when a result is the product
 * of its factors, given suitable values for the new constants in them. So no choice of lemmas loses
 * a model, and none depends on a symmetry or a bound.
 */
final class Lemmas {
  /** Terms that one lane may hold: about 100 MB. */
  private static final int MOST_TERMS = 3_000_000;

  private final LinearTerms write;
  private final BitSet written = new BitSet();
  private IntList fresh = new IntArrayList();

  Lemmas(LinearTerms write) {
    this.write = write;
  }

  /** The lemmas since the last call. */
  IntList drain() {
    IntList drained = fresh;
    fresh = new IntArrayList();
    return drained;
  }

  boolean hasNew() {
    return !fresh.isEmpty();
  }

  void add(int lemma) {
    if (write.terms.size() > MOST_TERMS) {
      throw new Declined("the linear view passes the limit of " + MOST_TERMS + " terms");
    }
    if (!written.get(lemma)) {
      written.set(lemma);
      fresh.add(lemma);
    }
  }

  /** A new Boolean constant that implies the formula, to be assumed. */
  int guard(int formula) {
    int guard = write.fresh(Sort.BOOL);
    add(write.implies(guard, formula));
    return guard;
  }

  /** If the pivot has this value, the result is that multiple of the other factor. */
  void addCase(Multiplication m, Rational value) {
    add(write.implies(write.compare(m.pivot(), Op.EQUAL, value), resultAt(m, value)));
  }

  /** What holds where the pivot has this value. */
  int resultAt(Multiplication m, Rational value) {
    int other = m.pivot() == m.other() ? write.number(value) : m.other();
    return write.compare(m.result(), Op.EQUAL, write.times(value, other));
  }

  /** The cases of one pivot from {@code low} to {@code high}, by its binary digits. */
  void addDigits(List<Multiplication> all, Rational low, Rational high) {
    int pivot = all.get(0).pivot();
    int[] digits = new int[high.minus(low).numerator().bitLength()];
    for (int i = 0; i < digits.length; i++) {
      digits[i] = write.fresh(Sort.BOOL);
    }
    int inside =
        write.and(write.compare(pivot, Op.AT_LEAST, low), write.compare(pivot, Op.AT_MOST, high));
    add(write.implies(inside, multiple(pivot, low, digits, write.number(ONE))));
    for (Multiplication m : all) {
      add(write.implies(inside, multiple(m.result(), low, digits, m.other())));
    }
  }

  /** The sign of (pivot - a)(other - b), in each quadrant: the tangent plane at (a, b). */
  void addTangent(Multiplication m, Rational a, Rational b) {
    int gap =
        write.sum(
            m.result(), write.times(b.negate(), m.pivot()), write.times(a.negate(), m.other()));
    int above = write.compare(gap, Op.AT_LEAST, a.times(b).negate());
    int below = write.compare(gap, Op.AT_MOST, a.times(b).negate());
    int left = write.not(write.compare(m.pivot(), Op.AT_LEAST, a));
    int right = write.not(write.compare(m.pivot(), Op.AT_MOST, a));
    int under = write.not(write.compare(m.other(), Op.AT_LEAST, b));
    int over = write.not(write.compare(m.other(), Op.AT_MOST, b));
    add(write.or(left, under, above));
    add(write.or(right, over, above));
    add(write.or(left, over, below));
    add(write.or(right, under, below));
  }

  /** The rule of signs. Over the integers it is stronger: |xy| >= |x| + |y| - 1 unless one is 0. */
  void addSigns(Multiplication m) {
    addTangent(m, ZERO, ZERO);
    for (Rational s : List.of(ONE, ONE.negate())) {
      for (Rational t : List.of(ONE, ONE.negate())) {
        int size = write.times(s.times(t), m.result());
        int excess =
            write.sum(size, write.times(s.negate(), m.pivot()), write.times(t.negate(), m.other()));
        add(
            write.or(
                lacksSign(m.pivot(), s),
                lacksSign(m.other(), t),
                write.isInteger()
                    ? write.compare(excess, Op.AT_LEAST, ONE.negate())
                    : write.compare(size, Op.GREATER, ZERO)));
      }
    }
  }

  private int lacksSign(int term, Rational sign) {
    return write.compare(term, sign.signum() > 0 ? Op.AT_MOST : Op.AT_LEAST, ZERO);
  }

  /** Says that {@code term} is (low + the number with these digits) times {@code unit}. */
  private int multiple(int term, Rational low, int[] digits, int unit) {
    int[] summands = new int[digits.length + 1];
    summands[digits.length] = write.times(low, unit);
    Rational weight = ONE;
    for (int i = 0; i < digits.length; i++, weight = weight.plus(weight)) {
      summands[i] = write.times(weight, write.choose(digits[i], unit, write.number(ZERO)));
    }
    return write.compare(term, Op.EQUAL, write.sum(summands));
  }
}
