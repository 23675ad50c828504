package symbreak.engine.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import symbreak.format.smtlib.reading.Command;

/**
 * Makes a command mean to cvc4 and cvc5 on a pipe what it means to them in a file.
 *
 * <p>On a pipe they hold every line in a buffer of its own, and read a token that spans two as the
 * memory in between. So a line feed in a token travels as a word that no script has, which keeps
 * distinct names distinct. In a string term that would change the value. There cvc refuses a line
 * feed, so it travels as another byte that cvc refuses.
 */
final class CvcPipe {
  private static final List<String> WITHOUT_TERMS = List.of("echo", "set-info", "set-option");
  private static final String REFUSED = String.valueOf((char) 0x9e);

  private final String lineFeed;
  private final String folder;

  CvcPipe(String uniqueWord, String inputName) {
    // The blank keeps the bars on a symbol when it is printed.
    lineFeed = " " + uniqueWord;
    String name = new String(inputName.getBytes(UTF_8), ISO_8859_1);
    folder = name.substring(0, name.lastIndexOf('/') + 1).replace("\"", "\"\"");
  }

  /** The text to send for a whole command. */
  String encode(Command command) {
    String name = command.name();
    List<String> arguments = name.equals("include") ? Arguments.of(command) : List.of();
    if (arguments.size() == 1 && arguments.get(0).matches("\"[^/].*")) {
      // A file's includes are looked for beside it, and a pipe's in the working directory.
      return fold("(include \"" + folder + arguments.get(0).substring(1) + ")", true);
    }
    String text = command.text();
    return text.indexOf('\n') < 0 ? text : fold(text, !WITHOUT_TERMS.contains(name));
  }

  /** The solver's output, with the user's line feeds back in place. */
  String decode(String output) {
    return output.replace(lineFeed, "\n");
  }

  private String fold(String text, boolean hasTerms) {
    StringBuilder folded = new StringBuilder(text.length());
    boolean afterKeyword = false;
    for (int from = 0; from < text.length(); ) {
      char first = text.charAt(from);
      int to = Arguments.endOfToken(text, from);
      if (first == '"' || first == '|') {
        boolean term = first == '"' && hasTerms && !afterKeyword;
        folded.append(text.substring(from, to).replace("\n", term ? REFUSED : lineFeed));
      } else {
        folded.append(text, from, to);
      }
      afterKeyword = first == ':' || (afterKeyword && (first <= ' ' || first == ';'));
      from = to;
    }
    return folded.toString();
  }
}
