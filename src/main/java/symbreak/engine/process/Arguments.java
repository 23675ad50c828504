package symbreak.engine.process;

import java.util.ArrayList;
import java.util.List;
import symbreak.format.smtlib.reading.Command;

/** Cuts s-expressions into their parts, as text. It accepts anything and checks nothing. */
public final class Arguments {
  private Arguments() {}

  /** The parts of a command after its name. */
  public static List<String> of(Command command) {
    List<String> parts = parts(command.text());
    return parts.isEmpty() ? parts : parts.subList(1, parts.size());
  }

  /** The members of the first list in the text. */
  public static List<String> parts(String text) {
    List<String> parts = new ArrayList<>();
    int depth = 0;
    int start = 0;
    for (int i = 0; i < text.length(); ) {
      char c = text.charAt(i);
      int end = endOfToken(text, i);
      if (c != ';' && c > ' ') {
        start = depth == 1 ? i : start;
        depth += c == '(' ? 1 : c == ')' ? -1 : 0;
        if (depth == 1 && c != '(') {
          parts.add(text.substring(start, end));
        } else if (depth <= 0) {
          break;
        }
      }
      i = end;
    }
    return parts;
  }

  /** The number of levels that a {@code push} or {@code pop} names. */
  public static long levels(Command command) {
    List<String> arguments = of(command);
    return arguments.isEmpty() ? 1 : Words.leadingNumber(arguments.get(0), 0);
  }

  /** The first argument of a command; empty if it has none. */
  public static String keywordOf(Command command) {
    List<String> arguments = of(command);
    return arguments.isEmpty() ? "" : arguments.get(0);
  }

  /** The value that a {@code set-option} gives one of these keywords; empty if it sets another. */
  public static String optionValue(Command command, String... keywords) {
    List<String> arguments = of(command);
    return arguments.size() == 2 && List.of(keywords).contains(arguments.get(0))
        ? arguments.get(1)
        : "";
  }

  /** The end of the bracket, blank, comment, string or word that starts at an index. */
  public static int endOfToken(String text, int from) {
    char first = text.charAt(from);
    if (first == '(' || first == ')' || first <= ' ') {
      return from + 1;
    }
    if (first == ';' || first == '|' || first == '"') {
      int close = from - 1;
      do {
        close = text.indexOf(first == ';' ? '\n' : first, close + 2);
      } while (close >= 0 && first == '"' && text.startsWith("\"", close + 1));
      return close < 0 ? text.length() : close + 1;
    }
    int end = from + 1;
    while (end < text.length()
        && text.charAt(end) > ' '
        && "();|\":".indexOf(text.charAt(end)) < 0) {
      end++;
    }
    return end;
  }
}
