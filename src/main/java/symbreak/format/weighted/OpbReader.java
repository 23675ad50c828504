package symbreak.format.weighted;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.objects.Object2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import symbreak.format.dimacs.Cnf;
import symbreak.format.dimacs.Lines;
import symbreak.format.weighted.Weighted.Aim;
import symbreak.format.weighted.Weighted.Constraint;
import symbreak.format.weighted.Weighted.Monomial;
import symbreak.format.weighted.Weighted.Relation;
import symbreak.format.weighted.Weighted.Syntax;

/**
 * Reads OPB and WBO, linear or with products. A statement may span lines. It ends at a semicolon,
 * or without one at the end of the line that has its bound.
 */
public final class OpbReader {
  private static final String NAME = "[a-z_\\x80-\\xff][\\w\\x80-\\xff.,#$'@^\\[\\](){}]*";
  private static final Pattern WORD =
      Pattern.compile("(?i)(min|max|soft)\\s*:|~?" + NAME + "|\\d[\\d.]*(e[-+]?\\d+)?|[<>!=]=|\\S");
  private static final Pattern LITERAL = Pattern.compile("(?i)~?" + NAME);
  private static final Pattern NUMBERED = Pattern.compile("x[1-9]\\d{0,7}");
  private static final Pattern HEADER = Pattern.compile("\\*\\s*#variable=\\s*(\\d+)");
  private static final Pattern DIMACS_COMMENT = Pattern.compile("c(\\s[^<>=]*)?");
  private static final List<String> RELATIONS = List.of(">=", "<=", "=", "==", ">", "<", "!=");

  private final Lines lines;
  private final List<Constraint> constraints = new ArrayList<>();
  private final List<String> comments = new ArrayList<>();

  /** Variables are numbered as they appear, until all names are known. */
  private final Object2IntMap<String> numbers = new Object2IntLinkedOpenHashMap<>();

  private Aim aim = Aim.ANY_MODEL;
  private List<Monomial> objective = List.of();
  private @Nullable BigInteger top;
  private int statedVariables;
  private boolean hasSemicolons;

  /** The words of the open statement, the lines that they are on, and the next one to read. */
  private final List<String> words = new ArrayList<>();

  private int linesSpanned;
  private int next;

  public OpbReader(Lines lines) {
    this.lines = lines;
  }

  static boolean isHeader(String comment) {
    return HEADER.matcher(comment).lookingAt();
  }

  public Weighted read(Consumer<String> warnings) throws IOException {
    boolean closed = true;
    while (lines.advance()) {
      if (lines.text().startsWith("*")) {
        readComment();
      } else if (!words.isEmpty() || !DIMACS_COMMENT.matcher(lines.text()).matches()) {
        closed = readLine();
      }
    }
    readStatement();
    if (hasSemicolons && !closed) {
      warnings.accept(
          lines.name() + ": the last statement has no ';', so the file may be cut short");
    }
    return problem();
  }

  private void readComment() {
    comments.add(lines.text());
    Matcher header = HEADER.matcher(lines.text());
    if (header.lookingAt()) {
      statedVariables = lines.literal(header.group(1), "the number of variables");
    }
  }

  /** Says whether a semicolon ends the line. */
  private boolean readLine() {
    List<String> line = WORD.matcher(lines.text()).results().map(MatchResult::group).toList();
    endAimBefore(line);
    boolean related = false;
    for (String word : line) {
      if (word.equals(";")) {
        hasSemicolons = true;
        related = false;
        readStatement();
      } else if (word.equals("*") && words.isEmpty()) {
        break;
      } else {
        related |= RELATIONS.contains(word);
        words.add(word);
      }
    }
    if (words.isEmpty()) {
      return true;
    }
    linesSpanned++;
    if ((related || hasRelationNearEnd()) && isNumber(words.get(words.size() - 1))) {
      readStatement();
    }
    return false;
  }

  /** The bound may be on the line after the relation. */
  private boolean hasRelationNearEnd() {
    List<String> last = words.subList(Math.max(0, words.size() - 3), words.size());
    return last.stream().anyMatch(RELATIONS::contains);
  }

  /** An objective that has no semicolon ends before the line of a constraint. */
  private void endAimBefore(List<String> line) {
    if (words.isEmpty() || !words.get(0).endsWith(":")) {
      return;
    }
    boolean constrains =
        line.stream()
            .takeWhile(word -> !word.equals(";"))
            .anyMatch(word -> RELATIONS.contains(word) || word.equals("["));
    if (constrains && linesSpanned > 1) {
      throw lines.error("an objective of several lines must end with ';'");
    } else if (constrains) {
      readStatement();
    }
  }

