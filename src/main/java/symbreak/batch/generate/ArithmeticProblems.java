package symbreak.batch.generate;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Op;
import symbreak.logic.term.Sort;

/** Packing, scheduling and spacing problems. */
public final class ArithmeticProblems {
  private ArithmeticProblems() {}

  /** Items of random sizes in equal bins. */
  public static Listing binPacking(
      int items,
      int bins,
      int capacity,
      int smallest,
      int largest,
      long seed,
      Spellings spellings) {
    if (smallest > largest) {
      throw new Declined("the smallest size, " + smallest + ", is above the largest, " + largest);
    }
    Problem problem = new Problem("QF_LIA", spellings);
    Choices places = Choices.of(problem, "item", "_", items, 1, bins, Spelling.NUMERALS);
    Random random = new Random(seed);
    int[] sizes = new int[items];
    Arrays.setAll(sizes, item -> smallest + random.nextInt(largest - smallest + 1));
    problem.forEach(items, places::requireValue);
    for (int i = 0; i < bins; i++) {
      int bin = i;
      problem
          .counts()
          .requireWeightAtMost(capacity, problem.map(items, item -> places.has(item, bin)), sizes);
    }
    return problem.listing();
  }

  /**
   * Equal jobs, each with a start time and a machine, that must not overlap on a machine.
   * Satisfiable exactly when {@code jobs <= machines * floor(deadline / duration)}.
   */
  public static Listing scheduling(
      int jobs, int machines, int duration, int deadline, Spellings spellings) {
    Problem problem = new Problem("QF_LIA", spellings);
    Variables start = Variables.row(problem, "start", Sort.INT, jobs);
    Choices machine = Choices.of(problem, "machine", "_", jobs, 1, machines, Spelling.NUMERALS);
    IntUnaryOperator end =
        job -> problem.make(Op.ADD, Sort.INT, start.at(job), problem.integer(duration));
    problem.forEach(
        jobs,
        job -> {
          int finish = end.applyAsInt(job);
          machine.requireValue(job);
          problem.require(Op.AT_LEAST, start.at(job), problem.integer(0));
          problem.require(Op.AT_MOST, finish, problem.integer(deadline));
        });
    problem.forEachPair(
        jobs,
        pair ->
            problem.require(
                Op.IMPLIES,
                machine.same(pair[0], pair[1]),
                problem.bool(
                    Op.OR,
                    problem.bool(Op.AT_MOST, end.applyAsInt(pair[0]), start.at(pair[1])),
                    problem.bool(Op.AT_MOST, end.applyAsInt(pair[1]), start.at(pair[0])))));
    return problem.listing();
  }

  /** Reals from 0 to {@code length}, pairwise at least 1 apart; there is room for length + 1. */
  public static Listing spacing(int points, int length, Spellings spellings) {
    Problem problem = new Problem("QF_LRA", spellings);
    Variables x = Variables.row(problem, "x", Sort.REAL, points);
    problem.forEach(points, point -> problem.requireBetween(0, x.at(point), length));
    problem.forEachPair(
        points,
        pair ->
            problem.require(
                Op.OR,
                wellAbove(problem, x.at(pair[0]), x.at(pair[1])),
                wellAbove(problem, x.at(pair[1]), x.at(pair[0]))));
    return problem.listing();
  }

  /**
   * Integers with distinct squares that sum to at most {@code bound}; the least sum is of 0, 1,
   * 4...
   */
  public static Listing squares(int count, long bound, Spellings spellings) {
    Problem problem = new Problem("QF_NIA", spellings);
    Variables x = Variables.row(problem, "x", Sort.INT, count);
    IntUnaryOperator square = i -> problem.make(Op.MULTIPLY, Sort.INT, x.at(i), x.at(i));
    problem.requireDistinct(count, square);
    int sum = problem.counts().sum(Sort.INT, problem.map(count, square));
    problem.require(Op.AT_MOST, sum, problem.integer(bound));
    return problem.listing();
  }

  private static int wellAbove(Problem problem, int high, int low) {
    int gap = problem.make(Op.SUBTRACT, Sort.REAL, high, low);
    return problem.bool(Op.AT_LEAST, gap, problem.number(1, Sort.REAL));
  }
}
