package symbreak.rewrite.linear;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Collection;
import java.util.List;
import java.util.function.IntFunction;
import symbreak.logic.model.Evaluator;
import symbreak.logic.model.Model;
import symbreak.logic.model.Truth;
import symbreak.logic.model.Value;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;

/**
 * Formulas with a helper constant in place of each nonlinear monomial and each division. Giving the
 * helpers the values of what they stand for extends any model of the original formulas to one of
 * these, so a refutation of these counts. A model of these may be spurious.
 */
public final class Linearisation {
  final LinearTerms write;
  final Monomials monomials;
  final Ranges ranges;
  final IntSet pivots;
  final Collection<List<Multiplication>> byPivot;

  /** Those of the pivots, and their other {@link Splits}. */
  final List<Multiplication> multiplications;

  private final Terms terms;
  final IntList originals;
  private final Divisions divisions;
  private final IntList formulas = new IntArrayList();
  private final IntList unknowns;
  private final String logic;

  /** For each unknown of the originals, its linear form. */
  private final Int2IntMap images = new Int2IntOpenHashMap();

  /** Adds to {@code terms}. Declines what is outside the {@link Fragment}. */
  public Linearisation(Terms terms, IntList originals) {
    this.terms = terms;
    this.originals = originals;
    Fragment.GATE.require(terms, originals);
    Sort sort =
        Fragment.numbers(terms, originals)
            .orElseThrow(() -> new Declined("the linear view takes integers or reals, not both"));
    write = new LinearTerms(terms, sort);
    monomials = new Monomials(write);
    divisions = new Divisions(write, monomials);
    Lineariser lineariser = new Lineariser(write, monomials, divisions, originals);
    originals.forEach(original -> formulas.add(lineariser.image(original)));
    Model.unknowns(terms, originals).forEach(term -> images.put(term, lineariser.image(term)));
    formulas.addAll(divisions.definitions());
    logic = (lineariser.hasFunctions() ? "QF_UF" : "QF_") + (write.isInteger() ? "LIA" : "LRA");
    ranges = new Ranges(terms, formulas);
    Cover cover = new Cover(monomials, ranges);
    pivots = cover.pivots();
    byPivot = cover.multiplications().values();
    multiplications = Splits.after(byPivot.stream().flatMap(List::stream).toList(), monomials);
    IntList roots = new IntArrayList(formulas);
    roots.addAll(images.values());
    multiplications.forEach(m -> roots.addAll(IntList.of(m.result(), m.pivot(), m.other())));
    unknowns = Model.unknowns(terms, roots);
  }

  public Terms terms() {
    return terms;
  }

  public IntList formulas() {
    return formulas;
  }

  public String logic() {
    return logic;
  }

  /** The terms that a model must give values. Some may occur in no formula. */
  public IntList unknowns() {
    return unknowns;
  }

  /** Values for the unknowns of the original formulas, from a model of the linear ones. */
  public Model lift(Model model) {
    Evaluator evaluator = new Evaluator(terms, model);
    Int2ObjectMap<Value> values = new Int2ObjectOpenHashMap<>();
    for (int unknown : images.keySet().toIntArray()) {
      evaluator.value(images.get(unknown)).ifPresent(value -> values.put(unknown, value));
    }
    return Model.of(values);
  }

  public boolean isSpurious(Model model) {
    return new Evaluator(terms, lift(model)).holds(originals) == Truth.FALSE;
  }

  /** Lemmas that exclude the model if it gives one division by zero two results. */
  IntList congruences(Model model) {
    return divisions.congruences(numbers(model));
  }

  /** The values of numeric terms. */
  IntFunction<Rational> numbers(Model model) {
    Evaluator evaluator = new Evaluator(terms, model);
    return term -> {
      if (evaluator.value(term).orElse(null) instanceof Value.Numeric numeric) {
        return numeric.number();
      }
      throw new Declined("a value is too large to compute with");
    };
  }
}
