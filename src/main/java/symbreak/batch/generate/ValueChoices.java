package symbreak.batch.generate;

import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import symbreak.logic.term.Op;
import symbreak.logic.term.Sort;

/** One variable for each item, over numerals, constructors, strings or a closed sort. */
final class ValueChoices implements Choices {
  private final Problem problem;
  private final int items;
  private final int first;
  private final int values;
  private final Spelling spelling;
  private final IntUnaryOperator literal;
  private final Variables variables;

  ValueChoices(Problem problem, String name, int items, int first, int values, Spelling spelling) {
    this.problem = problem;
    this.items = items;
    this.first = first;
    this.values = values;
    this.spelling = spelling;
    Sort sort;
    if (spelling == Spelling.NUMERALS) {
      sort = Sort.INT;
      literal = value -> problem.integer((long) first + value);
    } else if (spelling == Spelling.STRINGS) {
      Problem.requireSize((double) items * values);
      sort = Sort.other("String");
      literal = value -> problem.labelled(Op.STRING, "\"value" + (value + 1) + "\"", sort);
    } else {
      sort = Sort.other("Value");
      int[] all =
          spelling == Spelling.ENUMERATION
              ? problem.declareEnumeration(sort, "value", values)
              : closedSort(problem, sort, values);
      literal = value -> all[value];
    }
    variables = Variables.row(problem, name, sort, items);
  }

  @Override
  public void requireValue(int item) {
    if (spelling == Spelling.NUMERALS) {
      problem.requireBetween(first, variables.at(item), first + values - 1L);
    } else if (spelling == Spelling.STRINGS) {
      problem.require(Op.OR, IntStream.range(0, values).map(value -> has(item, value)).toArray());
    }
  }

  @Override
  public int has(int item, int value) {
    return problem.bool(Op.EQUAL, variables.at(item), literal.applyAsInt(value));
  }

  @Override
  public int same(int item, int other) {
    return problem.equal(variables.at(item), variables.at(other));
  }

  @Override
  public void requireDifferent(int item, int other) {
    problem.require(problem.differ(variables.at(item), variables.at(other)));
  }

  @Override
  public void requireAtMostPerValue(int most) {
    if (most == 1 && !problem.counts().areSpelled()) {
      problem.requireDistinct(items, variables::at);
    } else {
      IntStream.range(0, values)
          .forEach(
              v -> problem.counts().requireAtMost(most, problem.map(items, item -> has(item, v))));
    }
  }

  private static int[] closedSort(Problem problem, Sort sort, int count) {
    problem.declareSort(sort);
    int[] all = problem.constants("value", count, sort);
    problem.requireDistinct(all);
    int any = problem.terms().variable(0, sort);
    int named =
        problem.bool(Op.OR, IntStream.of(all).map(v -> problem.bool(Op.EQUAL, any, v)).toArray());
    problem.require(problem.terms().bool(Op.FORALL, any, named));
    return all;
  }
}
