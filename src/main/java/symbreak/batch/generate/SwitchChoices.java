package symbreak.batch.generate;

import java.util.stream.IntStream;
import symbreak.logic.term.Op;

/**
 * A switch for each item and value. As clauses an item may take several values, which makes none of
 * our families easier to satisfy.
 */
final class SwitchChoices implements Choices {
  private final Problem problem;
  private final Switches switches;
  private final int items;
  private final int values;

  SwitchChoices(Problem problem, String name, String infix, int items, int values) {
    Problem.requireSize((double) items * values);
    this.problem = problem;
    this.items = items;
    this.values = values;
    switches = new Switches(problem, name, infix);
  }

  @Override
  public void requireValue(int item) {
    problem
        .counts()
        .requireOne(
            IntStream.rangeClosed(1, values)
                .map(v -> switches.declare(item, problem.integer(v)))
                .toArray());
  }

  @Override
  public int has(int item, int value) {
    return switches.isOn(item, problem.integer(value + 1L));
  }

  @Override
  public int same(int item, int other) {
    return problem.bool(
        Op.OR,
        IntStream.range(0, values)
            .map(v -> problem.bool(Op.AND, has(item, v), has(other, v)))
            .toArray());
  }

  @Override
  public void requireDifferent(int item, int other) {
    for (int value = 0; value < values; value++) {
      problem.counts().requireAtMost(1, has(item, value), has(other, value));
    }
  }

  @Override
  public void requireAtMostPerValue(int most) {
    IntStream.range(0, values)
        .forEach(
            v -> problem.counts().requireAtMost(most, problem.map(items, item -> has(item, v))));
  }
}
