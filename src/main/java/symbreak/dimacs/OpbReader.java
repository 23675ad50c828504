package symbreak.dimacs;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import symbreak.dimacs.Opb.Constraint;
import symbreak.dimacs.Opb.Monomial;

/** Reads OPB, linear or with products. A statement ends at its semicolon and may span lines. */
final class OpbReader {
  private static final Pattern HEADER = Pattern.compile("\\*\\s*#variable=\\s*(\\d+)");
  private static final Pattern PUNCTUATION = Pattern.compile("[<>]?=|;|min:");
  private static final Pattern LITERAL = Pattern.compile("~?x[1-9]\\d*");
  private static final List<String> RELATIONS = List.of(">=", "=", "<=");

  private final Lines lines;
  private final List<Constraint> constraints = new ArrayList<>();
  private final List<String> comments = new ArrayList<>();
  private @Nullable List<Monomial> objective;
  private int variables;

  OpbReader(Lines lines) {
    this.lines = lines;
  }

  static boolean isHeader(String comment) {
    return HEADER.matcher(comment).lookingAt();
  }

  Opb read() throws IOException {
    List<String> statement = new ArrayList<>();
    while (lines.advance()) {
      if (lines.text().startsWith("*")) {
        readComment();
        continue;
      }
      for (String word : Lines.words(PUNCTUATION.matcher(lines.text()).replaceAll(" $0 "))) {
        if (word.equals(";")) {
          readStatement(statement);
          statement.clear();
        } else {
          statement.add(word);
        }
      }
    }
    if (!statement.isEmpty()) {
      throw lines.error("the last statement of this OPB file does not end with ';'");
    }
    return new Opb(variables, objective, constraints, comments);
  }

  private void readComment() {
    comments.add(lines.text());
    Matcher header = HEADER.matcher(lines.text());
    if (header.lookingAt()) {
      variables = Math.max(variables, lines.literal(header.group(1), "the number of variables"));
    }
  }

  private void readStatement(List<String> words) {
    int size = words.size();
    String first = size == 0 ? "" : words.get(0);
    if (first.startsWith("soft:") || first.startsWith("[")) {
      throw lines.error(
          "soft constraints belong to WBO, which is not supported; write an OPB objective");
    } else if (first.startsWith("max:")) {
      throw lines.error("an OPB objective is 'min:'; negate its coefficients");
    } else if (first.equals("min:")) {
      if (objective != null) {
        throw lines.error("a second objective; an OPB file has at most one");
      }
      objective = sum(words.subList(1, size));
    } else if (size < 2 || !RELATIONS.contains(words.get(size - 2))) {
      throw lines.error(
          "syntax error: an OPB constraint ends with >=, = or <=, an integer and ';'");
    } else {
      BigInteger bound = lines.integer(words.get(size - 1), "an OPB constraint's bound");
      constraints.add(new Constraint(sum(words.subList(0, size - 2)), words.get(size - 2), bound));
    }
  }

  private List<Monomial> sum(List<String> words) {
    List<Monomial> sum = new ArrayList<>();
    for (int i = 0; i < words.size(); ) {
      BigInteger coefficient = lines.integer(words.get(i++), "an OPB coefficient");
      IntList literals = new IntArrayList(1);
      for (; i < words.size() && LITERAL.matcher(words.get(i)).matches(); i++) {
        int literal = lines.literal(words.get(i).replace("x", "").replace('~', '-'), "a variable");
        variables = Math.max(variables, Math.abs(literal));
        literals.add(literal);
      }
      if (literals.isEmpty()) {
        throw lines.error(
            "syntax error: expected an OPB variable, such as x1 or ~x1, after " + coefficient);
      }
      sum.add(new Monomial(coefficient, literals));
    }
    return sum;
  }
}
