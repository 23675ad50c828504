package symbreak.normal.unfolding;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import symbreak.logic.term.Op;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;

/**
 * Replaces a quantifier over few values by its instances: over a {@link Guard guarded} range, an
 * enumeration, Bool, short bit-vectors, or a <em>closed</em> sort. A sort is closed by an assertion
 * {@code forall x: x = c1 or ... or x = cn}. That assertion stays, and is also stated for each
 * ground term of the sort. The result is equivalent.
 */
final class Quantifiers {
  /**
   * Subterms visited in all instances. Past it nothing is expanded, since a part has less symmetry.
   */
  private static final int BUDGET = 3_000_000;

  private static final int MAX_INSTANCES = 1 << 16;
  private static final int MAX_WIDTH = 8;
  private static final int MAX_NESTING = 16;

  private final Terms terms;
  private final TermMapping mapping;
  private final Map<Sort, IntList> closedSorts = new HashMap<>();
  private long work;
  private int nesting;

  private Quantifiers(Terms terms) {
    this.terms = terms;
    mapping = new TermMapping(terms, this::expanded);
  }

  /** Also folds every index. */
  static IntList expand(Terms terms, IntList conjuncts) {
    return new Quantifiers(terms).expand(conjuncts);
  }

  private IntList expand(IntList conjuncts) {
    IntSet closures = IntOpenHashSet.toSet(conjuncts.intStream().filter(this::closesSort));
    IntList result = new IntArrayList();
    conjuncts.forEach(
        conjunct -> result.add(closures.contains(conjunct) ? conjunct : mapping.apply(conjunct)));
    if (!closures.isEmpty()) {
      instantiateAtConstants(result);
      listGroundTerms(result);
    }
    return work > BUDGET ? conjuncts : result;
  }

  /** Notes the constants of the sort, if the assertion closes one. */
  private boolean closesSort(int assertion) {
    if (terms.op(assertion) != Op.FORALL || terms.arity(assertion) != 2) {
      return false;
    }
    int variable = terms.argument(assertion, 0);
    IntList constants = new IntArrayList();
    for (int atom : Unfolding.operands(terms, Op.OR, IntList.of(terms.argument(assertion, 1)))) {
      if (terms.op(atom) != Op.EQUAL || terms.arity(atom) != 2) {
        return false;
      }
      int side = terms.argument(atom, 0) == variable ? 1 : 0;
      int constant = terms.argument(atom, side);
      if (terms.argument(atom, 1 - side) != variable
          || terms.op(constant) != Op.APPLY
          || terms.arity(constant) > 0) {
        return false;
      }
      constants.add(constant);
    }
    if (terms.sort(variable).isOrdered()) {
      return false;
    }
    closedSorts.putIfAbsent(terms.sort(variable), constants);
    return true;
  }

  /** A rule about a sort that is not closed stays, and is also stated for the sort's constants. */
  private void instantiateAtConstants(IntList conjuncts) {
    Map<Sort, IntList> constants = new HashMap<>();
    for (int term : terms.subterms(conjuncts).stream().toArray()) {
      Sort sort = terms.sort(term);
      if (terms.op(term) == Op.APPLY && terms.arity(term) == 0 && !sort.isOrdered()) {
        constants.computeIfAbsent(sort, unused -> new IntArrayList()).add(term);
      }
    }
    constants.putAll(closedSorts);
    for (int rule : conjuncts.intStream().filter(c -> terms.op(c) == Op.FORALL).toArray()) {
      List<IntList> ranges = new ArrayList<>();
      double count = 1;
      for (int i = 0; i < terms.arity(rule) - 1; i++) {
        ranges.add(constants.getOrDefault(terms.sort(terms.argument(rule, i)), IntList.of()));
        count *= ranges.get(i).size();
      }
      for (int number = 0; number < count && count <= MAX_INSTANCES && work <= BUDGET; number++) {
        conjuncts.add(mapping.apply(instance(rule, ranges, number)));
      }
    }
  }

