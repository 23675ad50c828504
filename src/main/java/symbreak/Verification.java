package symbreak;

/**
 * What {@link Symbreak#verify} has found.
 *
 * @param message {@code unsat}, or {@code optimum} and its values, if the certificate is verified;
 *     otherwise the step at which checking ended, and why
 */
public record Verification(Status status, String message) {
  /** Only the first says anything about the script. */
  public enum Status {
    VERIFIED,
    /** A step does not hold, or the file is no certificate. */
    FAILED,
    /** The solver did not decide a step, or the time was up. */
    UNKNOWN
  }
}
