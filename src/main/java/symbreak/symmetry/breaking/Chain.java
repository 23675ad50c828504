package symbreak.symmetry.breaking;

import java.util.List;

/**
 * The constraint that the left sides are lexicographically at most the right sides. Each one is a
 * consequence of {@code key <=lex g(key)} for some symmetry g, and so is each of its prefixes.
 *
 * @param strict whether the last position, once reached, must be strictly less
 */
public record Chain(List<Position> positions, boolean strict) {
  /** Two refs of one ordered sort. False is less than true. */
  public record Position(int left, int right) {
    /** Whether it compares a ref with its own negation. */
    boolean isFlip() {
      return left == (right ^ 1);
    }
  }

  public static Chain of(int left, int right) {
    return new Chain(List.of(new Position(left, right)), false);
  }

  /** The literal as a chain: its negation is at most itself. */
  public static Chain unit(int literal) {
    return of(literal ^ 1, literal);
  }

  public Chain prefix(int length) {
    return length >= positions.size() ? this : new Chain(positions.subList(0, length), false);
  }
}
