package symbreak;

/**
 * The input is malformed, not understood or past a limit, or the backend failed. The message names
 * the cause, with a line and column where there is one.
 */
public final class SymbreakException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  SymbreakException(String message) {
    super(message);
  }

  SymbreakException(Exception cause) {
    super(cause.getMessage(), cause);
  }
}
