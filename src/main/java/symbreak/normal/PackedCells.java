package symbreak.normal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import symbreak.logic.bounds.Interval;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;

/**
 * Takes an equation between packed numbers apart. With rooms below 5, {@code 5 s + r = 5 t + q}
 * says that {@code s = t} and {@code r = q}: the part with the large coefficients is a multiple of
 * 5, and the bounds leave the other part one value with the right remainder. The bounds stay facts.
 */
final class PackedCells {
  private static final int MOST_SUMMANDS = 8;

  private final Formula formula;
  private final Nodes nodes;
  private final Logic logic;
  private final Arithmetic arithmetic;

  /** A signed term, with a positive coefficient. */
  private record Summand(Rational coefficient, int term) {}

  /** A sum, and the number that it equals. */
  private record Equation(List<Summand> summands, Rational number) {}

  private PackedCells(Formula formula) {
    this.formula = formula;
    nodes = formula.nodes();
    logic = new Logic(nodes);
    arithmetic = new Arithmetic(nodes);
  }

  static Formula read(Formula formula) {
    PackedCells cells = new PackedCells(formula);
    return Rewrite.where(formula, ref -> cells.parts(ref).size() > 1, cells::rewritten);
  }

  private int rewritten(Rewrite rewrite, int atom) {
    return logic.and(
        parts(atom).stream()
            .mapToInt(
                part -> {
                  Polynomial sum = arithmetic.polynomial();
                  part.summands.forEach(
                      summand -> sum.add(rewrite.image(summand.term), summand.coefficient));
                  return arithmetic.equalsNumber(sum.toRef(), part.number);
                })
            .toArray());
  }

  /**
   * Equations that together say what the atom does; none if it is no short equation of integers.
   */
  private List<Equation> parts(int atom) {
    int sum = nodes.kind(atom) == Kind.EQUALS_NUMBER ? nodes.child(atom, 0) : atom;
    if (sum == atom
        || nodes.kind(sum) != Kind.SUM
        || !nodes.sort(sum).equals(Sort.INT)
        || nodes.childCount(sum) > MOST_SUMMANDS) {
      return List.of();
    }
    List<Summand> summands =
        IntStream.range(0, nodes.childCount(sum))
            .mapToObj(i -> new Summand(nodes.coefficient(sum, i), nodes.child(sum, i)))
            .sorted(Comparator.comparing(Summand::coefficient))
            .toList();
    List<Equation> parts = new ArrayList<>();
    Rational rest = nodes.number(atom).minus(nodes.number(sum));
    int from = 0;
    for (int to = 1; to < summands.size(); to++) {
      Rational step =
          summands.stream().skip(to).map(Summand::coefficient).reduce(Rational.ZERO, Rational::gcd);
      // A cut between equal coefficients would depend on the order of their terms.
      Rational only =
          step.compareTo(summands.get(to - 1).coefficient) > 0
              ? onlyValue(summands.subList(from, to), rest, step)
              : null;
      if (only != null) {
        parts.add(new Equation(summands.subList(from, to), only));
        rest = rest.minus(only);
        from = to;
      }
    }
    parts.add(new Equation(summands.subList(from, summands.size()), rest));
    return parts;
  }

  /**
   * The one value within the bounds of a sum that differs from the number by a multiple of the
   * step.
   */
  private @Nullable Rational onlyValue(List<Summand> summands, Rational number, Rational step) {
    Rational low = Rational.ZERO;
    Rational high = Rational.ZERO;
    for (Summand summand : summands) {
      Interval range = formula.bounds().of(Nodes.positive(summand.term));
      if (range.low() == null || range.high() == null) {
        return null;
      }
      boolean negated = Nodes.isNegative(summand.term);
      low = low.plus(summand.coefficient.times(negated ? range.high().negate() : range.low()));
      high = high.plus(summand.coefficient.times(negated ? range.low().negate() : range.high()));
    }
    Rational least = number.minus(number.minus(low).dividedBy(step).floor().times(step));
    return least.compareTo(high) <= 0 && least.plus(step).compareTo(high) > 0 ? least : null;
  }
}