  private void readStatement() {
    if (words.isEmpty()) {
      return;
    }
    if (peek().length() > 1 && peek().endsWith(":")) {
      readAim(take().toLowerCase(Locale.ROOT));
    } else {
      readConstraint();
    }
    if (next < words.size()) {
      throw lines.unexpected(peek(), "';'");
    }
    words.clear();
    next = 0;
    linesSpanned = 0;
  }

  private void readAim(String keyword) {
    if (aim != Aim.ANY_MODEL) {
      throw lines.error("a second objective; a file has one 'min:' or 'max:', or 'soft:' first");
    }
    if (keyword.startsWith("soft")) {
      aim = Aim.SOFT;
      top = next < words.size() ? integer("the top cost") : null;
    } else {
      aim = keyword.startsWith("min") ? Aim.MIN : Aim.MAX;
      objective = sum();
    }
  }

  private void readConstraint() {
    BigInteger weight = skip("[") ? weight() : null;
    List<Monomial> sum = sum();
    String relation = take();
    if (!RELATIONS.contains(relation)) {
      throw lines.unexpected(relation, "a term, or one of >=, <=, =, >, < and !=,");
    }
    // Sums are whole numbers, so a strict comparison is one with the next bound.
    int step = relation.equals(">") ? 1 : relation.equals("<") ? -1 : 0;
    BigInteger bound = integer("a whole number as the bound").add(BigInteger.valueOf(step));
    constraints.add(new Constraint(sum, Relation.startingWith(relation.charAt(0)), bound, weight));
  }

  private BigInteger weight() {
    if (aim == Aim.MIN || aim == Aim.MAX) {
      throw lines.error("a file has an objective or soft constraints, but not both");
    }
    aim = Aim.SOFT;
    BigInteger weight = integer("a whole number as the weight");
    if (weight.signum() < 0) {
      throw lines.error("the weight of a soft constraint cannot be negative");
    }
    if (!skip("]")) {
      throw lines.unexpected(peek(), "']'");
    }
    return weight;
  }

  private List<Monomial> sum() {
    List<Monomial> sum = new ArrayList<>();
    while (peek().equals("+")
        || peek().equals("-")
        || isNumber(peek())
        || (sum.isEmpty() && isLiteral(peek()))) {
      sum.add(monomial());
    }
    return sum;
  }

  /** With no coefficient, names side by side may be meant as a sum, so a product needs stars. */
  private Monomial monomial() {
    BigInteger coefficient = sign();
    boolean stated = isNumber(peek());
    if (stated) {
      coefficient = coefficient.multiply(lines.integer(take(), "a whole number as a coefficient"));
      skip("*");
    }
    IntList literals = new IntArrayList(1);
    do {
      literals.add(literal());
    } while (skip("*") || (stated && isLiteral(peek())));
    return new Monomial(coefficient, literals);
  }

  private int literal() {
    String word = take();
    if (!isLiteral(word)) {
      throw lines.unexpected(word, "a variable, such as x1 or ~x1,");
    }
    boolean negated = word.startsWith("~");
    int variable =
        numbers.computeIfAbsent(word.substring(negated ? 1 : 0), n -> numbers.size() + 1);
    return negated ? -variable : variable;
  }

  private BigInteger integer(String expected) {
    return sign().multiply(lines.integer(take(), expected));
  }

  /** Takes {@code + -2} too, which a program writes that joins its terms with a plus. */
  private BigInteger sign() {
    skip("+");
    return BigInteger.valueOf(skip("-") ? -1 : 1);
  }

  private String peek() {
    return next < words.size() ? words.get(next) : ";";
  }

  private String take() {
    String word = peek();
    next++;
    return word;
  }

  private boolean skip(String word) {
    boolean found = peek().equals(word);
    next += found ? 1 : 0;
    return found;
  }

  private static boolean isNumber(String word) {
    return word.charAt(0) >= '0' && word.charAt(0) <= '9';
  }

  private static boolean isLiteral(String word) {
    return LITERAL.matcher(word).matches();
  }

  /** If all names are the competition's, x7 becomes variable 7. */
  private Weighted problem() {
    List<String> names = List.copyOf(numbers.keySet());
    int variables = names.size();
    if (names.stream().allMatch(NUMBERED.asMatchPredicate())) {
      int[] stated = names.stream().mapToInt(name -> Integer.parseInt(name.substring(1))).toArray();
      Stream.concat(objective.stream(), constraints.stream().flatMap(c -> c.sum().stream()))
          .forEach(
              m -> m.literals().replaceAll((int l) -> l < 0 ? -stated[-l - 1] : stated[l - 1]));
      variables = IntList.of(stated).intStream().reduce(statedVariables, Math::max);
      names = List.of();
    }
    Cnf none = new Cnf(variables, IntList.of(), comments);
    return new Weighted(Syntax.OPB, none, constraints, aim, objective, top, names, 0);
  }
}
