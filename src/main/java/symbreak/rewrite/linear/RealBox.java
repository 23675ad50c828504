package symbreak.rewrite.linear;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import symbreak.logic.term.Op;
import symbreak.logic.term.Rational;

/** A few simple fractions. No finite set is all of a real range, so it stops growing early. */
final class RealBox implements Box {
  /** Sizes to try, in quarters. */
  private static final int[] SIZES = {0, 4, 8, 2, 12, 16, 6, 1, 3, 32, 64, 400};

  private final LinearTerms write;
  private final Lemmas lemmas;
  private final List<Multiplication> multiplications;
  private final List<Rational> values;
  private final boolean listsAll;
  private final IntList equalities = new IntArrayList();
  private IntList guards = IntList.of();
  private int age;

  RealBox(
      LinearTerms write, Lemmas lemmas, Ranges ranges, List<Multiplication> all, boolean sparse) {
    this.write = write;
    this.lemmas = lemmas;
    multiplications = all;
    int pivot = all.get(0).pivot();
    listsAll = !ranges.fewValues(pivot).isEmpty();
    values = listsAll ? ranges.fewValues(pivot) : simpleValues(ranges, pivot);
    int atFirst = sparse ? 1 : ranges.seemsNatural(pivot) ? 2 : 3;
    admit(listsAll ? values.size() : Math.min(atFirst, values.size()));
  }

  @Override
  public IntList guards() {
    return guards;
  }

  @Override
  public boolean canWiden() {
    return equalities.size() < values.size();
  }

  @Override
  public void widen(IntSet core) {
    admit(Math.min(values.size(), equalities.size() + 2 * ++age));
  }

  @Override
  public int age() {
    return age;
  }

  private void admit(int count) {
    for (Rational value : values.subList(equalities.size(), count)) {
      equalities.add(write.compare(multiplications.get(0).pivot(), Op.EQUAL, value));
      multiplications.forEach(multiplication -> lemmas.addCase(multiplication, value));
    }
    guards = listsAll ? IntList.of() : IntList.of(lemmas.guard(write.or(equalities.toIntArray())));
  }

  /** Around zero if that is in range, and else between the ends or beyond the only one. */
  private static List<Rational> simpleValues(Ranges ranges, int pivot) {
    Rational low = ranges.of(pivot).low();
    Rational high = ranges.of(pivot).high();
    Rational centre = low == null ? Rational.ZERO : low.max(Rational.ZERO);
    centre = high == null ? centre : centre.min(high);
    Set<Rational> values = new LinkedHashSet<>(List.of(centre));
    for (int quarters : SIZES) {
      Rational size = Rational.of(quarters).dividedBy(Rational.of(4));
      for (Rational value : List.of(centre.plus(size), centre.minus(size))) {
        if ((low == null || value.compareTo(low) >= 0)
            && (high == null || value.compareTo(high) <= 0)) {
          values.add(value);
        }
      }
    }
    if (low != null && high != null) {
      values.addAll(List.of(low, high, low.plus(high).dividedBy(Rational.of(2))));
    }
    return new ArrayList<>(values);
  }
}
