package symbreak.rewrite.optimum;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import symbreak.logic.term.Objective;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;

/** A <em>floor</em> is a cost that no solution goes below. */
public final class Floors {
  private Floors() {}

  /** The floor that an objective's form gives; null if it gives none. */
  public static @Nullable Rational evident(Terms terms, Objective objective) {
    Sort sort = terms.sort(objective.term());
    if (sort.kind() == Sort.Kind.BIT_VECTOR) {
      BigInteger allOnes = BigInteger.ONE.shiftLeft(sort.width()).subtract(BigInteger.ONE);
      return objective.maximises() ? Rational.of(allOnes).negate() : Rational.ZERO;
    }
    if (!objective.isSoft()) {
      return null;
    }
    Rational floor = Rational.ZERO;
    for (int penalty : terms.arguments(objective.term())) {
      Rational weight = terms.value(terms.argument(penalty, 2));
      floor = weight.signum() < 0 ? floor.plus(weight) : floor;
    }
    return floor;
  }
}
