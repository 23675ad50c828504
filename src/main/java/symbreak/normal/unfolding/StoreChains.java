package symbreak.normal.unfolding;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import symbreak.logic.bounds.Bounds;
import symbreak.logic.term.Allowance;
import symbreak.logic.term.Op;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;

/**
 * Reads the tables that chains of {@code store} at literals build. A read at a literal becomes what
 * was last stored there. A read at a term with few values becomes a sum or a disjunction over those
 * values, in which none comes first. The formulas still imply those values, so they stay
 * equivalent.
 */
final class StoreChains {
  private static final int MOST_VALUES = 256;

  /** Stores passed in all reads. Past it nothing changes, since a part has less symmetry. */
  private static final long BUDGET = 3_000_000;

  private final Terms terms;
  private final Bounds bounds;
  private final Allowance budget = new Allowance(BUDGET);

  private StoreChains(Terms terms, IntList formulas) {
    this.terms = terms;
    bounds = Bounds.from(terms, formulas);
  }

  static boolean occurIn(Terms terms, IntList formulas) {
    return terms.subterms(formulas).stream().anyMatch(term -> isStoreAtLiteral(terms, term));
  }

  /** One formula for each. */
  static IntList read(Terms terms, IntList formulas) {
    if (!occurIn(terms, formulas)) {
      return formulas;
    }
    StoreChains chains = new StoreChains(terms, formulas);
    Int2IntMap images = new Int2IntOpenHashMap();
    for (int term : terms.subterms(formulas).stream().toArray()) {
      int image =
          terms.withArguments(
              term, Arrays.stream(terms.arguments(term)).map(images::get).toArray());
      boolean reads =
          terms.op(term) == Op.SELECT
              && terms.arity(term) == 2
              && Tables.hasExactIndices(terms, image)
              && isStoreAtLiteral(terms, terms.argument(image, 0));
      images.put(
          term,
          reads && chains.budget.remains() ? chains.read(image, terms.argument(term, 1)) : image);
    }
    return chains.budget.remains()
        ? IntArrayList.toList(formulas.intStream().map(images::get))
        : formulas;
  }

  private static boolean isStoreAtLiteral(Terms terms, int term) {
    return terms.op(term) == Op.STORE
        && terms.arity(term) == 3
        && terms.isLiteral(terms.argument(term, 1));
  }

  /** The bounds know the index as the formulas wrote it. */
  private int read(int select, int writtenIndex) {
    int index = terms.argument(select, 1);
    Sort sort = terms.sort(select);
    if (terms.isLiteral(index)) {
      return entry(select, index);
    }
    IntList places = valuesOf(writtenIndex);
    if (places.size() < 2 || !(sort.isBool() || sort.isNumeric())) {
      return select;
    }
    int[] cases =
        places
            .intStream()
            .map(
                place -> {
                  int here = terms.bool(Op.EQUAL, index, place);
                  return sort.isBool()
                      ? terms.bool(Op.AND, here, entry(select, place))
                      : terms.make(
                          Op.ITE,
                          sort,
                          here,
                          entry(select, place),
                          terms.number(Rational.ZERO, sort));
                })
            .toArray();
    return terms.make(sort.isBool() ? Op.OR : Op.ADD, sort, cases);
  }

  /** None if they are many. */
  private IntList valuesOf(int index) {
    if (!terms.sort(index).equals(Sort.INT)) {
      IntList constructors = terms.namespace().constructors(terms.sort(index));
      return constructors.size() > MOST_VALUES ? IntList.of() : constructors;
    }
    return bounds.mostValues(index) > MOST_VALUES
        ? IntList.of()
        : IntArrayList.toList(
            bounds.values(index).stream().mapToInt(value -> terms.number(value, Sort.INT)));
  }

  /** Different literals of one sort have different values. */
  private int entry(int select, int place) {
    int array = terms.argument(select, 0);
    while (isStoreAtLiteral(terms, array)
        && terms.argument(array, 1) != place
        && terms.sort(terms.argument(array, 1)).equals(terms.sort(place))) {
      budget.spend(1);
      array = terms.argument(array, 0);
    }
    boolean isStored = isStoreAtLiteral(terms, array) && terms.argument(array, 1) == place;
    boolean isConstant =
        terms.op(array) == Op.STANDARD
            && terms.label(array).startsWith("(as const ")
            && terms.arity(array) == 1;
    int value = isStored || isConstant ? terms.argument(array, terms.arity(array) - 1) : -1;
    return value >= 0 && terms.sort(value).equals(terms.sort(select))
        ? value
        : terms.withArguments(select, array, place);
  }
}
