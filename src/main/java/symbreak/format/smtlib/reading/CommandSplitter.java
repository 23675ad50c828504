package symbreak.format.smtlib.reading;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a stream into commands by counting brackets. It accepts any bytes and loses none, and it
 * returns a command as soon as its closing bracket has arrived, so it can serve a live dialogue. It
 * is on the start-up path of every run and therefore uses no library.
 */
public final class CommandSplitter {
  private static final int END = -1;
  private static final int CHUNK = 1 << 16;
  private static final int LONGEST_COMMAND = Integer.MAX_VALUE - 16;

  private final InputStream input;
  private final boolean escapedBars;
  private boolean disputed;

  /** The piece being cut is {@code [first, position)}; bytes up to {@code limit} have been read. */
  private byte[] buffer = new byte[CHUNK];

  private int first;
  private int position;
  private int limit;
  private boolean ended;
  private int line = 1;

  /** The index in the buffer at which the current line starts; negative if that part is gone. */
  private long lineStart;

  public CommandSplitter(InputStream input) {
    this(input, false);
  }

  /** With {@code escapedBars}, a bar after a backslash does not end a symbol, as z3 has it. */
  public CommandSplitter(InputStream input, boolean escapedBars) {
    this.input = input;
    this.escapedBars = escapedBars;
  }

  /** The next piece of the script, or null at its end. */
  public @Nullable Command next() throws IOException {
    disputed = false;
    skipBlanksAndComments();
    int start = position - first;
    int startLine = line;
    int column = (int) Math.min(position - lineStart + 1, Integer.MAX_VALUE);
    boolean complete = skipExpression();
    if (position == first) {
      return null;
    }
    byte[] bytes = Arrays.copyOfRange(buffer, first, position);
    first = position;
    if (buffer.length > 16 * CHUNK && limit - first <= CHUNK) {
      moveTo(new byte[2 * CHUNK]);
    }
    return new Command(bytes, start, startLine, column, complete, disputed);
  }

  private void skipBlanksAndComments() throws IOException {
    for (int c = peek(); c == ';' || Characters.isBlank(c); c = peek()) {
      if (take() == ';') {
        skipComment();
      }
    }
  }

  private boolean skipExpression() throws IOException {
    int c = take();
    if (c == '(') {
      return skipList();
    }
    if (c == '"' || c == '|') {
      return skipPast(c);
    }
    while (c != ')' && peek() != END && !Characters.endsWord(peek())) {
      take();
    }
    return true;
  }

  private boolean skipList() throws IOException {
    for (int depth = 1; depth > 0; ) {
      int c = take();
      switch (c) {
        case END -> {
          return false;
        }
        case '(' -> depth++;
        case ')' -> depth--;
        case ';' -> skipComment();
        // A doubled quote inside a string reads as two strings in a row, which end at the same
        // place.
        case '"', '|' -> skipPast(c);
        default -> {}
      }
    }
    return true;
  }

  /** cvc ends a comment at a carriage return too. */
  private void skipComment() throws IOException {
    boolean returned = false;
    for (int c = take(); c != '\n' && c != END; c = take()) {
      returned |= c == '\r';
      disputed |= returned && !Characters.isBlank(c);
    }
  }

  private boolean skipPast(int closer) throws IOException {
    int previous = END;
    for (int c = take(); c != END; previous = c, c = take()) {
      if (c == '|' && c == closer && previous == '\\' && escapedBars) {
        disputed = true;
      } else if (c == closer) {
        return true;
      }
    }
    return false;
  }

  private int take() throws IOException {
    int c = peek();
    if (c != END) {
      position++;
      if (c == '\n') {
        line++;
        lineStart = position;
      }
    }
    return c;
  }

  private int peek() throws IOException {
    return position < limit || fill() ? buffer[position] & 0xff : END;
  }

  private boolean fill() throws IOException {
    if (limit == buffer.length) {
      int kept = limit - first;
      if (kept == LONGEST_COMMAND) {
        throw new IOException("a command is longer than the limit of 2 GB");
      }
      boolean roomy = kept <= buffer.length / 2;
      moveTo(roomy ? buffer : new byte[(int) Math.min(2L * buffer.length, LONGEST_COMMAND)]);
    }
    while (!ended && position == limit) {
      int count = input.read(buffer, limit, Math.min(CHUNK, buffer.length - limit));
      ended = count < 0;
      limit += Math.max(count, 0);
    }
    return !ended;
  }

  private void moveTo(byte[] target) {
    System.arraycopy(buffer, first, target, 0, limit - first);
    buffer = target;
    position -= first;
    limit -= first;
    lineStart -= first;
    first = 0;
  }
}
