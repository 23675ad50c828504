package symbreak.symmetry.cnf;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import symbreak.algebra.Group;
import symbreak.algebra.automorphism.AutomorphismSearch;
import symbreak.algebra.group.Permutation;
import symbreak.format.dimacs.Cnf;

/** An immutable set of clauses. Each is sorted, and none repeats a variable or another clause. */
public final class Clauses {
  private final int variables;

  /** Clause c is {@code literals[starts[c]..starts[c + 1])}. */
  private final int[] starts;

  private final int[] literals;

  /** Open addressing; an entry is one more than the number of a clause. */
  private final int[] table;

  private int count;
  private @Nullable Occurrences occurrences;

  private Clauses(Cnf cnf) {
    variables = cnf.variables();
    IntList dimacs = cnf.literals();
    int most = cnf.clauseCount();
    starts = new int[most + 1];
    literals = new int[dimacs.size() - most];
    table = new int[4 * Integer.highestOneBit(most + 1)];
    for (int from = 0; from < dimacs.size(); ) {
      from = add(dimacs, from);
    }
  }

  /** Leaves out tautologies and repeats, so it has the same models. */
  public static Clauses of(Cnf cnf) {
    cnf.requireAnalysable();
    return new Clauses(cnf);
  }

  /** Variables that are in no clause stay in place. The budget is that of the search. */
  public Group<Permutation> symmetries(long budget) {
    return ClauseCheck.checked(
        AutomorphismSearch.run(ClauseGraph.of(this), 2 * variables(), budget), this);
  }

  public int variables() {
    return variables;
  }

  public int count() {
    return count;
  }

  /** The sizes of all clauses together. */
  public int length() {
    return starts[count];
  }

  public int size(int clause) {
    return starts[clause + 1] - starts[clause];
  }

  public int literal(int clause, int position) {
    return literals[starts[clause] + position];
  }

  public int[] literals(int clause) {
    return Arrays.copyOfRange(literals, starts[clause], starts[clause + 1]);
  }

  boolean has(int clause, int literal) {
    return Arrays.binarySearch(literals, starts[clause], starts[clause + 1], literal) >= 0;
  }

  /** Whether the first literals of the array, which it sorts, are one of the clauses. */
  boolean contains(int[] clause, int size) {
    sort(clause, 0, size);
    return table[slotOf(clause, 0, size)] != 0;
  }

  synchronized Occurrences occurrences() {
    if (occurrences == null) {
      occurrences = new Occurrences(this);
    }
    return occurrences;
  }

  public Cnf toCnf() {
    IntList dimacs = new IntArrayList(length() + count);
    for (int clause = 0; clause < count; clause++) {
      Points.appendClause(dimacs, literals(clause));
    }
    return new Cnf(variables, dimacs, List.of());
  }

  /** Takes the clause that begins at an index, and says where the next begins. */
  private int add(IntList dimacs, int from) {
    int start = starts[count];
    int end = start;
    for (int literal = dimacs.getInt(from);
        literal != 0;
        literal = dimacs.getInt(from + end - start)) {
      literals[end++] = Points.of(literal);
    }
    int size = normalise(literals, start, end);
    int slot = size < 0 ? -1 : slotOf(literals, start, size);
    if (slot >= 0 && table[slot] == 0) {
      table[slot] = ++count;
      starts[count] = start + size;
    }
    return from + end - start + 1;
  }

  /** Sorts a range and drops its repeats. Gives the size that is left, or -1 for a tautology. */
  static int normalise(int[] clause, int start, int end) {
    sort(clause, start, end);
    int kept = Math.min(start + 1, end);
    for (int i = kept; i < end; i++) {
      if (clause[i] == (clause[kept - 1] ^ 1)) {
        return -1;
      } else if (clause[i] != clause[kept - 1]) {
        clause[kept++] = clause[i];
      }
    }
    return kept - start;
  }

  /** Most clauses are short, and the library's sort is slow to start. */
  private static void sort(int[] clause, int start, int end) {
    if (end - start > 16) {
      Arrays.sort(clause, start, end);
      return;
    }
    for (int i = start + 1; i < end; i++) {
      int literal = clause[i];
      int at = i;
      for (; at > start && clause[at - 1] > literal; at--) {
        clause[at] = clause[at - 1];
      }
      clause[at] = literal;
    }
  }

  private int slotOf(int[] clause, int start, int size) {
    long hash = 0;
    for (int i = 0; i < size; i++) {
      hash = (hash + clause[start + i] + 1) * 0x9E3779B97F4A7C15L;
      hash ^= hash >>> 29;
    }
    int mask = table.length - 1;
    int slot = (int) (hash >>> 32) & mask;
    while (table[slot] != 0 && !isClause(table[slot] - 1, clause, start, size)) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private boolean isClause(int known, int[] clause, int start, int size) {
    int same = 0;
    while (size(known) == size && same < size && literal(known, same) == clause[start + same]) {
      same++;
    }
    return same == size && size(known) == size;
  }
}
