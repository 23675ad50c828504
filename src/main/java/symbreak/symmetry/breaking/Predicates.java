package symbreak.symmetry.breaking;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.Consumer;
import symbreak.proof.Steps;

/**
 * Formulas that can be asserted together beside one query without changing its answer, unless the
 * breaker {@linkplain Breaker#isGuess is a guess}. They are closed, binder-free terms in the
 * query's own store and use no new symbols.
 *
 * @param justification writes the steps of a certificate that end with these formulas. It uses the
 *     analysis, and may decline. For a guess it writes none
 */
public record Predicates(IntList formulas, Consumer<Steps> justification) {
  public static final Predicates NONE = new Predicates(IntList.of());

  /** Formulas that need no justification, or have none. */
  public Predicates(IntList formulas) {
    this(formulas, out -> {});
  }
}
