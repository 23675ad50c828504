package symbreak.breaking;

import java.util.Locale;

/** A way to change the formula for one lane. */
public enum Strategy {
  /** Order constraints on theory variables, rows, matrices, values and signs. */
  THEORY,
  /** The same, with numbers ordered the other way. Solvers are not indifferent to direction. */
  REVERSED,
  /** Lexicographic chains on the Boolean skeleton, one per generator. */
  SKELETON,
  /** No predicates: new solver seeds and shuffled assertions. The control for every claim. */
  RESEED;

  /** The name on the command line. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
