package symbreak.optimum;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import symbreak.term.Rational;

/**
 * The values between which the optimum of one objective is known to lie.
 *
 * @param reached the objective's value in the best solution
 * @param limit no solution does better than this; null if no such value is known
 */
public record Bracket(String name, boolean maximises, Rational reached, @Nullable Rational limit) {
  /** The reply to {@code get-objectives}, in z3's form. */
  public static String reply(List<Bracket> brackets) {
    return brackets.stream()
        .map(bracket -> " (" + bracket.name + " " + bracket.value() + ")\n")
        .collect(Collectors.joining("", "(objectives\n", ")\n"));
  }

  public boolean isClosed() {
    return reached.equals(limit);
  }

  private String value() {
    if (isClosed()) {
      return term(reached);
    }
    return maximises
        ? "(interval " + term(reached) + " " + (limit == null ? "oo" : term(limit)) + ")"
        : "(interval " + (limit == null ? "(* (- 1) oo)" : term(limit)) + " " + term(reached) + ")";
  }

  private static String term(Rational number) {
    String magnitude =
        number.isInteger()
            ? number.abs().toString()
            : "(/ " + number.numerator().abs() + ".0 " + number.denominator() + ".0)";
    return number.signum() < 0 ? "(- " + magnitude + ")" : magnitude;
  }

  /** For people: {@code 7} or {@code 3..7}. */
  @Override
  public String toString() {
    if (isClosed()) {
      return reached.toString();
    }
    return maximises
        ? reached + ".." + (limit == null ? "oo" : limit)
        : (limit == null ? "-oo" : limit) + ".." + reached;
  }
}
