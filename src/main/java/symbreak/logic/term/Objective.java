package symbreak.logic.term;

import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An Int, Real or unsigned bit-vector term that a model should make least or greatest.
 *
 * @param id of a group of soft constraints, empty for the unnamed one; null for other objectives
 */
public record Objective(int term, boolean maximises, @Nullable String id) {
  /** A formula, and what a model pays for not satisfying it. */
  public record Soft(int formula, Rational weight) {}

  /** Soft constraints ask for the least sum of the weights of those that fail. */
  public static Objective ofSoft(Terms terms, String id, List<Soft> group) {
    Sort sort = group.stream().allMatch(soft -> soft.weight().isInteger()) ? Sort.INT : Sort.REAL;
    int zero = terms.number(Rational.ZERO, sort);
    int[] penalties =
        group.stream()
            .mapToInt(
                soft ->
                    terms.make(
                        Op.ITE, sort, soft.formula(), zero, terms.number(soft.weight(), sort)))
            .toArray();
    return new Objective(group.isEmpty() ? zero : terms.make(Op.ADD, sort, penalties), false, id);
  }

  public boolean isSoft() {
    return id != null;
  }

  /** A cost that no solution goes below, by the objective's form; null if that gives none. */
  public @Nullable Rational evidentFloor(Terms terms) {
    int width = terms.sort(term).width();
    if (width > 0) {
      return maximises
          ? Rational.of(BigInteger.ONE.subtract(BigInteger.ONE.shiftLeft(width)))
          : Rational.ZERO;
    }
    if (!isSoft()) {
      return null;
    }
    Rational floor = Rational.ZERO;
    for (int penalty : terms.arguments(term)) {
      floor = floor.plus(terms.value(terms.argument(penalty, 2)).min(Rational.ZERO));
    }
    return floor;
  }

  /** Turns a value into a <em>cost</em>, of which less is always better, or back. */
  public Rational oriented(Rational number) {
    return maximises ? number.negate() : number;
  }
}
