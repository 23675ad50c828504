package symbreak.format.dimacs;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import symbreak.logic.term.Declined;

/**
 * Reads DIMACS as SAT solvers' users have it: comments anywhere, clauses across lines, a header
 * that is missing or wrong, no 0 after the last clause, and SATLIB's {@code %} at the end.
 */
final class CnfReader {
  private static final int END = -1;
  private static final int DOS_END_OF_FILE = 0x1a;
  private static final Pattern HEADER =
      Pattern.compile("(?i)p\\s+cnf\\s+([0-9]{1,18})\\s+([0-9]{1,18})(\\s+0)?\\s*");

  private final InputStream input;
  private final String name;
  private final byte[] buffer = new byte[1 << 16];
  private int position;
  private int limit;

  /** The byte under the cursor, and its place. */
  private int current;

  private int line = 1;
  private long column;

  private final IntArrayList literals = new IntArrayList();
  private final List<String> comments = new ArrayList<>();
  private int highestVariable;
  private int statedVariables;
  private long statedClauses = -1;

  CnfReader(InputStream input, String name) {
    this.input = input;
    this.name = name;
  }

  Cnf read(Consumer<String> warnings) throws IOException {
    advance();
    while (current != END && current != '%' && current != DOS_END_OF_FILE) {
      switch (current) {
        case ' ', '\t', '\r', '\n', '\f' -> advance();
        case 'c' -> comments.add(restOfLine());
        case 'p' -> readHeader();

        default -> readLiteral();
      }
    }
    if (!literals.isEmpty() && literals.topInt() != 0) {
      warnings.accept(name + ": the last clause does not end with 0");
      literals.add(0);
    }
    Cnf cnf = new Cnf(Math.max(statedVariables, highestVariable), literals, comments);
    if (statedClauses < 0) {
      warnings.accept(name + ": there is no 'p cnf' header");
    } else if (statedClauses != cnf.clauseCount() || statedVariables < highestVariable) {
      warnings.accept(
          "%s: the header states %s variables and %s clauses, but the file has %s and %s"
              .formatted(name, statedVariables, statedClauses, cnf.variables(), cnf.clauseCount()));
    }
    return cnf;
  }

  private void readHeader() throws IOException {
    long start = column;
    String text = restOfLine();
    Matcher header = HEADER.matcher(text);
    if (text.contains("wcnf")) {
      throw error(start, "weighted clauses where a plain CNF is expected");
    }
    if (statedClauses >= 0) {
      throw error(start, "a second header; a file holds one formula");
    }
    if (!header.matches()) {
      throw error(start, "syntax error: expected 'p cnf VARIABLES CLAUSES'");
    }
    statedVariables = withinLimit(Long.parseLong(header.group(1)), start);
    statedClauses = Long.parseLong(header.group(2));
  }

  private void readLiteral() throws IOException {
    long start = column;
    boolean negative = current == '-';
    if (negative || current == '+') {
      advance();
    }
    long firstDigit = column;
    int variable = 0;
    while (current >= '0' && current <= '9') {
      variable = withinLimit(10L * variable + current - '0', start);
      advance();
    }
    if (current == 'x' && column == 1) {
      throw error(start, "xor clauses are not supported; write them as plain clauses");
    }
    if (column == firstDigit || current > ' ' || (negative && variable == 0)) {
      throw error(start, "syntax error: expected a literal, or 0 to end the clause");
    }
    highestVariable = Math.max(highestVariable, variable);
    literals.add(negative ? -variable : variable);
  }

  private int withinLimit(long variable, long start) {
    if (variable > Cnf.MOST_VARIABLES) {
      throw error(start, "past the variable limit of " + Cnf.MOST_VARIABLES);
    }
    return (int) variable;
  }

  private String restOfLine() throws IOException {
    StringBuilder text = new StringBuilder();
    for (; current != END && current != '\n' && current != '\r'; advance()) {
      text.append((char) current);
    }
    return text.toString();
  }

  private void advance() throws IOException {
    if (current == '\n') {
      line++;
      column = 0;
    }
    column++;
    if (position == limit) {
      limit = input.readNBytes(buffer, 0, buffer.length);
      position = 0;
    }
    current = position < limit ? buffer[position++] & 0xff : END;
  }

  private Declined error(long start, String reason) {
    return new Declined(name + ":" + line + ":" + start + ": " + reason);
  }
}
