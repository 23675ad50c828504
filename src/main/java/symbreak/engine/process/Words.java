package symbreak.engine.process;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Reads command lines that arrive as one string. No shell ever sees them. */
public final class Words {
  private static final long LARGEST_NUMBER = 1L << 40;

  private Words() {}

  /** Splits at blanks. Quotes and backslashes protect as in a shell; nothing is expanded. */
  public static List<String> split(String line) throws IOException {
    List<String> words = new ArrayList<>();
    StringBuilder word = new StringBuilder();
    boolean inWord = false;
    char quote = 0;
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      if (quote == 0 && Character.isWhitespace(c)) {
        if (inWord) {
          words.add(word.toString());
          word.setLength(0);
        }
        inWord = false;
        continue;
      }
      inWord = true;
      if (c == '\\' && quote != '\'' && i + 1 < line.length()) {
        word.append(line.charAt(++i));
      } else if (quote == 0 && (c == '"' || c == '\'')) {
        quote = c;
      } else if (c == quote) {
        quote = 0;
      } else {
        word.append(c);
      }
    }
    if (quote != 0) {
      throw new IOException("a quote is not closed in: " + line);
    }
    if (inWord) {
      words.add(word.toString());
    }
    return words;
  }

  /** The value of the digits that start at an index, at most 2^40; 0 if there are none. */
  public static long leadingNumber(String text, int from) {
    long value = 0;
    for (int i = from, end = endOfDigits(text, from); i < end; i++) {
      value = Math.min(LARGEST_NUMBER, 10 * value + text.charAt(i) - '0');
    }
    return value;
  }

  static int endOfDigits(String text, int from) {
    int end = from;
    while (end < text.length() && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
      end++;
    }
    return end;
  }
}
