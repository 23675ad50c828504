package symbreak.session.smt;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import symbreak.logic.term.Rational;

/**
 * A problem in two numbers x and y whose objectives are independent, and its optima in z3's
 * spelling. They come from eliminating variables or from trying every point, never from a solver.
 *
 * @param optima empty if there is no solution
 */
record RandomPlane(String commands, List<String> optima) {
  /** The constraint {@code x * a + y * b + cost * c <= bound}, or with {@code <}. */
  private record Row(List<Integer> factors, int bound, boolean strict) {
    String text() {
      return "(%s %s %s)"
          .formatted(strict ? "<" : "<=", sum(factors.get(0), factors.get(1)), number(bound));
    }

    /** The sum of multiples of two rows that lacks a variable, which they bound from each side. */
    Row without(int variable, Row lower) {
      int mine = -lower.factors.get(variable);
      int theirs = factors.get(variable);
      return new Row(
          IntStream.range(0, 3)
              .mapToObj(i -> mine * factors.get(i) + theirs * lower.factors.get(i))
              .toList(),
          mine * bound + theirs * lower.bound,
          strict || lower.strict);
    }
  }

  /** A lower bound on a cost, or none. The weaker of two comes first. */
  private record Floor(Optional<Rational> value, boolean strict) {
    static final Floor NONE = new Floor(Optional.empty(), false);
    static final Comparator<Floor> ORDER =
        Comparator.<Floor, Boolean>comparing(floor -> floor.value.isPresent())
            .thenComparing(floor -> floor.value.orElse(Rational.ZERO))
            .thenComparing(Floor::strict);
  }

  /** A union of two polygons, which may be open and need not be bounded. */
  static RandomPlane ofReals(Random random, int objectives, boolean mayBeStrict) {
    List<List<Row>> polygons =
        Stream.generate(
                () ->
                    Stream.generate(() -> row(random, mayBeStrict))
                        .limit(3 + random.nextInt(3))
                        .toList())
            .limit(2)
            .toList();
    StringBuilder text = new StringBuilder("(declare-const x Real)(declare-const y Real)");
    text.append("(assert (or");
    for (List<Row> polygon : polygons) {
      text.append(polygon.stream().map(Row::text).collect(Collectors.joining(" ", " (and ", ")")));
    }
    text.append("))");
    List<String> optima = new ArrayList<>();
    for (int rank = 0; rank < objectives; rank++) {
      int a = 1 + rank;
      int b = random.nextInt(5) - 2;
      int sign = random.nextBoolean() ? 1 : -1;
      text.append(sign > 0 ? "(minimize " : "(maximize ").append(sum(a, b)).append(')');
      Row atMostCost = new Row(List.of(sign * a, sign * b, -1), 0, false);
      polygons.stream()
          .flatMap(polygon -> floor(polygon, atMostCost).stream())
          .min(Floor.ORDER)
          .ifPresent(floor -> optima.add(spelt(floor, sign)));
    }
    return new RandomPlane(text.toString(), optima);
  }

  /** Products, powers and quotients of two small integers. */
  static RandomPlane ofProducts(Random random, int objectives) {
    int k = random.nextInt(4);
    List<String> texts =
        List.of(
            "(* x y)",
            "(- (* x x) (* %s y))".formatted(k),
            "(+ (^ (- x %s) 2) y)".formatted(k),
            "(div x (+ y 6))",
            "(* x (- y %s) y)".formatted(k));
    List<IntBinaryOperator> twins =
        List.of(
            (x, y) -> x * y,
            (x, y) -> x * x - k * y,
            (x, y) -> (x - k) * (x - k) + y,
            (x, y) -> Math.floorDiv(x, y + 6),
            (x, y) -> x * (y - k) * y);
    int limited = random.nextInt(texts.size());
    int limit = random.nextInt(8);
    StringBuilder text = new StringBuilder("(declare-const x Int)(declare-const y Int)");
    text.append(
        "(assert (and (<= (- 5) x 5) (<= (- 5) y 5) (< %s %s)))"
            .formatted(texts.get(limited), limit));
    List<String> optima = new ArrayList<>();
    for (int rank = 0; rank < objectives; rank++) {
      int aim = random.nextInt(texts.size());
      int sign = random.nextBoolean() ? 1 : -1;
      text.append(sign > 0 ? "(minimize " : "(maximize ").append(texts.get(aim)).append(')');
      IntStream.range(0, 121)
          .filter(point -> twins.get(limited).applyAsInt(point / 11 - 5, point % 11 - 5) < limit)
          .map(point -> sign * twins.get(aim).applyAsInt(point / 11 - 5, point % 11 - 5))
          .min()
          .ifPresent(cost -> optima.add(number(sign * cost)));
    }
    return new RandomPlane(text.toString(), optima);
  }

  private static Row row(Random random, boolean mayBeStrict) {
    return new Row(
        List.of(random.nextInt(7) - 3, random.nextInt(7) - 3, 0),
        random.nextInt(12) - 2,
        mayBeStrict && random.nextBoolean());
  }

  /** Empty if the polygon is. */
  private static Optional<Floor> floor(List<Row> polygon, Row atMostCost) {
    List<Row> rows = Stream.concat(polygon.stream(), Stream.of(atMostCost)).toList();
    Floor floor = Floor.NONE;
    for (Row row : without(1, without(0, rows))) {
      int factor = row.factors().get(2);
      if (factor == 0 && row.bound() < (row.strict() ? 1 : 0)) {
        return Optional.empty();
      } else if (factor != 0) {
        Rational value = Rational.of(row.bound()).dividedBy(Rational.of(factor));
        Floor next = new Floor(Optional.of(value), row.strict());
        floor = Floor.ORDER.compare(next, floor) > 0 ? next : floor;
      }
    }
    return Optional.of(floor);
  }

  private static List<Row> without(int variable, List<Row> rows) {
    List<Row> rest = new ArrayList<>();
    for (Row row : rows) {
      if (row.factors().get(variable) == 0) {
        rest.add(row);
      } else if (row.factors().get(variable) > 0) {
        rows.stream()
            .filter(lower -> lower.factors().get(variable) < 0)
            .forEach(lower -> rest.add(row.without(variable, lower)));
      }
    }
    return rest;
  }

  private static String spelt(Floor floor, int sign) {
    if (floor.value().isEmpty()) {
      return sign > 0 ? "(* (- 1) oo)" : "oo";
    }
    Rational value = floor.value().get().times(Rational.of(sign));
    String size =
        value.isInteger()
            ? value.abs() + (floor.strict() ? ".0" : "")
            : "(/ %s.0 %s.0)".formatted(value.numerator().abs(), value.denominator());
    String text = value.signum() < 0 ? "(- " + size + ")" : size;
    String step = sign > 0 ? "epsilon" : "(* (- 1.0) epsilon)";
    return !floor.strict() ? text : value.signum() == 0 ? step : "(+ " + text + " " + step + ")";
  }

  private static String sum(int a, int b) {
    return "(+ (* %s x) (* %s y))".formatted(number(a), number(b));
  }

  private static String number(int value) {
    return value < 0 ? "(- " + -value + ")" : Integer.toString(value);
  }
}
