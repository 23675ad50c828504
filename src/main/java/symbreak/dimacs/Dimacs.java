package symbreak.dimacs;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;

/** Tells DIMACS and OPB from other input. It is on the start-up path and loads no library. */
public final class Dimacs {
  private static final int SAMPLE = 64;

  private Dimacs() {}

  /**
   * Whether a decoded stream holds a {@link Format}; nothing is consumed. SMT-LIB is known by its
   * first byte that is not blank, so a live dialogue is not held up.
   */
  public static boolean sniff(BufferedInputStream input) throws IOException {
    input.mark(Integer.MAX_VALUE);
    try {
      int c = input.read();
      boolean inComment = false;
      while (c >= 0 && (inComment || c == 'c' || c <= ' ')) {
        inComment = (inComment || c == 'c') && c != '\n' && c != '\r';
        c = input.read();
      }
      if ("ph*m+-0123456789".indexOf(c) < 0) {
        return false;
      }
      String start = (char) c + new String(input.readNBytes(SAMPLE), StandardCharsets.ISO_8859_1);

      return Pattern.compile("(?i)p\\s+w?cnf|([-+]?[0-9]+|h)(\\s|$)|\\*|m(in|ax):")
          .matcher(start)
          .lookingAt();
    } finally {
      input.reset();
      // An unbounded mark would make the stream keep all that is read from now on.
      input.mark(0);
    }
  }
}
