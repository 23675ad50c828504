package symbreak.engine.walk;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import symbreak.engine.process.Processes;
import symbreak.engine.walk.Position.Occurrence;
import symbreak.rewrite.linear.PolynomialForm;
import symbreak.rewrite.linear.PolynomialForm.Range;

/**
 * Changes one variable at a time, by just enough to make a literal of a false clause true (Cai et
 * al., "Local Search for SMT on Linear Integer Arithmetic"). Where no such move gains, the false
 * clauses get heavier, and a poor move is made all the same.
 */
public final class Walk {
  private static final int GREEDY_DRAWS = 15;
  private static final int ESCAPE_DRAWS = 12;

  /** A variable may not turn back for some steps, or the next move would undo this one. */
  private static final int LEAST_TABU = 3;

  private static final int MOST_TABU = 12;

  /** Weights fall once in so many rises, so that old troubles are forgotten. */
  private static final int RISES_PER_FALL = 500;

  private static final int FIRST_STEPS_PER_VARIABLE = 4;
  private static final int STEPS_PER_VARIABLE = 3000;
  private static final int STEPS_BETWEEN_PAUSES = 64;

  private record Move(int variable, long value, long gain) {}

  private final Range[] ranges;
  private final int[][] clauses;
  private final Position position;
  private final Processes processes;
  private final SplittableRandom random = new SplittableRandom(1);

  /** The step until which each variable may not rise, and may not fall. */
  private final long[] noRiseUntil;

  private final long[] noFallUntil;
  private final long[] lastMoved;
  private long step;
  private int restarts;

  /** It stands still while the processes are paused. */
  public Walk(PolynomialForm form, Processes processes) {
    this.processes = processes;
    ranges = form.ranges().toArray(Range[]::new);
    clauses = form.clauses().stream().map(IntList::toIntArray).toArray(int[][]::new);
    position = new Position(form);
    noRiseUntil = new long[ranges.length];
    noFallUntil = new long[ranges.length];
    lastMoved = new long[ranges.length];
  }

  /**
   * Values that satisfy every clause, from a new start. Empty once the steps are used up, of which
   * a small form gets few.
   */
  public Optional<long[]> next() throws InterruptedException {
    long variables = Math.max(1, ranges.length);
    if (Arrays.stream(clauses).anyMatch(clause -> clause.length == 0)) {
      return Optional.empty();
    }
    while (step < STEPS_PER_VARIABLE * variables) {
      // Luck differs much from start to start, so most runs are short and a few are long.
      long end = ++step + FIRST_STEPS_PER_VARIABLE * variables * Integer.lowestOneBit(++restarts);
      position.reset();
      for (; step < end && !position.falseClauses.isEmpty(); step++) {
        if (step % STEPS_BETWEEN_PAUSES == 0) {
          processes.awaitTurn();
        }
        takeStep();
      }
      if (position.falseClauses.isEmpty()) {
        return Optional.of(position.values.clone());
      }
    }
    return Optional.empty();
  }

  private void takeStep() {
    Move move = bestOf(GREEDY_DRAWS);
    if (move == null || move.gain <= 0) {
      if (random.nextInt(RISES_PER_FALL) == 0) {
        Arrays.setAll(position.weights, clause -> Math.max(1, position.weights[clause] - 1));
      }
      position.falseClauses.forEach(clause -> position.weights[clause]++);
      move = bestOf(ESCAPE_DRAWS);
    }
    if (move != null) {
      Range range = ranges[move.variable];
      long[] noTurnUntil = move.value > position.values[move.variable] ? noFallUntil : noRiseUntil;
      int tabu = random.nextInt(LEAST_TABU, MOST_TABU + 1);
      noTurnUntil[move.variable] = step + (range.high() - range.low() == 1 ? tabu / 3 : tabu);
      lastMoved[move.variable] = step;
      position.move(move.variable, move.value);
    }
  }

  /** Of equally good moves, that of the variable which has rested longest. */
  private @Nullable Move bestOf(int draws) {
    Move best = null;
    for (int i = 0; i < draws; i++) {
      Move move = draw();
      if (move != null
          && (best == null
              || move.gain > best.gain
              || (move.gain == best.gain && lastMoved[move.variable] < lastMoved[best.variable]))) {
        best = move;
      }
    }
    return best;
  }

  private @Nullable Move draw() {
    IntList open = position.falseClauses;
    int[] clause = clauses[open.getInt(random.nextInt(open.size()))];
    int literal = clause[random.nextInt(clause.length)];
    Occurrence[] occurrences = position.byAtom[Math.abs(literal) - 1];
    if (occurrences.length == 0) {
      return null;
    }
    Occurrence occurrence = occurrences[random.nextInt(occurrences.length)];
    int variable = occurrence.variable;
    long now = position.values[variable];
    long value = ranges[variable].clamp(now + stride(literal, occurrence));
    return value == now || step < (value > now ? noRiseUntil : noFallUntil)[variable]
        ? null
        : new Move(variable, value, position.gain(variable, value));
  }

  /**
   * How far the variable must move for the literal to hold. That is exact where the atom is linear
   * in it, and otherwise a step of Newton's method. With no slope to follow, it is 1 or -1.
   */
  private long stride(int literal, Occurrence occurrence) {
    int atom = Math.abs(literal) - 1;
    long now = position.values[occurrence.variable];
    Range range = ranges[occurrence.variable];
    long side = now < range.high() ? 1 : -1;
    long slope = side * position.difference(occurrence, range.clamp(now + side));
    if (slope == 0 || (position.isEquation[atom] && literal < 0)) {
      return random.nextBoolean() ? 1 : -1;
    }
    long needed = (literal > 0 ? 0 : 1) - position.sums[atom];
    long roundedDown = Math.abs(needed / slope);
    boolean goesPast = needed % slope != 0 && (roundedDown == 0 || !position.isEquation[atom]);
    long distance = roundedDown + (goesPast ? 1 : 0);
    return (needed > 0) == (slope > 0) ? distance : -distance;
  }
}
