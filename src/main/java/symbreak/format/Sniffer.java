package symbreak.format;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.util.regex.Pattern;

/** Tells SMT-LIB from other input. It is on the start-up path and loads no library. */
public final class Sniffer {
  private static final int SAMPLE = 256;

  private Sniffer() {}

  /**
   * Whether a decoded stream is for {@link Format#of}; nothing is consumed. SMT-LIB is known by its
   * first byte that is not blank, so a live dialogue is not held up.
   */
  public static boolean isOtherFormat(BufferedInputStream input, String name) throws IOException {
    input.mark(Integer.MAX_VALUE);
    try {
      int c = input.read();
      boolean inComment = false;
      boolean commented = false;
      while (c >= 0 && (inComment || c == 'c' || c == '%' || c <= ' ')) {
        boolean opens = !inComment && c == 'c';
        inComment = (inComment || c > ' ') && c != '\n' && c != '\r';
        c = input.read();
        commented |= opens && c <= ' ';
      }
      if (c == '(' || c == ';') {
        return false;
      }
      if ((c < 0 && commented) || Format.isNamed(name)) {
        return true;
      }
      StringBuilder line = new StringBuilder();
      for (; c >= 0 && c != '\n' && line.length() < SAMPLE; c = input.read()) {
        line.append((char) c);
      }
      return Pattern.compile(Format.ANY_START, Pattern.CASE_INSENSITIVE).matcher(line).lookingAt();
    } finally {
      input.reset();
      // An unbounded mark would make the stream keep all that is read from now on.
      input.mark(0);
    }
  }
}
