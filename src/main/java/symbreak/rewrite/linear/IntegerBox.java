package symbreak.rewrite.linear;

import static symbreak.logic.term.Rational.ONE;
import static symbreak.logic.term.Rational.ZERO;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import symbreak.logic.term.Op;
import symbreak.logic.term.Rational;

/** An interval that starts around the value nearest to zero. Each end moves on its own. */
final class IntegerBox implements Box {
  /** An end where the query's own bound is needs no guard. */
  private static final int NO_GUARD = -1;

  private static final int SINGLE_STEPS = 3;
  private static final Rational WIDEST_FOR_CASES = Rational.of(16);
  private static final Rational GROWTH_OF_DIGITS = Rational.of(7);
  private static final int MOST_DIGITS = 256;

  private final LinearTerms write;
  private final Lemmas lemmas;
  private final List<Multiplication> multiplications;
  private final int pivot;
  private final @Nullable Rational least;
  private final @Nullable Rational greatest;
  private Rational low;
  private Rational high;
  private int lowGuard;
  private int highGuard;
  private int age;

  IntegerBox(
      LinearTerms write, Lemmas lemmas, Ranges ranges, List<Multiplication> all, boolean sparse) {
    this.write = write;
    this.lemmas = lemmas;
    multiplications = all;
    pivot = all.get(0).pivot();
    least = ranges.of(pivot).low();
    greatest = ranges.of(pivot).high();
    Rational centre = clamp(ZERO);
    List<Rational> few = ranges.fewValues(pivot);
    if (sparse) {
      low = centre;
      high = centre;
    } else if (few.isEmpty()) {
      low = ranges.seemsNatural(pivot) ? centre : clamp(centre.minus(ONE));
      high = clamp(centre.plus(ONE));
    } else {
      low = Collections.min(few);
      high = Collections.max(few);
    }
    lowGuard = guard(Op.AT_LEAST, low, least);
    highGuard = guard(Op.AT_MOST, high, greatest);
    split();
  }

  @Override
  public IntList guards() {
    IntList guards = IntArrayList.of(lowGuard, highGuard);
    guards.removeIf(guard -> guard == NO_GUARD);
    return guards;
  }

  @Override
  public boolean canWiden() {
    return high.minus(low).bitLength() < MOST_DIGITS;
  }

  @Override
  public void widen(IntSet core) {
    Rational width = high.minus(low);
    Rational step =
        age++ < SINGLE_STEPS ? ONE : hasCases() ? width.max(ONE) : width.times(GROWTH_OF_DIGITS);
    if (core.contains(lowGuard)) {
      low = clamp(low.minus(step));
      lowGuard = guard(Op.AT_LEAST, low, least);
    }
    if (core.contains(highGuard)) {
      high = clamp(high.plus(step));
      highGuard = guard(Op.AT_MOST, high, greatest);
    }
    split();
  }

  @Override
  public int age() {
    return age;
  }

  private void split() {
    if (!hasCases()) {
      lemmas.addDigits(multiplications, low, high);
      return;
    }
    for (Rational value = low; value.compareTo(high) <= 0; value = value.plus(ONE)) {
      for (Multiplication multiplication : multiplications) {
        lemmas.addCase(multiplication, value);
      }
    }
  }

  private boolean hasCases() {
    return high.minus(low).compareTo(WIDEST_FOR_CASES) <= 0;
  }

  private int guard(Op op, Rational end, @Nullable Rational bound) {
    return end.equals(bound) ? NO_GUARD : lemmas.guard(write.compare(pivot, op, end));
  }

  private Rational clamp(Rational value) {
    Rational raised = least == null ? value : value.max(least);
    return greatest == null ? raised : raised.min(greatest);
  }
}
