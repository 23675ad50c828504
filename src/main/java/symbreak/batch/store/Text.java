package symbreak.batch.store;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Keeps users' text from being read as anything else. */
public final class Text {
  private static final Pattern SHELL_SAFE = Pattern.compile("[\\w%+,./:=@-]+");
  private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

  private Text() {}

  public static String shellLine(List<String> words) {
    return words.stream()
        .map(w -> SHELL_SAFE.matcher(w).matches() ? w : "'" + w.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" "));
  }

  /** One line, with no terminal escapes. */
  public static String printable(String text) {
    return CONTROL.matcher(text).replaceAll("?");
  }

  /** Tells the user on standard error. */
  public static void note(String message) {
    System.err.println("symbreak: " + printable(message));
  }

  /** A spreadsheet would evaluate a cell that starts with one of these characters. */
  public static String spreadsheetCell(String text) {
    return !text.isEmpty() && "=+-@\t\r".indexOf(text.charAt(0)) >= 0 ? "'" + text : text;
  }

  public static String decimal(double number, int places) {
    return String.format(Locale.ROOT, "%." + places + "f", number);
  }

  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
