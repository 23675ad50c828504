package symbreak.normal.unfolding;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Terms;

/**
 * Replaces terms and rebuilds, {@linkplain Folding folded}, those above them, without recursion.
 */
final class TermMapping {
  static final int KEEP = -1;

  private static final int ARGUMENTS_PER_TERM = 8;

  private final Terms terms;
  private final IntUnaryOperator replacement;
  private final Int2IntMap images = new Int2IntOpenHashMap();
  private long copied;

  /** The replacement gives a term's final image, or {@link #KEEP} to go on to its arguments. */
  TermMapping(Terms terms, IntUnaryOperator replacement) {
    this.terms = terms;
    this.replacement = replacement;
  }

  TermMapping(Terms terms) {
    this(terms, term -> KEEP);
  }

  /** Sets the image of a term that has not been reached yet. */
  void put(int term, int image) {
    images.put(term, image);
  }

  /** The terms visited so far; a long list of arguments counts as several. */
  long work() {
    return images.size() + copied / ARGUMENTS_PER_TERM;
  }

  int apply(int root) {
    // The complement of a term is the note to rebuild it, once its arguments are done.
    IntArrayList pending = IntArrayList.of(root);
    while (!pending.isEmpty()) {
      int term = pending.popInt();
      if (term < 0) {
        int[] arguments = terms.arguments(~term);
        copied += arguments.length;
        Arrays.setAll(arguments, i -> images.get(arguments[i]));
        images.put(~term, Folding.fold(terms, ~term, arguments));
      } else if (!images.containsKey(term)) {
        int image = replacement.applyAsInt(term);
        if (image != KEEP || terms.arity(term) == 0) {
          images.put(term, image == KEEP ? term : image);
        } else {
          pending.push(~term);
          for (int i = terms.arity(term) - 1; i >= 0; i--) {
            pending.push(terms.argument(term, i));
          }
        }
      }
    }
    Declined.ifInterrupted();
    return images.get(root);
  }
}
