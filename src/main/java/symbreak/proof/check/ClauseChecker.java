package symbreak.proof.check;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.StringTokenizer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Follows a certificate for a CNF: lines of a DSR proof, of which DRAT is a subset, and among them
 * one run of steps that add lex-leader clauses. Each keeps a satisfiable CNF satisfiable.
 */
final class ClauseChecker {
  private static final int LONGEST_LINE = 1 << 26;

  /** The image of a literal that a witness makes true; its negation's is one less. */
  private static final int TRUE = -1;

  private final Checking checking;
  private final ClauseDatabase database = new ClauseDatabase();

  /** Variables are numbered as they appear, so a large number costs nothing. */
  private final Int2IntMap literals = new Int2IntOpenHashMap();

  private final IntList names = new IntArrayList();
  private final Map<String, Int2IntMap> generators = new HashMap<>();
  private int @Nullable [] key;

  /** The rule of the last step, or "clause". */
  private String previous = "";

  ClauseChecker(IntList dimacs, Checking checking) {
    this.checking = checking;
    for (int from = 0, to = 0; to < dimacs.size(); to++) {
      if (dimacs.getInt(to) == 0) {
        database.add(clause(dimacs.subList(from, to)));
        from = to + 1;
      }
    }
  }

  String check(InputStream certificate) throws IOException {
    Reader text = new InputStreamReader(certificate, ISO_8859_1);
    StringBuilder line = new StringBuilder();
    char[] block = new char[1 << 16];
    int number = 1;
    checking.begin(number, "certificate");
    for (int length = text.read(block); length >= 0; length = text.read(block)) {
      for (int i = 0; i < length; i++) {
        if (block[i] == '\n') {
          apply(number++, line.toString().strip());
          line.setLength(0);
        } else {
          line.append(block[i]);
        }
      }
      Step.require(line.length() < LONGEST_LINE, "the next line is too long");
    }
    apply(number, line.toString().strip());
    Step.require(previous.equals("refute"), "the certificate ends here, without (refute)");
    return "unsat";
  }

  private void apply(int number, String line) {
    if (line.isEmpty() || line.startsWith("c") || line.startsWith(";")) {
      return;
    }
    Step step = line.startsWith("(") ? Step.of(line) : new Step("clause", List.of());
    checking.begin(number, step.rule());
    Step.require(!previous.equals("refute"), "this step comes too late");
    if (previous.equals("lex") && !step.rule().equals("lex")) {
      export();
    }
    switch (step.rule()) {
      case "clause" -> change(line);
      case "key" -> key(step);
      case "generator" -> generator(step);
      case "lex" -> lexLeader(step);
      case "refute" -> Step.require(database.isRefuted(), "the empty clause has not been derived");
      default -> throw new Step.Fault("there is no such rule for a CNF");
    }
    previous = step.rule();
  }

  private void change(String line) {
    IntList numbers = new IntArrayList();
    for (StringTokenizer words =
            new StringTokenizer(line.startsWith("d") ? line.substring(1) : line);
        words.hasMoreTokens(); ) {
      numbers.add(Step.number(words.nextToken()));
    }
    Step.require(
        !numbers.isEmpty() && numbers.indexOf(0) == numbers.size() - 1,
        "a line must end with its only 0");
    List<IntList> parts = new ArrayList<>();
    for (int from = 0, to = 1; to < numbers.size(); to++) {
      // The first literal comes again before each part of a witness.
      if (to == numbers.size() - 1
          || (numbers.getInt(to) == numbers.getInt(0) && parts.size() < 2)) {
        parts.add(numbers.subList(from, to));
        from = to;
      }
    }
    int[] clause = clause(parts.isEmpty() ? IntList.of() : parts.get(0));
    if (line.startsWith("d")) {
      database.delete(clause);
    } else {
      Step.require(
          database.isImplied(clause, () -> !parts.isEmpty() && keepsClauses(witness(parts))),
          "the clause is not redundant");
      database.add(clause);
    }
  }

  /**
   * It makes the clause's first literal true, so it turns a model that fails the clause into one
   * that does not.
   */
  private Int2IntMap witness(List<IntList> parts) {
    Int2IntMap witness = new Int2IntOpenHashMap();
    for (int number : parts.size() == 1 ? parts.get(0).subList(0, 1) : parts.get(1)) {
      map(witness, literal(number), TRUE);
    }
    IntList pairs = parts.size() < 3 ? IntList.of(0) : parts.get(2);
    Step.require(pairs.size() % 2 == 1, "a substitution is a list of pairs");
    for (int i = 1; i < pairs.size(); i += 2) {
      map(witness, literal(pairs.getInt(i)), literal(pairs.getInt(i + 1)));
    }
    return witness;
  }

