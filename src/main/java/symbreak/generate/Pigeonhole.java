package symbreak.generate;

import java.util.Arrays;
import symbreak.term.Op;
import symbreak.term.Sort;

/** Pigeons in holes, satisfiable exactly when there is room for all. */
public final class Pigeonhole {
  private Pigeonhole() {}

  /** A Boolean for each pigeon and hole, and a clause against each overfull set of pigeons. */
  public static Problem booleans(int pigeons, int holes, int perHole) {
    Problem.requireSize((double) pigeons * holes);
    Problem problem = new Problem("QF_UF");
    int[][] sits = new int[pigeons][];
    for (int pigeon = 0; pigeon < pigeons; pigeon++) {
      sits[pigeon] = problem.constants("p" + (pigeon + 1) + "h", holes, Sort.BOOL);
      problem.require(Op.OR, sits[pigeon]);
    }
    for (int hole = 0; hole < holes; hole++) {
      int column = hole;
      Subsets.forEach(
          pigeons,
          perHole + 1,
          crowd ->
              problem.require(
                  Op.OR, Arrays.stream(crowd).map(p -> problem.not(sits[p][column])).toArray()));
    }
    return problem;
  }

  public static Problem integers(int pigeons, int holes) {
    Problem problem = new Problem("QF_LIA");
    int[] places = problem.constants("p", pigeons, Sort.INT);
    for (int place : places) {
      problem.requireBetween(1, place, holes);
    }
    problem.requireDistinct(places);
    return problem;
  }

  public static Problem bitVectors(int pigeons, int holes) {
    Problem problem = new Problem("QF_BV");
    Sort sort = Sort.bitVector(Integer.SIZE - Integer.numberOfLeadingZeros(holes));
    int[] places = problem.constants("p", pigeons, sort);
    for (int place : places) {
      problem.require(problem.predicate("bvult", place, problem.number(holes, sort)));
    }
    problem.requireDistinct(places);
    return problem;
  }

  public static Problem uninterpreted(int pigeons, int holes) {
    Problem problem = new Problem("QF_UF");
    Sort sort = Sort.other("Hole");
    int[] places = problem.constants("p", pigeons, sort);
    int[] names = problem.constants("h", holes, sort);
    for (int place : places) {
      problem.require(
          Op.OR, Arrays.stream(names).map(hole -> problem.bool(Op.EQUAL, place, hole)).toArray());
    }
    problem.requireDistinct(names);
    problem.requireDistinct(places);
    return problem;
  }
}
