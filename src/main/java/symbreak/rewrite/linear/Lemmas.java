package symbreak.rewrite.linear;

import static symbreak.logic.term.Rational.ONE;
import static symbreak.logic.term.Rational.ZERO;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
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

  private static final Rational MOST_CERTIFIED_CASES = Rational.of(4096);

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

  /**
   * The proof is of clauses that together say as much, and is worked out only for a certificate.
   */
  void add(int lemma, Supplier<List<Identity>> proof) {
    write.noteProof(lemma, proof);
    add(lemma);
  }

  /** That equal divisions have equal results, which needs no arithmetic. */
  void addCongruence(int lemma) {
    add(lemma, List::of);
  }

  private void add(int lemma) {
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
    add(
        write.implies(write.compare(m.pivot(), Op.EQUAL, value), resultAt(m, value)),
        () -> List.of(proofOfCase(m, value)));
  }

  private Identity proofOfCase(Multiplication m, Rational value) {
    int cofactor = m.pivot() == m.other() ? write.sum(m.pivot(), write.number(value)) : m.other();
    int differs = write.terms.bool(Op.DISTINCT, write.terms.arguments(resultAt(m, value)));
    return Identity.product(write, write.compare(m.pivot(), Op.EQUAL, value), cofactor, differs);
  }

  /** A certificate has no digits, and spells the cases out. */
  private List<Identity> proofOfDigits(List<Multiplication> all, Rational low, Rational high) {
    if (high.minus(low).compareTo(MOST_CERTIFIED_CASES) > 0) {
      throw new Declined("a box has more than " + MOST_CERTIFIED_CASES + " values");
    }
    List<Identity> cases = new ArrayList<>();
    for (Rational value = low; value.compareTo(high) <= 0; value = value.plus(ONE)) {
      for (Multiplication m : all) {
        cases.add(proofOfCase(m, value));
      }
    }
    return cases;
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
    IntList equations = IntArrayList.of(multiple(pivot, low, digits, write.number(ONE)));
    all.forEach(m -> equations.add(multiple(m.result(), low, digits, m.other())));
    add(write.implies(inside, write.and(equations)), () -> proofOfDigits(all, low, high));
  }

  /** The sign of (pivot - a)(other - b), in each quadrant: the tangent plane at (a, b). */
  void addTangent(Multiplication m, Rational a, Rational b) {
    int gap =
        write.sum(
            m.result(), write.times(b.negate(), m.pivot()), write.times(a.negate(), m.other()));
    Rational plane = a.times(b).negate();
    int above = write.compare(gap, Op.AT_LEAST, plane);
    int below = write.compare(gap, Op.AT_MOST, plane);
    int right = write.compare(m.pivot(), Op.AT_LEAST, a);
    int left = write.compare(m.pivot(), Op.AT_MOST, a);
    int over = write.compare(m.other(), Op.AT_LEAST, b);
    int under = write.compare(m.other(), Op.AT_MOST, b);
    for (int[] lemma :
        new int[][] {
          {right, over, above}, {left, under, above}, {right, under, below}, {left, over, below}
        }) {
      add(
          write.or(write.not(lemma[0]), write.not(lemma[1]), lemma[2]),
          () ->
              List.of(
                  Identity.product(
                      write,
                      lemma[0],
                      lemma[1],
                      write.compare(gap, lemma[2] == above ? Op.LESS : Op.GREATER, plane))));
    }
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
                    : write.compare(size, Op.GREATER, ZERO)),
            () ->
                List.of(
                    Identity.product(
                        write,
                        hasSign(m.pivot(), s),
                        hasSign(m.other(), t),
                        write.isInteger()
                            ? write.compare(excess, Op.LESS, ONE.negate())
                            : write.compare(size, Op.AT_MOST, ZERO))));
      }
    }
  }

  private int hasSign(int term, Rational sign) {
    int size = write.times(sign, term);
    return write.isInteger()
        ? write.compare(size, Op.AT_LEAST, ONE)
        : write.compare(size, Op.GREATER, ZERO);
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
