package symbreak.batch.generate;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import java.util.stream.Collectors;
import symbreak.logic.term.Op;
import symbreak.logic.term.Sort;

/** Constraints on how many conditions hold, or on their weight: clauses, operators or sums. */
final class Counts {
  private final Problem problem;
  private final Spellings spellings;

  /** For the condition that a 0/1 integer is 1, that integer. */
  private final Int2IntMap integers = new Int2IntOpenHashMap();

  private int totals;

  Counts(Problem problem, Spellings spellings) {
    this.problem = problem;
    this.spellings = spellings;
  }

  /** The condition that a 0/1 integer is 1. Sums then add the integer itself. */
  int isOne(int integer) {
    int condition = problem.bool(Op.EQUAL, integer, problem.integer(1));
    integers.put(condition, integer);
    return condition;
  }

  /** Whether the spellings ask for counting where clauses or {@code distinct} would do. */
  boolean areSpelled() {
    return spellings.has(Spelling.Part.COUNTS)
        || spellings.has(Spelling.Part.SUMS)
        || !integers.isEmpty();
  }

  void requireAtMost(int most, int... conditions) {
    if (conditions.length > 0 && areSpelled()) {
      require(Op.AT_MOST, conditions, ones(conditions), most, "at-most " + most);
    } else {
      Subsets.forEach(
          conditions.length,
          most + 1,
          crowd ->
              problem.require(
                  Op.OR, Arrays.stream(crowd).map(i -> problem.not(conditions[i])).toArray()));
    }
  }

  void requireSome(int... conditions) {
    if (conditions.length > 0 && areSpelled()) {
      require(Op.AT_LEAST, conditions, ones(conditions), 1, "at-least 1");
    } else {
      problem.require(Op.OR, conditions);
    }
  }

  /** Exactly one; but as a clause, at least one. */
  void requireOne(int... conditions) {
    if (areSpelled()) {
      require(Op.EQUAL, conditions, ones(conditions), 1, "pbeq 1" + listed(ones(conditions)));
    } else {
      requireSome(conditions);
    }
  }

  void requireWeightAtMost(int most, int[] conditions, int[] weights) {
    require(Op.AT_MOST, conditions, weights, most, "pble " + most + listed(weights));
  }

  /** One term, or the last of a chain of helper constants that each add a summand. */
  int sum(Sort sort, int... summands) {
    // A helper under a quantifier would have to be a function.
    if (problem.isQuantifying() || !spellings.use(Spelling.RUNNING_TOTALS)) {
      return problem.make(Op.ADD, sort, summands);
    }
    int total = problem.number(0, sort);
    for (int summand : summands) {
      int next = problem.constant("total" + ++totals, sort);
      problem.require(Op.EQUAL, next, problem.make(Op.ADD, sort, total, summand));
      total = next;
    }
    return total;
  }

  private void require(Op comparison, int[] conditions, int[] weights, int bound, String operator) {
    if (spellings.use(Spelling.PSEUDO_BOOLEAN)) {
      Op op =
          comparison == Op.EQUAL
              ? Op.PB_EQUAL
              : comparison == Op.AT_MOST ? Op.PB_AT_MOST : Op.PB_AT_LEAST;
      problem.require(problem.labelled(op, "(_ " + operator + ")", Sort.BOOL, conditions));
      return;
    }
    Sort sort = spellings.use(Spelling.REAL_SUMS) ? Sort.REAL : Sort.INT;
    int[] summands = new int[conditions.length];
    Arrays.setAll(summands, i -> summand(conditions[i], weights[i], sort));
    problem.require(comparison, sum(sort, summands), problem.number(bound, sort));
  }

  private int summand(int condition, int weight, Sort sort) {
    int factor = problem.number(weight, sort);
    int number;
    if (spellings.use(Spelling.BOOLEAN_SUMS)) {
      number = condition;
    } else if (spellings.use(Spelling.ITE_SUMS) || !integers.containsKey(condition)) {
      return problem.make(Op.ITE, sort, condition, factor, problem.number(0, sort));
    } else {
      number = integers.get(condition);
      number = sort.equals(Sort.REAL) ? problem.make(Op.TO_REAL, sort, number) : number;
    }
    return weight == 1 ? number : problem.make(Op.MULTIPLY, sort, factor, number);
  }

  private static int[] ones(int[] conditions) {
    return Arrays.stream(conditions).map(condition -> 1).toArray();
  }

  private static String listed(int[] weights) {
    return Arrays.stream(weights).mapToObj(weight -> " " + weight).collect(Collectors.joining());
  }
}
