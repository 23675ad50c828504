package symbreak.symmetry.cnf;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;

/** Sorted clauses that come and go, with each change entered in a derivation. */
final class ClauseStore {
  private static final int[] GONE = {};

  private final List<int[]> clauses = new ArrayList<>();

  /** By literal; removed clauses leave it when it is next read. */
  private final List<IntArrayList> occurrences = new ArrayList<>();

  private final Derivation derivation;

  /** The derivation must hold each of the clauses once. */
  ClauseStore(Clauses start, Derivation derivation) {
    this.derivation = derivation;
    for (int literal = 0; literal < 2 * start.variables(); literal++) {
      occurrences.add(new IntArrayList(start.occurrences().total(literal)));
    }
    for (int clause = 0; clause < start.count(); clause++) {
      enter(start.literals(clause));
    }
  }

  int[] clause(int number) {
    return clauses.get(number);
  }

  /** The numbers of the clauses with this literal. Removing clauses leaves the list as it is. */
  IntList with(int literal) {
    IntArrayList numbers = occurrences.get(literal);
    int kept = 0;
    for (int i = 0; i < numbers.size(); i++) {
      if (clauses.get(numbers.getInt(i)) != GONE) {
        numbers.set(kept++, numbers.getInt(i));
      }
    }
    numbers.size(kept);
    return numbers;
  }

  /** The clause must follow by unit propagation. */
  void add(int[] clause) {
    derivation.add(clause);
    enter(clause);
  }

  int[] remove(int number) {
    int[] clause = clauses.set(number, GONE);
    derivation.delete(clause);
    return clause;
  }

  IntList toDimacs() {
    IntList dimacs = new IntArrayList();
    for (int[] clause : clauses) {
      if (clause != GONE) {
        Points.appendClause(dimacs, clause);
      }
    }
    return dimacs;
  }

  private void enter(int[] clause) {
    for (int literal : clause) {
      occurrences.get(literal).add(clauses.size());
    }
    clauses.add(clause);
  }
}
