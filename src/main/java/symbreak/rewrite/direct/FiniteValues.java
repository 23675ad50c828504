package symbreak.rewrite.direct;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntAVLTreeSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import symbreak.logic.bounds.Bounds;
import symbreak.logic.model.Value;
import symbreak.logic.term.Op;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;

/** The few values that a query leaves to its constants and to the entries of its tables. */
public final class FiniteValues {
  public static final int MOST = 4096;

  private final Terms terms;
  private final Bounds bounds;

  /**
   * For each declared sort, constants that one assertion says to differ. They serve as its values.
   */
  private final Map<Sort, IntList> namesBySort = new HashMap<>();

  private final IntSet names = new IntOpenHashSet();
  private final Int2ObjectMap<IntList> listed = new Int2ObjectOpenHashMap<>();

  public FiniteValues(Terms terms, IntList conjuncts) {
    this.terms = terms;
    bounds = Bounds.from(terms, conjuncts);
    conjuncts.forEach(this::noteNames);
    namesBySort.values().forEach(names::addAll);
    conjuncts.forEach(this::noteList);
  }

  public IntSet names() {
    return names;
  }

  /** Whether a term differs from every other such term of its sort. */
  public boolean isValue(int term) {
    return terms.isLiteral(term) || names.contains(term);
  }

  /** Every model gives the term one of these; empty if no short list is evident. */
  public Optional<IntList> of(int term) {
    Sort sort = terms.sort(term);
    if (listed.containsKey(term)) {
      return Optional.of(listed.get(term));
    }
    return sort.isNumeric() && bounds.mostValues(term) <= MOST
        ? Optional.of(numbers(bounds.values(term).stream(), sort))
        : ofSort(sort);
  }

  public Optional<IntList> ofSort(Sort sort) {
    if (sort.isBool()) {
      return Optional.of(IntList.of(terms.bool(Op.TRUE), terms.bool(Op.FALSE)));
    }
    if (sort.width() > 0 && sort.width() <= Integer.numberOfTrailingZeros(MOST)) {
      return Optional.of(
          numbers(IntStream.range(0, 1 << sort.width()).mapToObj(Rational::of), sort));
    }
    return Optional.of(terms.namespace().constructors(sort)).filter(all -> !all.isEmpty());
  }

  /** For values that a solver has found to be all. */
  public void put(int term, IntList values) {
    listed.put(term, values);
  }

  Value valueOf(int value) {
    Op op = terms.op(value);
    return op == Op.NUMBER
        ? Value.of(terms.value(value))
        : terms.sort(value).isBool()
            ? Value.of(op == Op.TRUE)
            : new Value.Element(Integer.toString(value));
  }

  /** The other way. An element must be one of {@link #valueOf}. */
  int termOf(Value value, Sort sort) {
    return value instanceof Value.Element element
        ? Integer.parseInt(element.text())
        : value.literal(terms, sort);
  }

  private IntList numbers(Stream<Rational> numbers, Sort sort) {
    return IntArrayList.toList(numbers.mapToInt(number -> terms.number(number, sort)));
  }

  private void noteNames(int conjunct) {
    int[] constants = terms.arguments(conjunct);
    if (terms.op(conjunct) == Op.DISTINCT
        && Arrays.stream(constants)
            .allMatch(term -> terms.op(term) == Op.APPLY && terms.arity(term) == 0)) {
      Sort sort = terms.sort(constants[0]);
      if (terms.namespace().isUninterpreted(sort)) {
        namesBySort.putIfAbsent(sort, IntList.of(constants));
      }
    }
  }

  /** A disjunction of equalities between one term and values. The bounds read those of numbers. */
  private void noteList(int conjunct) {
    IntSet subjects = new IntOpenHashSet();
    IntSet values = new IntAVLTreeSet();
    for (int atom : terms.operands(Op.OR, IntList.of(conjunct))) {
      if (terms.op(atom) != Op.EQUAL || terms.arity(atom) != 2) {
        return;
      }
      int side = isValue(terms.argument(atom, 1)) ? 1 : 0;
      values.add(terms.argument(atom, side));
      subjects.add(terms.argument(atom, 1 - side));
    }
    if (subjects.size() == 1
        && values.size() <= MOST
        && values.intStream().allMatch(value -> isValue(value) && !terms.sort(value).isNumeric())) {
      listed.putIfAbsent(subjects.iterator().nextInt(), new IntArrayList(values));
    }
  }
}
