package symbreak.proof.check;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import symbreak.logic.term.Terms;

/** A function on terms that rebuilds each from the images of its arguments, and remembers it. */
final class Mapping implements IntUnaryOperator {
  /** Gives the image of a term from the images of its arguments. */
  interface Rule {
    int build(int term, int[] arguments);
  }

  private final Terms terms;
  private final Rule rule;
  private final Int2IntMap images = new Int2IntOpenHashMap();

  Mapping(Terms terms, Rule rule) {
    this.terms = terms;
    this.rule = rule;
  }

  /** Sets the image of a term outright. */
  void put(int term, int image) {
    images.put(term, image);
  }

  @Override
  public int applyAsInt(int term) {
    int image = images.getOrDefault(term, -1);
    if (image < 0) {
      int[] arguments = terms.arguments(term);
      Arrays.setAll(arguments, i -> applyAsInt(arguments[i]));
      image = rule.build(term, arguments);
      images.put(term, image);
    }
    return image;
  }
}
