package symbreak.format.dimacs;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntLists;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Query;
import symbreak.logic.term.Terms;

/**
 * A formula in conjunctive normal form.
 *
 * @param variables the variables are 1 to this number
 * @param literals the clauses one after another, each ended by 0, as in the file
 * @param comments whole comment lines, one char per byte, which are written back before the header
 */
public record Cnf(int variables, IntList literals, List<String> comments) {
  /** Z3 picks its SAT solver for a propositional formula in this logic, but not in QF_UF. */
  public static final String LOGIC = "ALL";

  static final int MOST_VARIABLES = 100_000_000;
  private static final int MOST_ANALYSED_VARIABLES = 10_000_000;

  /** No clauses over this many variables. */
  public static Cnf empty(int variables) {
    return new Cnf(variables, IntLists.emptyList(), List.of());
  }

  /**
   * Reads a decoded stream. A header that is missing or miscounts is reported to {@code warnings}.
   *
   * @throws Declined with a message that starts {@code NAME:LINE:COLUMN: }
   */
  public static Cnf read(InputStream input, String name, Consumer<String> warnings)
      throws IOException {
    return new CnfReader(input, name).read(warnings);
  }

  /** The SMT-LIB name of a variable: its number between bars. */
  public static String symbolName(int variable) {
    return "|" + variable + "|";
  }

  public int clauseCount() {
    int count = 0;
    for (int i = 0; i < literals.size(); i++) {
      count += literals.getInt(i) == 0 ? 1 : 0;
    }
    return count;
  }

  /** Whether a comment names the variables to count models over, or the kind of count. */
  public boolean isForCounting() {
    return comments.stream()
        .anyMatch(Pattern.compile("^c\\s+(ind|p show|t p?w?mc)\\b").asPredicate());
  }

  /** Whether a model, given by its true variables, satisfies every clause. */
  public boolean holds(BitSet model) {
    boolean clauseHolds = false;
    for (int i = 0; i < literals.size(); i++) {
      int literal = literals.getInt(i);
      if (literal == 0 && !clauseHolds) {
        return false;
      }
      clauseHolds = literal != 0 && (clauseHolds || holds(literal, model));
    }
    return true;
  }

  public static boolean holds(int literal, BitSet model) {
    return model.get(Math.abs(literal)) == (literal > 0);
  }

  /** The clauses, without their zeros. */
  public List<IntList> clauses() {
    List<IntList> clauses = new ArrayList<>();
    for (int start = 0, end = 0; end < literals.size(); end++) {
      if (literals.getInt(end) == 0) {
        clauses.add(literals.subList(start, end));
        start = end + 1;
      }
    }
    return clauses;
  }

  /** Analysis keeps arrays over all variables, so it is given a {@link Numbering} of them. */
  public void requireAnalysable() {
    if (variables > MOST_ANALYSED_VARIABLES) {
      throw new Declined("the CNF is past the variable limit of " + MOST_ANALYSED_VARIABLES);
    }
  }

  /** These clauses and then the other's. */
  public Cnf and(Cnf other) {
    IntList all = new IntArrayList(literals.size() + other.literals.size());
    all.addAll(literals);
    all.addAll(other.literals);
    return new Cnf(Math.max(variables, other.variables), all, comments);
  }

  /** One assertion for each clause; the symbol with id {@code i - 1} is variable {@code i}. */
  public Query toQuery() {
    return toQuery(Cnf::symbolName);
  }

  Query toQuery(IntFunction<String> symbol) {
    requireAnalysable();
    Propositions propositions = new Propositions(Numbering.unchanged(variables), symbol);
    Terms terms = propositions.terms();
    // The order of terms breaks ties in analysis, and is here to be that of the variables.
    terms.symbols().forEach(terms::apply);
    IntList assertions = IntArrayList.toList(clauses().stream().mapToInt(propositions::anyOf));
    return new Query(terms, assertions, IntSet.of(), LOGIC);
  }

  /**
   * These clauses and then those of some Boolean formulas over the symbols of {@link #toQuery}. New
   * variables are numbered after the old ones, and the models restricted to the old ones are
   * exactly those of this CNF that satisfy the formulas.
   */
  public Cnf with(Terms terms, IntList formulas) {
    IntList all = new IntArrayList(literals);
    int count = new Clausifier(new NegationNormalForm(terms, formulas), variables, all).encode();
    return new Cnf(count, all, comments);
  }

  /**
   * The same clauses in another order, each with its literals shuffled. No variable is renamed, so
   * models and proofs hold for these as they are.
   */
  public Cnf shuffled(Random random) {
    int[] starts = new int[clauseCount()];
    for (int clause = 0, i = 0; clause < starts.length; clause++, i++) {
      starts[clause] = i;
      while (literals.getInt(i) != 0) {
        i++;
      }
    }
    int[] shuffled = new int[literals.size()];
    int size = 0;
    for (int start : IntArrays.shuffle(starts, random)) {
      int first = size;
      for (int i = start; literals.getInt(i) != 0; i++) {
        shuffled[size++] = literals.getInt(i);
      }
      IntArrays.shuffle(shuffled, first, size++, random);
    }
    return new Cnf(variables, IntArrayList.wrap(shuffled), List.of());
  }

  public void write(OutputStream out) throws IOException {
    ByteWriter writer = new ByteWriter(out);
    for (String comment : comments) {
      writer.text(comment).text("\n");
    }
    writer.text("p cnf " + variables + " " + clauseCount() + "\n");
    for (int i = 0; i < literals.size(); i++) {
      writer.literal(literals.getInt(i));
    }
    writer.flush();
  }

  /**
   * Writes the script of {@link #toQuery}: logic, declarations and assertions, but no check. A
   * solver waits for it, and making terms to print takes many times as long.
   */
  public void writeSmtLib(OutputStream out) throws IOException {
    ByteWriter writer = new ByteWriter(out).text("(set-logic " + LOGIC + ")\n");
    for (int variable = 1; variable <= variables; variable++) {
      writer.text("(declare-const |").number(variable).text("| Bool)\n");
    }
    for (int start = 0, end = 0; start < literals.size(); start = ++end) {
      while (literals.getInt(end) != 0) {
        end++;
      }
      writer.text(end == start ? "(assert false" : end == start + 1 ? "(assert" : "(assert (or");
      for (int i = start; i < end; i++) {
        int literal = literals.getInt(i);
        writer.text(literal < 0 ? " (not |" : " |").number(Math.abs(literal));
        writer.text(literal < 0 ? "|)" : "|");
      }
      writer.text(end > start + 1 ? "))\n" : ")\n");
    }
    writer.flush();
  }
}
