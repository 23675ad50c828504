package symbreak.normal;

import static symbreak.normal.Nodes.index;
import static symbreak.normal.Nodes.positive;
import static symbreak.normal.Nodes.signedLike;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import symbreak.logic.term.Declined;

/** One bottom-up pass over a formula that replaces some nodes and rebuilds those above them. */
final class Rewrite {
  static final int KEEP = -1;

  private final Formula formula;
  private final Rebuilder rebuilder;
  private final int[] images;

  /** Gives a ref with the same value in every model, or {@link #KEEP}. */
  interface Rule {
    int apply(Rewrite rewrite, int ref);
  }

  Rewrite(Formula formula) {
    this.formula = formula;
    rebuilder = new Rebuilder(formula.nodes());
    images = new int[formula.nodes().size()];
  }

  /**
   * @param replacement gives, for a positive ref, a ref with the same value in every model, or
   *     {@link #KEEP}; it may ask for the {@link #image} of anything below
   */
  void run(IntUnaryOperator replacement) {
    Declined.ifInterrupted();
    for (int ref : formula.used()) {
      int replaced = replacement.applyAsInt(ref);
      images[index(ref)] = replaced == KEEP ? rebuilt(ref) : replaced;
      formula.sources().inherit(ref, images[index(ref)]);
    }
  }

  /** The formula with the rule applied to the nodes that fit it. Without any, it costs one scan. */
  static Formula where(Formula formula, IntPredicate fits, Rule rule) {
    BitSet chosen = new BitSet();
    Arrays.stream(formula.used()).filter(fits).forEach(chosen::set);
    if (chosen.isEmpty()) {
      return formula;
    }
    Rewrite rewrite = new Rewrite(formula);
    rewrite.run(ref -> chosen.get(ref) ? rule.apply(rewrite, ref) : KEEP);
    return formula.with(rewrite.factImages());
  }

  int image(int ref) {
    return signedLike(ref, images[index(ref)]);
  }

  /** The ref over the images of its children, even if the ref itself is replaced. */
  int rebuilt(int ref) {
    return signedLike(ref, rebuilder.rebuild(positive(ref), this::image));
  }

  IntArrayList factImages() {
    IntArrayList facts = new IntArrayList(formula.facts().length);
    for (int fact : formula.facts()) {
      facts.add(image(fact));
    }
    return facts;
  }
}
