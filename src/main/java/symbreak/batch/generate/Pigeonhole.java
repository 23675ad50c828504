package symbreak.batch.generate;

import java.util.Arrays;
import symbreak.logic.term.Op;
import symbreak.logic.term.Sort;

/** Pigeons in holes, satisfiable exactly when there is room for all. */
public final class Pigeonhole {
  private Pigeonhole() {}

  /** Unless spelled otherwise, a Boolean for each pigeon and hole, or an Int for each pigeon. */
  public static Listing of(
      int pigeons, int holes, int perHole, boolean booleans, Spellings spellings) {
    Problem problem = new Problem(booleans ? "QF_UF" : "QF_LIA", spellings);
    Spelling usual = booleans ? Spelling.BOOLEANS : Spelling.NUMERALS;
    Choices places = Choices.of(problem, "p", "h", pigeons, 1, holes, usual);
    problem.forEach(pigeons, places::requireValue);
    places.requireAtMostPerValue(perHole);
    return problem.listing();
  }

  public static Listing bitVectors(int pigeons, int holes, Spellings spellings) {
    Problem problem = new Problem("QF_BV", spellings);
    Sort sort = Sort.bitVector(Integer.SIZE - Integer.numberOfLeadingZeros(holes));
    Variables places = Variables.row(problem, "p", sort, pigeons);
    int end = problem.number(holes, sort);
    problem.forEach(pigeons, p -> problem.require(problem.bool(Op.BV_ULT, places.at(p), end)));
    problem.requireDistinct(pigeons, places::at);
    return problem.listing();
  }

  public static Listing uninterpreted(int pigeons, int holes, Spellings spellings) {
    Problem problem = new Problem("QF_UF", spellings);
    Sort sort = Sort.other("Hole");
    problem.declareSort(sort);
    Variables places = Variables.row(problem, "p", sort, pigeons);
    int[] names = problem.constants("h", holes, sort);
    problem.forEach(
        pigeons,
        p ->
            problem.require(
                Op.OR,
                Arrays.stream(names)
                    .map(hole -> problem.bool(Op.EQUAL, places.at(p), hole))
                    .toArray()));
    problem.requireDistinct(names);
    problem.requireDistinct(pigeons, places::at);
    return problem.listing();
  }
}
