package symbreak.engine.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;

/**
 * Turns positions in the text that a solver was sent, which has our commands among the user's, back
 * into positions in the user's script. An anchor is kept wherever the offset between the two
 * changes. Lines and columns count from 1.
 */
final class Positions {
  private static final String Z3_ERROR = "(error \"";
  private static final String Z3_INCLUDED = "/dev/stdin: ";
  private static final String STDIN = "<stdin>";
  private static final int WIDTH = 4;

  private final String inputName;
  private final Solvers solvers;
  private final Backend backend;

  /** Per anchor: line and column as sent, then the offsets to the user's line and column. */
  private int[] anchors = new int[16 * WIDTH];

  private int size;

  Positions(String inputName, Solvers solvers, Backend backend) {
    this.solvers = solvers;
    this.backend = backend;
    this.inputName = new String(inputName.getBytes(UTF_8), ISO_8859_1);
  }

  /** Notes where a user's command starts. Calls come in the order of sending. */
  synchronized void anchor(int sentLine, int sentColumn, int line, int column) {
    int lineOffset = size == 0 ? 0 : anchors[size - 2];
    int columnOffset = size > 0 && anchors[size - WIDTH] == sentLine ? anchors[size - 1] : 0;
    if (line - sentLine == lineOffset && column - sentColumn == columnOffset) {
      return;
    }
    if (size == anchors.length) {
      anchors = Arrays.copyOf(anchors, 2 * size);
    }
    anchors[size++] = sentLine;
    anchors[size++] = sentColumn;
    anchors[size++] = line - sentLine;
    anchors[size++] = column - sentColumn;
  }

  /** A line of the solver's output, as it would read had the solver been given the user's input. */
  String restore(String text) {
    if (text.startsWith(Z3_ERROR + Z3_INCLUDED)) {
      return restore(Z3_ERROR + text.substring(Z3_ERROR.length() + Z3_INCLUDED.length()));
    }
    if (text.startsWith(Z3_ERROR + "line ")) {
      return restore(text, Z3_ERROR.length() + "line ".length(), " column ", 0, 0);
    }
    if (text.startsWith("; ") && text.contains(" line: ")) {
      return restore(text, text.indexOf(" line: ") + " line: ".length(), " position: ", 0, 0);
    }
    if (text.startsWith("driver::filename")) {
      return text.replace(STDIN, inputName);
    }
    int name = text.startsWith("(error") || text.startsWith(STDIN) ? text.indexOf(STDIN + ":") : -1;
    if (name < 0) {
      return text;
    }
    int from = name + STDIN.length() + 1;
    // cvc writes L.C, and SMTInterpol L:C.
    boolean dotted = text.startsWith(".", Words.endOfDigits(text, from));
    int shortBy = dotted && countsFromZero(Words.leadingNumber(text, from)) ? 1 : 0;
    String restored =
        restore(text, from, dotted ? "." : ":", shortBy, inputName.equals(STDIN) ? shortBy : 0);
    return restored.substring(0, name) + inputName + restored.substring(from - 1);
  }

  /** Line 0 speaks for itself, which saves asking for the solver's version. */
  private boolean countsFromZero(long line) {
    return line == 0 || solvers.exactDialect(backend).has(Trait.COUNTS_PIPE_LINES_FROM_ZERO);
  }

  private synchronized String restore(
      String text, int from, String separator, int sentShortBy, int wantedShortBy) {
    int lineEnd = Words.endOfDigits(text, from);
    if (lineEnd == from || !text.startsWith(separator, lineEnd)) {
      return text;
    }
    int columnStart = lineEnd + separator.length();
    long line = Words.leadingNumber(text, from) + sentShortBy;
    long column = Words.leadingNumber(text, columnStart);
    // Solvers count columns from 0 on some lines. Just before an anchor is a marker, never an
    // error.
    int anchor = lastAnchorUpTo(line, column + 1);
    if (anchor >= 0) {
      column += anchors[anchor] == line ? anchors[anchor + 3] : 0;
      line += anchors[anchor + 2];
    }
    return text.substring(0, from)
        + (line - wantedShortBy)
        + separator
        + column
        + text.substring(Words.endOfDigits(text, columnStart));
  }

  private int lastAnchorUpTo(long line, long column) {
    int low = 0;
    int high = size / WIDTH;
    while (low < high) {
      int middle = (low + high) >>> 1;
      int anchorLine = anchors[middle * WIDTH];
      if (anchorLine < line || (anchorLine == line && anchors[middle * WIDTH + 1] <= column)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return (low - 1) * WIDTH;
  }
}
