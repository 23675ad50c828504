package symbreak.symmetry.breaking;

import java.util.Locale;

/** A way to turn symmetries into formulas over the query's own symbols. */
public enum Breaker {
  /** Order constraints on theory variables, rows, matrices, values and signs. */
  THEORY,
  /** The same under another key: numbers run the other way, and applications precede constants. */
  REVERSED,
  /** Lexicographic chains on the Boolean skeleton, one per generator. */
  SKELETON,
  /** A guess: the model stays the same when interchangeable things move round in cycles. */
  CYCLIC,
  /** A guess: interchangeable things come in pairs, each the negation of the other. */
  MIRRORED;

  /** Whether this may cut off every model, so that only its {@code sat} is an answer. */
  public boolean isGuess() {
    return this == CYCLIC || this == MIRRORED;
  }

  /** The name on the command line. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
