package symbreak.rewrite.optimum;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import symbreak.logic.term.Rational;

/**
 * What is known about the optimum of one objective.
 *
 * @param reached the objective's value in the best solution
 * @param limit no solution does better than this; null if no such value is known
 */
public record Bracket(
    String name, boolean maximises, Rational reached, @Nullable Rational limit, Kind kind) {
  /** The value of an objective of which nothing is known, in z3's form. */
  public static final String ANY_VALUE = "(interval (* (- 1) oo) oo)";

  /** Where the optimum lies. */
  public enum Kind {
    /** From the value reached to the limit. */
    BETWEEN,
    /** Solutions come arbitrarily near the limit but never meet it. Without one, it is infinite. */
    APPROACHED,
    /** Anywhere short of the limit: a better solution for an earlier objective may do worse. */
    DEPENDENT
  }

  /** The reply to {@code get-objectives}, in z3's form. */
  public static String reply(List<String> entries) {
    return entries.stream()
        .map(entry -> " (" + entry + ")\n")
        .collect(Collectors.joining("", "(objectives\n", ")\n"));
  }

  /** Whether the value reached is the optimum. */
  public boolean isAttained() {
    return kind == Kind.BETWEEN && reached.equals(limit);
  }

  /** The optimum or its bounds, as z3 writes them. */
  public String value() {
    if (isAttained()) {
      return term(reached, "");
    }
    String best = limit == null ? infinity(maximises) : term(limit, "");
    if (kind == Kind.APPROACHED) {
      String step = maximises ? "(* (- 1.0) epsilon)" : "epsilon";
      return limit == null
          ? best
          : limit.signum() == 0 ? step : "(+ " + term(limit, ".0") + " " + step + ")";
    }
    String worst = kind == Kind.DEPENDENT ? infinity(!maximises) : term(reached, "");
    return "(interval " + (maximises ? worst + " " + best : best + " " + worst) + ")";
  }

  /** The value reached, as z3 writes it. */
  public String reachedValue() {
    return term(reached, "");
  }

  private static String infinity(boolean positive) {
    return positive ? "oo" : "(* (- 1) oo)";
  }

  private static String term(Rational number, String afterInteger) {
    String magnitude =
        number.isInteger()
            ? number.abs() + afterInteger
            : "(/ " + number.numerator().abs() + ".0 " + number.denominator() + ".0)";
    return number.signum() < 0 ? "(- " + magnitude + ")" : magnitude;
  }

  /** For people: {@code 7}, {@code 3..7} or {@code 3+epsilon}. */
  @Override
  public String toString() {
    if (isAttained()) {
      return reached.toString();
    }
    String best = limit != null ? limit.toString() : maximises ? "oo" : "-oo";
    if (kind == Kind.APPROACHED) {
      return limit == null ? best : best + (maximises ? "-" : "+") + "epsilon";
    }
    return maximises ? reached + ".." + best : best + ".." + reached;
  }
}
