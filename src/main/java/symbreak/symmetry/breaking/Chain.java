package symbreak.symmetry.breaking;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import symbreak.algebra.group.Permutation;

/**
 * The constraint that the left sides are lexicographically at most the right sides.
 *
 * @param strict whether the last position, once reached, must be strictly less
 * @param symmetry the element g, on the points of the {@link Key}, of whose {@code key <=lex
 *     g(key)} this is a prefix, or a prefix that other facts have shortened. It is multiplied out
 *     on demand. Null for a unit or bound that follows from several chains
 */
public record Chain(
    List<Position> positions, boolean strict, @Nullable Supplier<Permutation> symmetry) {
  /** Two refs of one ordered sort, or two literals of a CNF. False is less than true. */
  public record Position(int left, int right) {
    /** Whether it compares something with its own negation. */
    boolean isFlip() {
      return left == (right ^ 1);
    }
  }

  public Chain {
    assert !strict || !positions.isEmpty();
  }

  /** A consequence of other chains. */
  static Chain derived(int left, int right) {
    return new Chain(List.of(new Position(left, right)), false, null);
  }

  /** The same for a literal: its negation is at most itself. */
  static Chain unit(int literal) {
    return derived(literal ^ 1, literal);
  }

  Position last() {
    return positions.get(positions.size() - 1);
  }

  Chain prefix(int length) {
    return length >= positions.size()
        ? this
        : new Chain(positions.subList(0, length), false, symmetry);
  }
}
