package symbreak.symmetry.orbits;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import symbreak.logic.model.Truth;
import symbreak.logic.term.Declined;
import symbreak.symmetry.cnf.Clauses;
import symbreak.symmetry.cnf.Propagator;

/**
 * Finds one solution of each class. A solution is the set of its true <em>points</em>, which are
 * literals of some clauses, and the one found is the {@link LeastSet} of its class. Points are
 * decided in order, and a partial set is dropped when propagation refutes it or an image comes
 * earlier. So the work grows with the number of classes, and the memory does not grow at all.
 */
public final class ClassSearch {
  public static final int MOST_POINTS = LeastSet.MOST_POINTS;

  /** After so many steps without a solution, the oracle is asked whether there is any. */
  private static final long FRUITLESS_STEPS = 3000;

  /** A conflict of the oracle costs about as much as this many steps. */
  private static final long STEPS_PER_CONFLICT = 10;

  /** Knows whether the query has a model with some points true and some false. */
  public interface Oracle {
    /** Whether the clauses have models that the query has not. It is then asked at every step. */
    boolean knowsMore();

    /**
     * The complement of a point says that it is false. The effort is in conflicts, and only advice.
     */
    Truth hasModel(IntList points, long effort) throws IOException, InterruptedException;
  }

  /** The solutions whose points below the depth are exactly the members. */
  public record Part(int depth, List<Integer> members) {
    public static final Part WHOLE = new Part(0, List.of());
  }

  /** A point that is true for now, and the state before that. */
  private record Choice(int point, int mark, int members, long steps, long solutions) {}

  private final Clauses clauses;
  private final int[] literals;
  private final Propagator propagator;
  private final LeastSet set;
  private final BigInteger groupOrder;
  private final Oracle oracle;
  private final int start;
  private final Deque<Choice> choices = new ArrayDeque<>();
  private final IntList later = new IntArrayList();
  private Part part = Part.WHOLE;

  /** The first point without a value. */
  private int position;

  /** Whether the present state has yet to be looked at. */
  private boolean fresh;

  /**
   * The numbers of members and of later points at the last test, or -1 if the set has changed
   * since.
   */
  private int testedMembers = -1;

  private int testedLater;
  private long steps;
  private long solutions;
  private long lastAsked;
  private boolean undecided;

  /** The group permutes the points, and maps solutions to solutions. */
  public ClassSearch(Clauses clauses, int[] literals, Transversals group, Oracle oracle) {
    this.clauses = clauses;
    this.literals = literals;
    this.oracle = oracle;
    propagator = new Propagator(clauses);
    start = propagator.assigned();
    set = new LeastSet(group, literals.length);
    groupOrder = group.order();
  }

  public void begin(Part wanted) {
    part = wanted;
    propagator.undoTo(start);
    choices.clear();
    set.truncate(0);
    position = 0;
    testedMembers = -1;
    fresh = true;
    undecided = false;
  }

  /** Goes on to the next solution of the part, and says whether there is one. */
  public boolean next() throws IOException, InterruptedException {
    while (fresh || backtrack()) {
      fresh = false;
      if (reachesChoice()) {
        if (position == literals.length && isSolution()) {
          solutions++;
          return true;
        } else if (position < literals.length) {
          choices.push(new Choice(position, propagator.assigned(), set.size(), steps, solutions));
          fresh = propagator.assume(literals[position]);
        }
      }
    }
    return false;
  }

  /**
   * The two halves of a part; itself if it has one solution at most, and nothing if it has none.
   */
  public List<Part> split(Part whole) throws IOException, InterruptedException {
    begin(whole);
    if (!reachesChoice()) {
      return List.of();
    }
    List<Integer> members = IntStream.range(0, set.size()).mapToObj(set::member).toList();
    return position == literals.length
        ? List.of(whole)
        : List.of(
            new Part(position + 1, Stream.concat(members.stream(), Stream.of(position)).toList()),
            new Part(position + 1, members));
  }

  /** Of the present solution. */
  public boolean isTrue(int literal) {
    return propagator.isTrue(literal);
  }

  /** The number of solutions in the present one's class. */
  public BigInteger classSize() {
    return groupOrder.divide(Objects.requireNonNull(set.stabiliserOrder()));
  }

  /** Whether the oracle has failed to say of some set in this part whether it is a solution. */
  public boolean hasUndecided() {
    return undecided;
  }

  /** Takes all steps that are forced, and says whether what is left may hold a least solution. */
  private boolean reachesChoice() throws IOException, InterruptedException {
    if (++steps % FRUITLESS_STEPS == 0) {
      Declined.ifInterrupted();
    }
    for (; position < literals.length && !propagator.hasConflict(); position++) {
      int literal = literals[position];
      if (position < part.depth() && part.members().contains(position)) {
        propagator.assume(literal);
      } else if (position < part.depth()
          || (propagator.isOpen(literal) && set.leastLike(position) < position)) {
        exclude();
      } else if (propagator.isOpen(literal)) {
        break;
      }
      if (propagator.isTrue(literal)) {
        if (set.leastLike(position) < position) {
          return false;
        }
        set.add(position);
      }
    }
    return !propagator.hasConflict() && passesTests();
  }

  private boolean passesTests() throws IOException, InterruptedException {
    later.clear();
    for (int point = position; point < literals.length; point++) {
      if (propagator.isTrue(literals[point])) {
        later.add(point);
      }
    }
    boolean isLeaf = position == literals.length;
    boolean isUnchanged = !isLeaf && testedMembers == set.size() && testedLater == later.size();
    if (isUnchanged || (later.isEmpty() && set.stabiliserOrder() != null)) {
      return true;
    }
    testedMembers = set.size();
    testedLater = later.size();
    return set.mayBeLeast(position, later)
        && (isLeaf
            || !oracle.knowsMore()
            || oracle.hasModel(assignment(), Long.MAX_VALUE) != Truth.FALSE);
  }

  /** Nor can a point be true that an element which fixes all members takes to this one. */
  private void exclude() {
    propagator.assume(literals[position] ^ 1);
    for (int point = position + 1; set.hasSymmetryLeft() && point < literals.length; point++) {
      if (set.leastLike(point) == position) {
        propagator.assume(literals[point] ^ 1);
      }
    }
  }

  private boolean isSolution() throws IOException, InterruptedException {
    if (!oracle.knowsMore() && propagator.assigned() == clauses.variables()) {
      return true;
    }
    Truth truth = oracle.hasModel(assignment(), Long.MAX_VALUE);
    undecided |= truth == Truth.UNDECIDED;
    return truth == Truth.TRUE;
  }

  /**
   * Makes the last true choice false. Propagation learns nothing, so the oracle ends a hopeless
   * search.
   */
  private boolean backtrack() throws IOException, InterruptedException {
    while (!choices.isEmpty()) {
      Choice choice = choices.pop();
      propagator.undoTo(choice.mark);
      set.truncate(choice.members);
      position = choice.point;
      testedMembers = -1;
      long spent = steps - Math.max(choice.steps, lastAsked);
      boolean asks =
          !oracle.knowsMore() && solutions == choice.solutions && spent > FRUITLESS_STEPS;
      if (!asks || oracle.hasModel(assignment(), spent / STEPS_PER_CONFLICT) != Truth.FALSE) {
        lastAsked = asks ? steps : lastAsked;
        exclude();
        return true;
      }
    }
    return false;
  }

  private IntList assignment() {
    return IntArrayList.toList(
        IntStream.range(0, literals.length)
            .filter(point -> !propagator.isOpen(literals[point]))
            .map(point -> propagator.isTrue(literals[point]) ? point : ~point));
  }
}
