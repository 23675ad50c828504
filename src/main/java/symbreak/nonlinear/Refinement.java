package symbreak.nonlinear;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.function.IntFunction;
import symbreak.model.Model;
import symbreak.term.Op;
import symbreak.term.Rational;

/**
 * Excludes spurious models of a linearisation, one at a time (Cimatti et al., "Experimenting on
 * Solving Nonlinear Integer Arithmetic with Incremental Linearization"). It adds only {@link
 * Lemmas}, so a refutation at any stage refutes the query.
 */
public final class Refinement {
  /** Values that have grown past this are running away from the lemmas. */
  private static final int MOST_BITS = 2048;

  private final Linearisation linear;
  private final Lemmas lemmas;

  public Refinement(Linearisation linear) {
    this.linear = linear;
    lemmas = new Lemmas(linear.write);
    for (List<Multiplication> all : linear.byPivot) {
      List<Rational> values = linear.ranges.fewValues(all.get(0).pivot());
      for (Multiplication multiplication : all) {
        values.forEach(value -> lemmas.addCase(multiplication, value));
        if (values.isEmpty()) {
          lemmas.addSigns(multiplication);
        }
      }
    }
  }

  /** What must be asserted before the next check. */
  public IntList newLemmas() {
    return lemmas.drain();
  }

  /**
   * Writes lemmas against each product that the model has wrong. False if there are none to add.
   */
  public boolean refine(Model spurious) {
    IntFunction<Rational> values = linear.numbers(spurious);
    IntList congruences = linear.congruences(spurious);
    congruences.forEach(lemmas::add);
    boolean refined = !congruences.isEmpty();
    for (List<Multiplication> all : linear.byPivot) {
      for (Multiplication multiplication : all) {
        Rational a = values.apply(multiplication.pivot());
        Rational b = values.apply(multiplication.other());
        if (!a.times(b).equals(values.apply(multiplication.result()))
            && a.bitLength() + b.bitLength() < MOST_BITS) {
          lemmas.addTangent(multiplication, a, b);
          refined = true;
        }
      }
    }
    return refined;
  }

  /** An assumption that holds each pivot at its value here, where all products are exact. */
  public int repair(Model spurious) {
    IntFunction<Rational> values = linear.numbers(spurious);
    IntList fixed = new IntArrayList();
    for (List<Multiplication> all : linear.byPivot) {
      Rational value = values.apply(all.get(0).pivot());
      fixed.add(linear.write.compare(all.get(0).pivot(), Op.EQUAL, value));
      all.forEach(multiplication -> lemmas.addCase(multiplication, value));
    }
    return lemmas.guard(linear.write.and(fixed));
  }
}