  private void listGroundTerms(IntList conjuncts) {
    BitSet open = Unfolding.withVariables(terms, conjuncts);
    for (int term : terms.subterms(conjuncts).stream().toArray()) {
      IntList constants = closedSorts.get(terms.sort(term));
      if (constants != null && terms.op(term) == Op.APPLY && !open.get(term) && work <= BUDGET) {
        work += constants.size();
        conjuncts.add(
            terms.bool(
                Op.OR, constants.intStream().map(c -> terms.bool(Op.EQUAL, term, c)).toArray()));
      }
    }
  }

  private int expanded(int term) {
    boolean universal = terms.op(term) == Op.FORALL;
    if (!(universal || terms.op(term) == Op.EXISTS) || nesting == MAX_NESTING || work > BUDGET) {
      return TermMapping.KEEP;
    }
    Guard guard = Guard.of(terms, term);
    List<IntList> ranges = new ArrayList<>();
    long count = 1;
    for (int i = 0; i < terms.arity(term) - 1; i++) {
      int variable = terms.argument(term, i);
      IntList range = range(variable, guard);
      if (range == null && !occurs(variable, term)) {
        range = IntList.of(variable);
      }
      if (range == null || count * range.size() > MAX_INSTANCES) {
        return universal ? distributed(term) : TermMapping.KEEP;
      }
      count *= range.size();
      ranges.add(range);
    }
    IntList instances = IntArrayList.of(terms.bool(universal ? Op.TRUE : Op.FALSE));
    nesting++;
    for (int number = 0; number < count && work <= BUDGET; number++) {
      instances.add(mapping.apply(instance(term, ranges, number)));
    }
    nesting--;
    int[] all = instances.toIntArray();
    return Folding.fold(terms, terms.bool(universal ? Op.AND : Op.OR, all), all);
  }

  private boolean occurs(int variable, int quantifier) {
    IntSet seen = new IntOpenHashSet();
    IntArrayList pending = IntArrayList.of(terms.argument(quantifier, terms.arity(quantifier) - 1));
    while (!pending.isEmpty() && !seen.contains(variable)) {
      int term = pending.popInt();
      if (seen.add(term)) {
        pending.addElements(pending.size(), terms.arguments(term));
      }
    }
    work += seen.size();
    return seen.contains(variable);
  }

  /** Each part of a conjunction may have a guard of its own. */
  private int distributed(int forall) {
    int[] parts = terms.arguments(forall);
    int body = parts[parts.length - 1];
    if (terms.op(body) != Op.AND) {
      return TermMapping.KEEP;
    }
    IntList conjuncts = new IntArrayList();
    for (int conjunct : Unfolding.operands(terms, Op.AND, IntList.of(body))) {
      parts[parts.length - 1] = conjunct;
      conjuncts.add(mapping.apply(terms.withArguments(forall, parts)));
    }
    return terms.bool(Op.AND, conjuncts.toIntArray());
  }

  private @Nullable IntList range(int variable, Guard guard) {
    Sort sort = terms.sort(variable);
    if (sort.isBool()) {
      return IntList.of(terms.bool(Op.FALSE), terms.bool(Op.TRUE));
    }
    if (sort.width() > 0 && sort.width() <= MAX_WIDTH) {
      return IntArrayList.toList(
          IntStream.range(0, 1 << sort.width())
              .map(value -> terms.number(Rational.of(value), sort)));
    }
    if (sort.equals(Sort.INT)) {
      return guard.range(variable, MAX_INSTANCES);
    }
    IntList constructors = terms.namespace().constructors(sort);
    return constructors.isEmpty() ? closedSorts.get(sort) : constructors;
  }

  /** No binder inside the body binds the same variables, and the values are closed terms. */
  private int instance(int quantifier, List<IntList> ranges, int number) {
    TermMapping values = new TermMapping(terms);
    int rest = number;
    for (int i = ranges.size() - 1; i >= 0; i--) {
      values.put(terms.argument(quantifier, i), ranges.get(i).getInt(rest % ranges.get(i).size()));
      rest /= ranges.get(i).size();
    }
    int instance = values.apply(terms.argument(quantifier, ranges.size()));
    work += values.size();
    return instance;
  }
}
