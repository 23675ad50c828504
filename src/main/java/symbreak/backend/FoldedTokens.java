package symbreak.backend;

import java.util.List;
import symbreak.smtlib.Command;

/**
 * Keeps each string and quoted symbol on one line. On a pipe, cvc4 and cvc5 hold every line in a
 * buffer of its own, and read a token that spans two as the memory in between.
 *
 * <p>A line feed in a token travels as a word that no script has, so distinct names stay distinct.
 * In a string term that would change the value. There cvc refuses a line feed, so it travels as
 * another byte that cvc refuses.
 */
final class FoldedTokens {
  private static final List<String> WITHOUT_TERMS = List.of("echo", "set-info", "set-option");
  private static final char OUTSIDE = ' ';
  private static final char REFUSED = 0x9e;

  private final String word;

  FoldedTokens(String uniqueWord) {
    // The blank keeps the bars on a symbol when it is printed.
    word = " " + uniqueWord;
  }

  /** The text of a whole command, with the line feeds inside its tokens replaced. */
  String fold(Command command) {
    String text = command.text();
    String inString = WITHOUT_TERMS.contains(command.name()) ? word : String.valueOf(REFUSED);
    StringBuilder folded = new StringBuilder(text.length());
    char opener = OUTSIDE;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (opener == OUTSIDE) {
        opener = c == '"' || c == '|' || c == ';' ? c : OUTSIDE;
      } else if (c == (opener == ';' ? '\n' : opener)) {
        opener = OUTSIDE;
      } else if (c == '\n') {
        folded.append(opener == '"' ? inString : word);
        continue;
      }
      folded.append(c);
    }
    return folded.toString();
  }

  /** The solver's output, with the user's line feeds back in place. */
  String unfold(String output) {
    return output.replace(word, "\n");
  }
}
