package symbreak.symmetry.cnf;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import symbreak.format.dimacs.Cnf;
import symbreak.logic.term.Declined;

/**
 * Removes blocked clauses and eliminates variables, in ways that keep every symmetry of the
 * variables that remain, and may expose more (Anders, "SAT Preprocessors and Symmetry"). Blocked
 * clauses go until none is left, and variables go by whole orbits. The result is satisfiable
 * exactly when the start is, but has other models, which {@link #lift} repairs.
 */
final class Reduction {
  /** In literals visited. When it ends the work early, symmetry is lost and soundness is not. */
  private static final long BUDGET = 60_000_000;

  private static final int WORK_PER_RESOLVENT = 30;

  private final int variables;
  private final BitSet frozen;

  private final ClauseStore store;
  private final Removals removals = new Removals();

  private final boolean[] marked;
  private long budget = BUDGET;
  private boolean changed;

  /**
   * @param frozen the positive literals of the variables that must keep their meaning
   * @param derivation holds each of the clauses once, and gets the changes
   */
  Reduction(Clauses start, BitSet frozen, Derivation derivation) {
    this.frozen = frozen;
    variables = start.variables();
    marked = new boolean[2 * variables];
    store = new ClauseStore(start, derivation);
  }

  /**
   * @param orbits the positive literals, by orbit
   * @param onlyBinary eliminate just the variables that are in binary clauses alone, as the helpers
   *     of a sequential encoding are, however many resolvents they have. Otherwise go on to those
   *     that add no clauses
   */
  void run(List<IntList> orbits, boolean onlyBinary) {
    eliminate(orbits, true);
    removeBlockedClauses();
    if (!onlyBinary) {
      eliminate(orbits, false);
      removeBlockedClauses();
    }
  }

  boolean hasChanged() {
    return changed;
  }

  Cnf left() {
    return new Cnf(variables, store.toDimacs(), List.of());
  }

  BitSet lift(BitSet model) {
    return removals.repair(model);
  }

  /** A clause is blocked on a literal if all its resolvents on that literal are tautologies. */
  private void removeBlockedClauses() {
    BitSet pending = new BitSet();
    pending.set(0, 2 * variables);
    while (!pending.isEmpty() && budget > 0) {
      for (int literal = pending.nextSetBit(0);
          literal >= 0 && budget > 0;
          literal = pending.nextSetBit(literal + 1)) {
        pending.clear(literal);
        if (!frozen.get(literal & ~1)) {
          removeBlockedOn(literal, pending);
        }
      }
      budget -= variables / Long.SIZE;
    }
  }

  private void removeBlockedOn(int literal, BitSet pending) {
    Declined.ifInterrupted();
    IntList opposed = store.with(literal ^ 1);
    IntList candidates = store.with(literal);
    budget -= opposed.size() + candidates.size();
    for (int i = 0; i < candidates.size() && budget > 0; i++) {
      int[] clause = store.clause(candidates.getInt(i));
      mark(clause, literal, true);
      int clashing = 0;
      while (clashing < opposed.size() && clashes(store.clause(opposed.getInt(clashing)))) {
        clashing++;
      }
      mark(clause, literal, false);
      if (clashing == opposed.size()) {
        remove(candidates.getInt(i), literal);
        Arrays.stream(clause).forEach(other -> pending.set(other ^ 1));
      }
    }
  }

  /**
   * Replaces the clauses of each orbit's variables by their resolvents. No two of an orbit may
   * share a clause, so that their order does not matter.
   */
  private void eliminate(List<IntList> orbits, boolean onlyBinary) {
    for (IntList orbit : orbits) {
      Declined.ifInterrupted();
      if (budget > 0
          && orbit.intStream().noneMatch(frozen::get)
          && isWorthEliminating(orbit.getInt(0), onlyBinary)
          && areApart(orbit)) {
        orbit.forEach(this::eliminate);
      }
    }
  }

  private boolean isWorthEliminating(int literal, boolean onlyBinary) {
    int[] numbers = numbersOf(literal);
    if (numbers.length == 0
        || (onlyBinary && Arrays.stream(numbers).anyMatch(n -> store.clause(n).length > 2))) {
      return false;
    }
    return resolvents(literal, onlyBinary ? Integer.MAX_VALUE : numbers.length) != null;
  }

  private boolean areApart(IntList orbit) {
    IntSet seen = new IntOpenHashSet();
    return orbit
        .intStream()
        .flatMap(literal -> Arrays.stream(numbersOf(literal)))
        .allMatch(seen::add);
  }

  private void eliminate(int literal) {
    List<int[]> resolvents = resolvents(literal, Integer.MAX_VALUE);
    if (resolvents != null) {
      resolvents.forEach(store::add);
      for (int witness : new int[] {literal, literal ^ 1}) {
        store.with(witness).forEach(number -> remove(number, witness));
      }
    }
  }

  /** Null if they are too many, or if one is a unit: proof checkers never forget those. */
  private @Nullable List<int[]> resolvents(int literal, int most) {
    List<int[]> resolvents = new ArrayList<>();
    IntList opposed = store.with(literal ^ 1);
    for (int first : store.with(literal)) {
      for (int second : opposed) {
        IntArrayList union = new IntArrayList(store.clause(first));
        union.addElements(union.size(), store.clause(second));
        union.rem(literal);
        union.rem(literal ^ 1);
        budget -= WORK_PER_RESOLVENT + union.size();
        int size = Clauses.normalise(union.elements(), 0, union.size());
        if (size > 1) {
          resolvents.add(Arrays.copyOf(union.elements(), size));
        }
        if (size == 0 || size == 1 || resolvents.size() > most || budget < 0) {
          return null;
        }
      }
    }
    return resolvents;
  }

  private int[] numbersOf(int literal) {
    return IntStream.concat(store.with(literal).intStream(), store.with(literal ^ 1).intStream())
        .toArray();
  }

  private void remove(int number, int witness) {
    removals.add(witness, store.remove(number));
    changed = true;
  }

  private void mark(int[] clause, int except, boolean value) {
    budget -= clause.length;
    for (int literal : clause) {
      marked[literal] = value && literal != except;
    }
  }

  private boolean clashes(int[] clause) {
    budget -= clause.length;
    for (int literal : clause) {
      if (marked[literal ^ 1]) {
        return true;
      }
    }
    return false;
  }
}
