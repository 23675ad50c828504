package symbreak.logic.term;

/**
 * Analysis will not handle this input: it is malformed, not understood or past a limit. The message
 * names the cause for a user. When solving, the query is left to the plain lane.
 */
public class Declined extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public Declined(String reason) {
    super(reason, null, false, false);
  }

  /** Long loops call this, so that interrupting the analysing thread stops it promptly. */
  public static void ifInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new Declined("analysis was cancelled");
    }
  }
}
