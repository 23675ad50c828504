package symbreak.rewrite.linear;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import symbreak.logic.model.Evaluator;
import symbreak.logic.model.Model;
import symbreak.logic.model.Value;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Terms;

/**
 * Finds the products that make a model spurious. A solver gives arbitrary values to those in
 * disjuncts that it does not use, and lemmas about them would only slow it down.
 */
final class Blame {
  private Blame() {}

  /** The wrong products that some formula depends on; all wrong ones if that cannot be told. */
  static List<Multiplication> of(Linearisation linear, Model model) {
    IntFunction<Rational> values = linear.numbers(model);
    Int2ObjectMap<Value> corrections = new Int2ObjectOpenHashMap<>();
    for (Multiplication m : linear.multiplications) {
      Rational product = values.apply(m.pivot()).times(values.apply(m.other()));
      if (!product.equals(values.apply(m.result()))) {
        corrections.put(m.result(), Value.of(product));
      }
    }
    BitSet changed = changed(linear, model, model.with(corrections));
    List<Multiplication> wrong =
        linear.multiplications.stream().filter(m -> corrections.containsKey(m.result())).toList();
    List<Multiplication> blamed = wrong.stream().filter(m -> changed.get(m.result())).toList();
    return blamed.isEmpty() ? wrong : blamed;
  }

  /** The terms that a formula reaches through terms on which the two models all differ. */
  private static BitSet changed(Linearisation linear, Model model, Model corrected) {
    Terms terms = linear.terms();
    Evaluator before = new Evaluator(terms, model);
    Evaluator after = new Evaluator(terms, corrected);
    BitSet changed = new BitSet();
    IntArrayList agenda = new IntArrayList(linear.formulas());
    while (!agenda.isEmpty()) {
      int term = agenda.popInt();
      if (!changed.get(term) && !before.value(term).equals(after.value(term))) {
        changed.set(term);
        agenda.addElements(agenda.size(), terms.arguments(term));
      }
    }
    return changed;
  }
}
