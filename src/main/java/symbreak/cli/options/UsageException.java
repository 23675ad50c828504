package symbreak.cli.options;

/** The command line is wrong. The message says how, for a user. */
public final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public UsageException(String message) {
    super(message, null, false, false);
  }
}
