package symbreak.rewrite.linear;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import symbreak.logic.model.Model;
import symbreak.logic.term.Op;
import symbreak.logic.term.Rational;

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
  private final Cuts cuts;

  private @Nullable Powers powers;

  /** Those that have their first lemmas. */
  private final Set<Multiplication> introduced = new HashSet<>();

  /** If {@code lazy}, even the first lemmas of a product wait until a model calls for them. */
  public Refinement(Linearisation linear, boolean lazy) {
    this.linear = linear;
    lemmas = new Lemmas(linear.write);
    cuts = new Cuts(linear, lemmas);
    if (!lazy) {
      linear.multiplications.forEach(this::introduce);
    }
  }

  /**
   * From now on it also knows the products that {@link Factoring} finds, and the order of {@link
   * Powers}.
   */
  public void addAlgebra() {
    powers = new Powers(linear, lemmas);
    for (Multiplication product : Factoring.of(linear)) {
      lemmas.addSigns(product);
    }
  }

  /** What must be asserted before the next check. */
  public IntList newLemmas() {
    return lemmas.drain();
  }

  /** Writes {@link Cuts} against the model's values for the pivots. False if there are none. */
  public boolean cut(Model spurious) {
    cuts.exclude(spurious);
    return lemmas.hasNew();
  }

  /** Writes lemmas against what the model has wrong. False if there are none to add. */
  public boolean refine(Model spurious) {
    IntFunction<Rational> values = linear.numbers(spurious);
    linear.congruences(spurious).forEach(lemmas::addCongruence);
    if (powers != null) {
      powers.exclude(values);
    }
    for (Multiplication wrong : Blame.of(linear, spurious)) {
      Rational a = values.apply(wrong.pivot());
      Rational b = values.apply(wrong.other());
      if (!introduced.contains(wrong)) {
        introduce(wrong);
      } else if (a.bitLength() + b.bitLength() < MOST_BITS) {
        lemmas.addTangent(wrong, a, b);
      }
    }
    return lemmas.hasNew();
  }

  /** An assumption that holds each pivot at its value here, where all products are exact. */
  public int repair(Model spurious) {
    IntFunction<Rational> values = linear.numbers(spurious);
    IntList exact = new IntArrayList();
    for (List<Multiplication> all : linear.byPivot) {
      int pivot = all.get(0).pivot();
      Rational value = values.apply(pivot);
      exact.add(linear.write.compare(pivot, Op.EQUAL, value));
      all.forEach(multiplication -> exact.add(lemmas.resultAt(multiplication, value)));
    }
    return lemmas.guard(linear.write.and(exact));
  }

  /** The first lemmas: all cases if there are few, and else the rule of signs. */
  private void introduce(Multiplication multiplication) {
    introduced.add(multiplication);
    List<Rational> cases = linear.ranges.fewValues(multiplication.pivot());
    cases.forEach(value -> lemmas.addCase(multiplication, value));
    if (cases.isEmpty()) {
      lemmas.addSigns(multiplication);
    }
  }
}
