package symbreak.proof.check;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.booleans.BooleanArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Clauses with unit propagation. Literal 2v is variable v, and 2v + 1 its negation. What
 * propagation has made true counts as unit clauses, and so outlives the deletion of its reasons.
 */
final class ClauseDatabase {
  /** Null once deleted. The first two literals are watched. */
  private final List<int @Nullable []> clauses = new ArrayList<>();

  /** The newest clause with each hash, and by clause the one before it; -1 ends such a list. */
  private final Long2IntMap newest = new Long2IntOpenHashMap();

  private final IntList older = new IntArrayList();

  /** By literal. A watch is a clause, and then a literal whose truth spares looking at it. */
  private final List<IntArrayList> watches = new ArrayList<>();

  private final List<IntArrayList> occurrences = new ArrayList<>();
  private boolean[] truths = new boolean[0];
  private final IntArrayList trail = new IntArrayList();
  private final BitSet units = new BitSet();
  private int propagated;
  private boolean refuted;

  /** Makes room for one more variable, and gives its literal. */
  int newVariable() {
    for (int sign = 0; sign < 2; sign++) {
      watches.add(new IntArrayList(0));
      occurrences.add(new IntArrayList(0));
    }
    truths = BooleanArrays.grow(truths, watches.size());
    return watches.size() - 2;
  }

  boolean isRefuted() {
    return refuted;
  }

  /** Whether the literal is true without any assumption. */
  boolean isUnit(int literal) {
    return units.get(literal);
  }

  /** The clause has no literal twice, and now belongs to this object. */
  void add(int[] clause) {
    int open = 0;
    for (int i = 0; i < clause.length; i++) {
      if (truths[clause[i]]) {
        return;
      }
      if (!truths[clause[i] ^ 1]) {
        IntArrays.swap(clause, open++, i);
      }
    }
    if (open < 2) {
      int known = trail.size();
      refuted |= open == 0 || !assume(clause[0]) || !propagate();
      trail.subList(known, trail.size()).forEach(units::set);
      return;
    }
    long hash = hash(clause);
    older.add(newest.getOrDefault(hash, -1));
    newest.put(hash, clauses.size());
    Arrays.stream(clause).forEach(literal -> occurrences.get(literal).add(clauses.size()));
    watch(clause[0], clauses.size(), clause[1]);
    watch(clause[1], clauses.size(), clause[0]);
    clauses.add(clause);
  }

  void delete(int[] clause) {
    int found = find(clause);
    if (found >= 0) {
      clauses.set(found, null);
    }
  }

  /** Whether the clause follows by unit propagation. */
  boolean implies(int[] clause) {
    return isImplied(clause, () -> false);
  }

  /** The same, or else whether a test passes while all literals of the clause are false. */
  boolean isImplied(int[] clause, BooleanSupplier test) {
    int level = trail.size();
    boolean consistent = !refuted;
    for (int i = 0; i < clause.length && consistent; i++) {
      consistent = assume(clause[i] ^ 1);
    }
    boolean implied = !consistent || !propagate() || test.getAsBoolean();
    while (trail.size() > level) {
      truths[trail.popInt()] = false;
    }
    propagated = level;
    return implied;
  }

  /** Whether this very clause is there. */
  boolean has(int[] clause) {
    return find(clause) >= 0;
  }

  /**
   * Whether a test passes on each unit among these literals, and each clause that has one of them
   * and no unit.
   */
  boolean allWith(IntList literals, Predicate<int[]> test) {
    BitSet seen = new BitSet();
    for (int literal : literals) {
      if (isUnit(literal) && !test.test(new int[] {literal})) {
        return false;
      }
      IntArrayList ids = occurrences.get(literal);
      ids.removeIf(id -> clauses.get(id) == null || isSatisfied(id));
      for (int i = 0; i < ids.size(); i++) {
        if (!seen.get(ids.getInt(i)) && !test.test(requireNonNull(clauses.get(ids.getInt(i))))) {
          return false;
        }
        seen.set(ids.getInt(i));
      }
    }
    return true;
  }

  private boolean isSatisfied(int id) {
    for (int literal : requireNonNull(clauses.get(id))) {
      if (isUnit(literal)) {
        return true;
      }
    }
    return false;
  }

  /** All clauses, the units among them. */
  Stream<int[]> all() {
    return Stream.concat(
        trail.intStream().mapToObj(unit -> new int[] {unit}),
        clauses.stream().filter(Objects::nonNull));
  }

  private int find(int[] clause) {
    int[] wanted = clause.clone();
    Arrays.sort(wanted);
    for (int id = newest.getOrDefault(hash(clause), -1); id >= 0; id = older.getInt(id)) {
      int[] other = clauses.get(id);
      boolean same = other != null && other.length == wanted.length;
      for (int i = 0; same && i < wanted.length; i++) {
        same = Arrays.binarySearch(wanted, requireNonNull(other)[i]) >= 0;
      }
      if (same) {
        return id;
      }
    }
    return -1;
  }

  private static long hash(int[] clause) {
    long hash = 0;
    for (int literal : clause) {
      hash += HashCommon.murmurHash3(literal + 1L);
    }
    return hash;
  }

  private void watch(int literal, int clause, int blocker) {
    watches.get(literal).add(clause);
    watches.get(literal).add(blocker);
  }

  /** False if the literal is false already. */
  private boolean assume(int literal) {
    if (!truths[literal] && !truths[literal ^ 1]) {
      truths[literal] = true;
      trail.add(literal);
    }
    return truths[literal];
  }

  /** False on a conflict. */
  private boolean propagate() {
    boolean consistent = true;
    while (consistent && propagated < trail.size()) {
      int falsified = trail.getInt(propagated++) ^ 1;
      IntArrayList watching = watches.get(falsified);
      int[] pairs = watching.elements();
      int kept = 0;
      for (int i = 0; i < watching.size(); i += 2) {
        int blocker = pairs[i + 1];
        if (consistent && !truths[blocker]) {
          int[] clause = clauses.get(pairs[i]);
          if (clause == null || movesWatch(pairs[i], clause, falsified)) {
            continue;
          }
          blocker = clause[0];
          consistent = assume(blocker);
        }
        pairs[kept++] = pairs[i];
        pairs[kept++] = blocker;
      }
      watching.size(kept);
    }
    return consistent;
  }

  /** If not, the clause's first literal is true, or all its others are false. */
  private boolean movesWatch(int id, int[] clause, int falsified) {
    clause[0] ^= clause[1] ^ falsified;
    clause[1] = falsified;
    for (int i = 2; i < clause.length && !truths[clause[0]]; i++) {
      if (!truths[clause[i] ^ 1]) {
        IntArrays.swap(clause, 1, i);
        watch(clause[1], id, clause[0]);
        return true;
      }
    }
    return false;
  }
}