  private static void map(Int2IntMap substitution, int literal, int image) {
    Step.require(!substitution.containsKey(literal), "a variable has two images");
    substitution.put(literal, image);
    substitution.put(literal ^ 1, image ^ 1);
  }

  /**
   * Whether the image of each clause follows. A unit's image implies that of each clause with it.
   */
  private boolean keepsClauses(Int2IntMap substitution) {
    IntList moved = new IntArrayList(substitution.keySet());
    moved.removeIf(literal -> substitution.get(literal) == TRUE);
    return database.allWith(
        moved,
        clause -> {
          int[] image = new int[clause.length];
          int length = 0;
          for (int literal : clause) {
            int other = substitution.getOrDefault(literal, literal);
            if (other == TRUE) {
              return true;
            }
            image[length] = other;
            length += other >= 0 ? 1 : 0;
          }
          image = IntArrays.trim(image, length);
          return database.has(image) || database.implies(image);
        });
  }

  private void key(Step step) {
    Step.require(key == null, "this step comes a second time");
    key = step.arguments().stream().mapToInt(word -> literal(Step.number(word))).toArray();
  }

  /** All generators are checked on the same clauses, before any chain is added. */
  private void generator(Step step) {
    Step.require(
        previous.equals("key") || previous.equals("generator"),
        "generators must follow the key directly");
    Int2IntMap generator = new Int2IntOpenHashMap();
    for (String move : step.from(1)) {
      List<String> pair = Step.list(move, 2, 2);
      map(generator, literal(Step.number(pair.get(0))), literal(Step.number(pair.get(1))));
    }
    Step.require(
        generator.keySet().equals(new IntOpenHashSet(generator.values())), "it is no bijection");
    Step.require(database.isRefuted() || keepsClauses(generator), "it does not keep the clauses");
    Step.require(generators.put(step.argument(0), generator) == null, "the name is taken");
  }

  /**
   * Adds {@code key <=lex g(key)}, which the least model of each orbit satisfies, on one position
   * more than there are helpers. Each helper is a new variable that says "all equal so far".
   */
  private void lexLeader(Step step) {
    Step.require(
        previous.equals("generator") || previous.equals("lex"),
        "chains must follow the generators directly");
    Int2IntMap generator = generators.get(step.argument(0));
    Step.require(generator != null, "no generator is called", step.argument(0));
    Iterator<String> helpers = step.from(1).iterator();
    Int2IntMap equalTo = new Int2IntOpenHashMap();
    IntList reached = IntList.of();
    for (int left : requireNonNull(key)) {
      int right = requireNonNull(generator).getOrDefault(left, left);
      int from = root(equalTo, right);
      int to = root(equalTo, left);
      if (from == to) {
        continue;
      }
      add(reached, left ^ 1, right);
      if (from == (to ^ 1) || !helpers.hasNext()) {
        return;
      }
      map(equalTo, from, to);
      int number = Step.number(helpers.next());
      Step.require(
          !literals.containsKey(Math.abs(number)), "the helper is no new variable: " + number);
      add(reached, left ^ 1, literal(number));
      add(reached, right, literal(number));
      reached = IntList.of(literal(number) ^ 1);
    }
  }

  /** Positions whose sides the earlier ones make equal are left out. */
  private static int root(Int2IntMap equalTo, int literal) {
    return equalTo.containsKey(literal) ? root(equalTo, equalTo.get(literal)) : literal;
  }

  private void add(IntList reached, int first, int second) {
    database.add(
        IntStream.concat(reached.intStream(), IntStream.of(first, second)).distinct().toArray());
  }

  /** What is left for the DRAT lines to refute. */
  private void export() {
    if (checking.exports()) {
      List<String> lines =
          (database.isRefuted() ? Stream.of(new int[0]) : database.all())
              .map(
                  clause ->
                      Arrays.stream(clause)
                          .mapToObj(l -> (l % 2 == 0 ? "" : "-") + names.getInt(l / 2) + " ")
                          .collect(Collectors.joining("", "", "0\n")))
              .toList();
      checking.export(
          "unsat.cnf",
          "p cnf "
              + names.intStream().max().orElse(0)
              + " "
              + lines.size()
              + "\n"
              + String.join("", lines));
    }
  }

  private int[] clause(IntList numbers) {
    return numbers.intStream().map(this::literal).distinct().toArray();
  }

  private int literal(int number) {
    Step.require(number != 0, "0 is no literal");
    int variable = Math.abs(number);
    if (!literals.containsKey(variable)) {
      literals.put(variable, database.newVariable());
      names.add(variable);
    }
    return literals.get(variable) + (number < 0 ? 1 : 0);
  }
}
