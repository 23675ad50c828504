package symbreak.format.dimacs;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.StringTokenizer;
import symbreak.format.smtlib.reading.ScriptError;
import symbreak.logic.term.Declined;

/** A cursor on the lines of a file that are not blank, and errors that point at them. */
public final class Lines {
  private final BufferedReader reader;
  private final String name;
  private String text = "";
  private int number;

  public Lines(InputStream input, String name) {
    reader = new BufferedReader(new InputStreamReader(input, StandardCharsets.ISO_8859_1));
    this.name = name;
  }

  public boolean advance() throws IOException {
    for (String line = reader.readLine(); line != null; line = reader.readLine()) {
      number++;
      text = line.strip();
      if (!text.isEmpty()) {
        return true;
      }
    }
    return false;
  }

  public String name() {
    return name;
  }

  public String text() {
    return text;
  }

  public static List<String> words(String text) {
    List<String> words = new ArrayList<>();
    Collections.list(new StringTokenizer(text)).forEach(word -> words.add((String) word));
    return words;
  }

  public BigInteger integer(String word, String expected) {
    try {
      return new BigInteger(word);
    } catch (NumberFormatException e) {
      throw unexpected(word, expected);
    }
  }

  /** A variable's number, which may be negated or 0. */
  public int literal(String word, String expected) {
    BigInteger literal = integer(word, expected);
    if (literal.abs().compareTo(BigInteger.valueOf(Cnf.MOST_VARIABLES)) > 0) {
      throw error("past the variable limit of " + Cnf.MOST_VARIABLES);
    }
    return literal.intValue();
  }

  public Declined unexpected(String word, String expected) {
    return error(
        "syntax error: expected " + expected + " but found '" + ScriptError.shown(word) + "'");
  }

  public Declined error(String reason) {
    return new Declined(name + ":" + number + ": " + reason);
  }
}
