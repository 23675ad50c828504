package symbreak.algebra;

import java.math.BigInteger;
import java.util.List;
import java.util.function.Function;

/**
 * A finite group, as far as a search has found it.
 *
 * @param <E> how an element is written down. That may leave out points which are of no interest
 * @param order a lower bound unless {@code complete}. It also counts the elements that move only
 *     points that are left out
 * @param complete false if work ended early, so that this may be a subgroup of the one sought
 */
public record Group<E>(List<E> generators, BigInteger order, boolean complete) {
  public Group {
    assert order.signum() > 0;
  }

  /** Whether it moves no point of interest. */
  public boolean isTrivial() {
    return generators.isEmpty();
  }

  /** The same group, with each generator written another way. */
  public <F> Group<F> map(Function<E, F> rewriting) {
    return with(generators.stream().map(rewriting).toList());
  }

  /** The same group, from other generators. */
  public <F> Group<F> with(List<F> others) {
    return new Group<>(others, order, complete);
  }
}
