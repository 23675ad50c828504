package symbreak.engine.walk;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import symbreak.rewrite.linear.PolynomialForm;
import symbreak.rewrite.linear.PolynomialForm.Summand;

/**
 * Values for the variables of a form, with the sum of each atom and the clauses that are false. To
 * price or make a move costs only as much as the variable occurs.
 */
final class Position {
  /** The summands of one atom that have one variable as a factor. */
  static final class Occurrence {
    final int variable;
    private final int atom;
    private final long[] coefficients;
    private final int[][] factors;

    private Occurrence(int variable, int atom, List<Summand> summands) {
      this.variable = variable;
      this.atom = atom;
      coefficients = summands.stream().mapToLong(Summand::coefficient).toArray();
      factors = summands.stream().map(one -> one.factors().toIntArray()).toArray(int[][]::new);
    }
  }

  final long[] values;
  final long[] sums;
  final boolean[] isEquation;
  final Occurrence[][] byAtom;
  final IntList falseClauses = new IntArrayList();

  /** What it costs to leave each clause false. */
  final int[] weights;

  private final PolynomialForm form;
  private final Occurrence[][] byVariable;

  /** By atom, twice the number of each clause that has it, plus 1 where it is negated. */
  private final int[][] uses;

  private final int[] trueLiterals;
  private final int[] placeIfFalse;

  /** What the move at hand does to {@link #trueLiterals}; all zero between moves. */
  private final int[] changes;

  private final IntArrayList changed = new IntArrayList();

  Position(PolynomialForm form) {
    this.form = form;
    values = new long[form.ranges().size()];
    sums = new long[form.atoms().size()];
    isEquation = new boolean[sums.length];
    weights = new int[form.clauses().size()];
    trueLiterals = new int[weights.length];
    placeIfFalse = new int[weights.length];
    changes = new int[weights.length];

    byAtom = new Occurrence[sums.length][];
    List<List<Occurrence>> occurrences =
        Stream.<List<Occurrence>>generate(ArrayList::new).limit(values.length).toList();
    for (int atom = 0; atom < sums.length; atom++) {
      isEquation[atom] = form.atoms().get(atom).isEquation();
      byAtom[atom] = occurrencesIn(atom);
      Arrays.stream(byAtom[atom]).forEach(one -> occurrences.get(one.variable).add(one));
    }
    byVariable =
        occurrences.stream()
            .map(all -> all.toArray(Occurrence[]::new))
            .toArray(Occurrence[][]::new);

    List<IntArrayList> clauses = Stream.generate(IntArrayList::new).limit(sums.length).toList();
    for (int clause = 0; clause < weights.length; clause++) {
      for (int literal : form.clauses().get(clause).toIntArray()) {
        clauses.get(Math.abs(literal) - 1).add(2 * clause + (literal < 0 ? 1 : 0));
      }
    }
    uses = clauses.stream().map(IntList::toIntArray).toArray(int[][]::new);
  }

  private Occurrence[] occurrencesIn(int atom) {
    Map<Integer, List<Summand>> parts = new LinkedHashMap<>();
    for (Summand summand : form.atoms().get(atom).summands()) {
      for (int factor : summand.factors().intStream().distinct().toArray()) {
        parts.computeIfAbsent(factor, first -> new ArrayList<>()).add(summand);
      }
    }
    return parts.entrySet().stream()
        .map(part -> new Occurrence(part.getKey(), atom, part.getValue()))
        .toArray(Occurrence[]::new);
  }

  /** Puts each variable as near to zero as it can be, and gives each clause the weight 1. */
  void reset() {
    Arrays.setAll(values, variable -> form.ranges().get(variable).clamp(0));
    Arrays.fill(weights, 1);
    Arrays.fill(trueLiterals, 0);
    for (int atom = 0; atom < sums.length; atom++) {
      sums[atom] = 0;
      for (Summand summand : form.atoms().get(atom).summands()) {
        sums[atom] +=
            summand
                .factors()
                .intStream()
                .mapToLong(factor -> values[factor])
                .reduce(summand.coefficient(), Math::multiplyExact);
      }
      for (int use : uses[atom]) {
        trueLiterals[use / 2] += holds(atom, sums[atom]) == (use % 2 == 0) ? 1 : 0;
      }
    }
    falseClauses.clear();
    for (int clause = 0; clause < weights.length; clause++) {
      if (trueLiterals[clause] == 0) {
        addFalse(clause);
      }
    }
  }

  /** What the atom's sum gains if the variable takes this value. */
  long difference(Occurrence occurrence, long value) {
    long difference = 0;
    for (int i = 0; i < occurrence.coefficients.length; i++) {
      long before = occurrence.coefficients[i];
      long after = before;
      for (int factor : occurrence.factors[i]) {
        before *= values[factor];
        after *= factor == occurrence.variable ? value : values[factor];
      }
      difference += after - before;
    }
    return difference;
  }

  /** The weight of the clauses that the move makes true, less that of those that it makes false. */
  long gain(int variable, long value) {
    for (Occurrence occurrence : byVariable[variable]) {
      noteChanges(occurrence.atom, difference(occurrence, value));
    }
    long gain = 0;
    while (!changed.isEmpty()) {
      int clause = changed.popInt();
      boolean wasFalse = trueLiterals[clause] == 0;
      if (wasFalse != (trueLiterals[clause] + changes[clause] == 0)) {
        gain += wasFalse ? weights[clause] : -weights[clause];
      }
      changes[clause] = 0;
    }
    return gain;
  }

  void move(int variable, long value) {
    assert form.ranges().get(variable).clamp(value) == value;
    for (Occurrence occurrence : byVariable[variable]) {
      long difference = difference(occurrence, value);
      noteChanges(occurrence.atom, difference);
      sums[occurrence.atom] += difference;
    }
    values[variable] = value;
    while (!changed.isEmpty()) {
      int clause = changed.popInt();
      boolean wasFalse = trueLiterals[clause] == 0;
      trueLiterals[clause] += changes[clause];
      changes[clause] = 0;
      if (wasFalse && trueLiterals[clause] > 0) {
        removeFalse(clause);
      } else if (!wasFalse && trueLiterals[clause] == 0) {
        addFalse(clause);
      }
    }
  }

  private void noteChanges(int atom, long difference) {
    boolean holds = holds(atom, sums[atom] + difference);
    if (holds != holds(atom, sums[atom])) {
      for (int use : uses[atom]) {
        changed.add(use / 2);
        changes[use / 2] += holds == (use % 2 == 0) ? 1 : -1;
      }
    }
  }

  private boolean holds(int atom, long sum) {
    return isEquation[atom] ? sum == 0 : sum <= 0;
  }

  private void addFalse(int clause) {
    placeIfFalse[clause] = falseClauses.size();
    falseClauses.add(clause);
  }

  private void removeFalse(int clause) {
    int last = falseClauses.removeInt(falseClauses.size() - 1);
    if (last != clause) {
      placeIfFalse[last] = placeIfFalse[clause];
      falseClauses.set(placeIfFalse[clause], last);
    }
  }
}
