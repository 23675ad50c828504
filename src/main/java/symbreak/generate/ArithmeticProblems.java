package symbreak.generate;

import java.util.Arrays;
import java.util.Random;
import symbreak.term.Declined;
import symbreak.term.Op;
import symbreak.term.Sort;

/** Packing, scheduling and spacing problems. */
public final class ArithmeticProblems {
  private ArithmeticProblems() {}

  /** Items of random sizes in equal bins, with an Int for each item's bin. */
  public static Problem binPacking(
      int items, int bins, int capacity, int smallest, int largest, long seed) {
    if (smallest > largest) {
      throw new Declined("the smallest size, " + smallest + ", is above the largest, " + largest);
    }
    Problem problem = new Problem("QF_LIA");
    int[] places = problem.constants("item", items, Sort.INT);
    Random random = new Random(seed);
    int[] sizes = new int[items];
    for (int item = 0; item < items; item++) {
      sizes[item] = problem.integer(smallest + random.nextInt(largest - smallest + 1));
      problem.requireBetween(1, places[item], bins);
    }
    for (int bin = 1; bin <= bins; bin++) {
      int[] loads = new int[items];
      for (int item = 0; item < items; item++) {
        int inside = problem.bool(Op.EQUAL, places[item], problem.integer(bin));
        loads[item] = problem.make(Op.ITE, Sort.INT, inside, sizes[item], problem.integer(0));
      }
      problem.require(Op.AT_MOST, problem.make(Op.ADD, Sort.INT, loads), problem.integer(capacity));
    }
    return problem;
  }

  /**
   * Equal jobs, each with a start time and a machine, that must not overlap on a machine.
   * Satisfiable exactly when {@code jobs <= machines * floor(deadline / duration)}.
   */
  public static Problem scheduling(int jobs, int machines, int duration, int deadline) {
    Problem problem = new Problem("QF_LIA");
    int[] start = problem.constants("start", jobs, Sort.INT);
    int[] machine = problem.constants("machine", jobs, Sort.INT);
    int[] end = new int[jobs];
    for (int job = 0; job < jobs; job++) {
      end[job] = problem.make(Op.ADD, Sort.INT, start[job], problem.integer(duration));
      problem.requireBetween(1, machine[job], machines);
      problem.require(Op.AT_LEAST, start[job], problem.integer(0));
      problem.require(Op.AT_MOST, end[job], problem.integer(deadline));
    }
    Subsets.forEach(
        jobs,
        2,
        pair ->
            problem.require(
                Op.IMPLIES,
                problem.bool(Op.EQUAL, machine[pair[0]], machine[pair[1]]),
                problem.bool(
                    Op.OR,
                    problem.bool(Op.AT_MOST, end[pair[0]], start[pair[1]]),
                    problem.bool(Op.AT_MOST, end[pair[1]], start[pair[0]]))));
    return problem;
  }

  /** Reals from 0 to {@code length}, pairwise at least 1 apart; there is room for length + 1. */
  public static Problem spacing(int points, int length) {
    Problem problem = new Problem("QF_LRA");
    int[] x = problem.constants("x", points, Sort.REAL);
    for (int point : x) {
      problem.requireBetween(0, point, length);
    }
    Subsets.forEach(
        points,
        2,
        pair ->
            problem.require(
                Op.OR,
                wellAbove(problem, x[pair[0]], x[pair[1]]),
                wellAbove(problem, x[pair[1]], x[pair[0]])));
    return problem;
  }

  /**
   * Integers with distinct squares that sum to at most {@code bound}; the least sum is of 0, 1,
   * 4...
   */
  public static Problem squares(int count, long bound) {
    Problem problem = new Problem("QF_NIA");
    int[] squares =
        Arrays.stream(problem.constants("x", count, Sort.INT))
            .map(x -> problem.make(Op.MULTIPLY, Sort.INT, x, x))
            .toArray();
    problem.requireDistinct(squares);
    problem.require(Op.AT_MOST, problem.make(Op.ADD, Sort.INT, squares), problem.integer(bound));
    return problem;
  }

  private static int wellAbove(Problem problem, int high, int low) {
    int gap = problem.make(Op.SUBTRACT, Sort.REAL, high, low);
    return problem.bool(Op.AT_LEAST, gap, problem.number(1, Sort.REAL));
  }
}
