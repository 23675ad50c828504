package symbreak.breaking;

import java.util.Locale;

/** A way to change the formula for one lane. */
public enum Strategy {
  /** Order constraints on theory variables, rows, matrices, values and signs. */
  THEORY,
  /** The same under another key: numbers run the other way, and applications precede constants. */
  REVERSED,
  /** Only the signs and single literals that {@link #THEORY} fixes: the lightest touch. */
  SIGNS,
  /** Lexicographic chains on the Boolean skeleton, one per generator. */
  SKELETON,
  /** No predicates: new solver seeds and shuffled assertions. The control for every claim. */
  RESEED;

  /** The name on the command line. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
