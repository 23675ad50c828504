package symbreak.proof.check;

/**
 * What the checker has found.
 *
 * @param message what was shown, or the step at which checking ended and why
 */
public record Ruling(Kind kind, String message) {
  /** Only the first says anything about the query. */
  public enum Kind {
    VERIFIED,
    FAILED,
    UNKNOWN
  }
}
