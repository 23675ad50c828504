package symbreak.format.smtlib.reading;

/** The character classes that the splitter shares with the rest of the reader. */
final class Characters {
  private Characters() {}

  static boolean isBlank(int c) {
    return c == ' ' || c == '\n' || c == '\t' || c == '\r';
  }

  static boolean endsWord(int c) {
    return isBlank(c) || c == '(' || c == ')' || c == ';' || c == '"' || c == '|';
  }
}
