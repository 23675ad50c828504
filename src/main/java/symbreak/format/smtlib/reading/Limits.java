package symbreak.format.smtlib.reading;

import symbreak.logic.term.Declined;

/** The sizes past which the reader declines. docs/input.md states them. */
public final class Limits {
  public static final int SCRIPT_MEGABYTES = 512;

  /** In brackets. The parser recurses, on a stack that is sized for the script at hand. */
  public static final int NESTING = 1_000_000;

  /** Subterms that expanding definitions may visit, besides one for each byte of the script. */
  public static final long EXPANSION = 4_000_000;

  /** The length of a sort's text once every {@code define-sort} in it is expanded. */
  public static final int SORT_LENGTH = 10_000;

  /** Longer literals are read as opaque constants, since big-number arithmetic is quadratic. */
  public static final int LITERAL_LENGTH = 10_000;

  public static final int BIT_VECTOR_WIDTH = 1 << 24;

  private Limits() {}

  public static void requireSize(long bytes) {
    if (bytes > (long) SCRIPT_MEGABYTES << 20) {
      throw new Declined("the script is past the size limit of " + SCRIPT_MEGABYTES + " MB");
    }
  }
}
