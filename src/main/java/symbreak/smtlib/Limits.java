package symbreak.smtlib;

/** The sizes past which the reader declines. docs/input.md states them. */
final class Limits {
  static final int SCRIPT_MEGABYTES = 512;

  /** In brackets. The parser recurses, on a stack that is sized for the script at hand. */
  static final int NESTING = 1_000_000;

  /** Subterms that expanding definitions may visit, besides one for each byte of the script. */
  static final long EXPANSION = 4_000_000;

  /** The length of a sort's text once every {@code define-sort} in it is expanded. */
  static final int SORT_LENGTH = 10_000;

  /** Longer literals are read as opaque constants, since big-number arithmetic is quadratic. */
  static final int LITERAL_LENGTH = 10_000;

  static final int BIT_VECTOR_WIDTH = 1 << 24;

  private Limits() {}
}
