package symbreak.format.smtlib.reading;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import org.jspecify.annotations.Nullable;

/**
 * One piece of a script, byte for byte: the blanks and comments before a command, then the command.
 * Stray text between commands, and the blanks that end a script, are pieces with an empty name.
 *
 * @param bytes not copied, so not to be changed
 * @param start the index of the first byte that is neither blank nor in a comment, or the length
 * @param line the line of that byte in the script, from 1
 * @param column its column in bytes, from 1
 * @param complete false if the input ended inside a bracket, a string or a quoted symbol
 * @param disputed whether solvers disagree on where a comment or a symbol in it ends, so that it
 *     may hold other commands than it seems to
 */
@SuppressWarnings("ArrayRecordComponent") // Scripts are too large to copy; equality is identity.
public record Command(
    byte[] bytes, int start, int line, int column, boolean complete, boolean disputed) {
  /** A command of our own making, from text with one char per byte that starts at the bracket. */
  public static Command of(String text) {
    return new Command(
        text.getBytes(ISO_8859_1), 0, 1, 1, /* complete= */ true, /* disputed= */ false);
  }

  /** The word after the opening bracket, such as {@code assert}; empty if there is none. */
  public String name() {
    if (isBlank() || bytes[start] != '(') {
      return "";
    }
    int from = start + 1;
    boolean inComment = false;
    while (from < bytes.length
        && (inComment || bytes[from] == ';' || Characters.isBlank(bytes[from]))) {
      inComment = bytes[from] == ';' || (inComment && bytes[from] != '\n');
      from++;
    }
    int to = from;
    while (to < bytes.length && !Characters.endsWord(bytes[to]) && bytes[to] != ':') {
      to++;
    }
    return new String(bytes, from, to - from, ISO_8859_1);
  }

  /** Whether this is only the blanks and comments at the end of a script. */
  public boolean isBlank() {
    return start == bytes.length;
  }

  /** Whether this is {@code check-sat}, {@code check-sat-assuming} or {@code check-sat-using}. */
  public boolean isCheck() {
    String name = name();
    return name.equals("check-sat")
        || name.equals("check-sat-assuming")
        || name.equals("check-sat-using");
  }

  /** The command without the blanks and comments before it, one char per byte. */
  public String text() {
    return new String(bytes, start, bytes.length - start, ISO_8859_1);
  }

  // Written out because the generated ones are slow in a cold JVM.
  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(this);
  }

  @Override
  public String toString() {
    return text();
  }
}
