package symbreak.engine.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Lines with their line feeds, one char per byte. A broken stream reads as an ended one. */
final class LineReader {
  /** Longer lines come in pieces, so that a solver gone mad cannot fill the heap with one. */
  private static final int LONGEST_LINE = 1 << 24;

  private final InputStream input;
  private byte[] buffer = new byte[1 << 14];
  private int start;
  private int end;

  LineReader(InputStream input) {
    this.input = input;
  }

  @Nullable String next() {
    int length = 0;
    do {
      while (start + length < end) {
        if (buffer[start + length++] == '\n') {
          return take(length);
        }
      }
    } while (length < LONGEST_LINE && fill());
    return length == 0 ? null : take(length);
  }

  /** Whether a whole line has been read ahead, so that {@link #next} will not block. */
  boolean hasLine() {
    for (int i = end - 1; i >= start; i--) {
      if (buffer[i] == '\n') {
        return true;
      }
    }
    return false;
  }

  private String take(int length) {
    start += length;
    return new String(buffer, start - length, length, ISO_8859_1);
  }

  private boolean fill() {
    if (start > 0) {
      System.arraycopy(buffer, start, buffer, 0, end - start);
      end -= start;
      start = 0;
    } else if (end == buffer.length) {
      buffer = Arrays.copyOf(buffer, 2 * end);
    }
    try {
      int count = input.read(buffer, end, buffer.length - end);
      end += Math.max(count, 0);
      return count >= 0;
    } catch (IOException e) {
      return false;
    }
  }
}
