package symbreak.normal.unfolding;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import symbreak.format.smtlib.reading.ScriptError;
import symbreak.logic.bounds.Bounds;
import symbreak.logic.term.Allowance;
import symbreak.logic.term.Op;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;

/**
 * Replaces a quantifier over few values by its instances: over a guarded range, an enumeration,
 * Bool, short bit-vectors, or a <em>closed</em> sort. A sort is closed by an assertion {@code
 * forall x: x = c1 or ... or x = cn}. That assertion stays, and is also stated for each ground term
 * of the sort. The result is equivalent.
 */
final class Quantifiers {
  /**
   * Subterms visited in all instances. Past it nothing is expanded, since a part has less symmetry.
   */
  private static final int BUDGET = 3_000_000;

  private static final int MAX_INSTANCES = 1 << 16;

  /** A table this long in one direction takes seconds to analyse, however short its script. */
  private static final int MAX_RANGE = 1 << 13;

  private static final int MAX_WIDTH = 8;
  private static final int MAX_NESTING = 16;

  private final Terms terms;
  private final TermMapping mapping;
  private final Map<Sort, IntList> closedSorts = new HashMap<>();
  private final Allowance budget = new Allowance(BUDGET);
  private int nesting;

  private Quantifiers(Terms terms) {
    this.terms = terms;
    mapping = new TermMapping(terms, this::expanded);
  }

  /** Also folds every index. */
  static IntList expand(Terms terms, IntList conjuncts) {
    return new Quantifiers(terms).expand(conjuncts);
  }

  /** For formulas that are expanded already. */
  static Optional<String> whyKept(Terms terms, IntList conjuncts) {
    Quantifiers quantifiers = new Quantifiers(terms);
    IntSet closures = IntOpenHashSet.toSet(conjuncts.intStream().filter(quantifiers::closesSort));
    // The last is outermost, so its guards do not depend on other variables.
    return terms.subterms(conjuncts).stream()
        .filter(
            term ->
                (terms.op(term) == Op.FORALL || terms.op(term) == Op.EXISTS)
                    && !closures.contains(term))
        .boxed()
        .reduce((inner, outer) -> outer)
        .map(quantifiers::whyKept);
  }

  private String whyKept(int quantifier) {
    Bounds guard = guard(quantifier);
    for (int i = 0; i < terms.arity(quantifier) - 1; i++) {
      int variable = terms.argument(quantifier, i);
      Sort sort = terms.sort(variable);
      if (sort.equals(Sort.INT)
          ? guard.of(variable).width() == null
          : sort.width() == 0 && mostValues(variable, guard) == Integer.MAX_VALUE) {
        return sort.equals(Sort.INT)
            ? "a quantifier has an integer variable that no two numerals bound; if it has a small range, guard it as in (<= 0 i 9)"
            : "a quantifier is over "
                + ScriptError.shown(sort.text())
                + ", whose values cannot be listed";
      }
    }
    return "a quantifier has too many instances to write out";
  }

  private IntList expand(IntList conjuncts) {
    int known = terms.size();
    IntSet closures = IntOpenHashSet.toSet(conjuncts.intStream().filter(this::closesSort));
    IntList result = new IntArrayList();
    conjuncts.forEach(
        conjunct -> result.add(closures.contains(conjunct) ? conjunct : mapping.apply(conjunct)));
    if (!closures.isEmpty()) {
      instantiateAtConstants(result);
      listGroundTerms(result);
    }
    return budget.remains() && newEntries(result, known) <= MAX_INSTANCES ? result : conjuncts;
  }

  /** Each becomes a variable, which costs the later steps far more than it did to write. */
  private long newEntries(IntList conjuncts, int known) {
    return terms.subterms(conjuncts).stream()
        .filter(term -> term >= known && (terms.op(term) == Op.APPLY || Tables.isRead(terms, term)))
        .count();
  }

  /** Notes the constants of the sort, if the assertion closes one. */
  private boolean closesSort(int assertion) {
    if (terms.op(assertion) != Op.FORALL || terms.arity(assertion) != 2) {
      return false;
    }
    int variable = terms.argument(assertion, 0);
    IntList constants = new IntArrayList();
    for (int atom : terms.operands(Op.OR, IntList.of(terms.argument(assertion, 1)))) {
      if (terms.op(atom) != Op.EQUAL || terms.arity(atom) != 2) {
        return false;
      }
      int side = terms.argument(atom, 0) == variable ? 1 : 0;
      int constant = terms.argument(atom, side);
      if (terms.argument(atom, 1 - side) != variable || !terms.isConstant(constant)) {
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
      if (terms.isConstant(term) && !sort.isOrdered()) {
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
      if (count <= MAX_INSTANCES) {
        addInstances(rule, ranges, conjuncts);
      }
    }
  }

  private void listGroundTerms(IntList conjuncts) {
    BitSet open = terms.withVariables(terms.subterms(conjuncts));
    for (int term : terms.subterms(conjuncts).stream().toArray()) {
      IntList constants = closedSorts.get(terms.sort(term));
      if (constants != null
          && terms.op(term) == Op.APPLY
          && !open.get(term)
          && budget.affords(constants.size())) {
        conjuncts.add(
            terms.bool(
                Op.OR, constants.intStream().map(c -> terms.bool(Op.EQUAL, term, c)).toArray()));
      }
    }
  }

  private int expanded(int term) {
    boolean universal = terms.op(term) == Op.FORALL;
    if (!(universal || terms.op(term) == Op.EXISTS)
        || nesting == MAX_NESTING
        || !budget.remains()) {
      return TermMapping.KEEP;
    }
    Bounds guard = guard(term);
    int[] variables = Arrays.copyOf(terms.arguments(term), terms.arity(term) - 1);
    IntSet unused = new IntOpenHashSet(0);
    long count = 1;
    for (int variable : variables) {
      long size = mostValues(variable, guard);
      if (size > MAX_RANGE && budget.remains() && !occurs(variable, term)) {
        unused.add(variable);
      } else if (size > MAX_RANGE || count * size > MAX_INSTANCES) {
        return universal ? distributed(term) : TermMapping.KEEP;
      } else {
        count *= size;
      }
    }
    List<IntList> ranges = new ArrayList<>();
    for (int variable : variables) {
      ranges.add(
          unused.contains(variable) || count == 0 ? IntList.of(variable) : range(variable, guard));
    }
    IntList instances = IntArrayList.of(terms.bool(universal ? Op.TRUE : Op.FALSE));
    nesting++;
    if (count > 0) {
      addInstances(term, ranges, instances);
    }
    nesting--;
    int[] all = instances.toIntArray();
    return Folding.fold(terms, terms.bool(universal ? Op.AND : Op.OR, all), all);
  }

  /**
   * Outside these bounds the body of a {@code forall} is true, and that of an {@code exists} false.
   */
  private Bounds guard(int quantifier) {
    Op op = terms.op(quantifier);
    int body = quantifier;
    while (terms.op(body) == op && budget.affords(1)) {
      body = terms.argument(body, terms.arity(body) - 1);
    }
    return Bounds.from(
        terms, IntList.of(op == Op.EXISTS ? body : terms.bool(Op.NOT, body)), budget);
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
    budget.spend(seen.size());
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
    for (int conjunct : terms.operands(Op.AND, IntList.of(body))) {
      budget.spend(parts.length);
      parts[parts.length - 1] = conjunct;
      conjuncts.add(mapping.apply(terms.withArguments(forall, parts)));
    }
    return terms.bool(Op.AND, conjuncts.toIntArray());
  }

  /** No fewer than the {@link #range}, without building that; the largest int if there is none. */
  private int mostValues(int variable, Bounds guard) {
    Sort sort = terms.sort(variable);
    if (sort.isBool() || (sort.width() > 0 && sort.width() <= MAX_WIDTH)) {
      return sort.isBool() ? 2 : 1 << sort.width();
    }
    if (sort.equals(Sort.INT)) {
      return guard.mostValues(variable);
    }
    return elements(sort).isEmpty() ? Integer.MAX_VALUE : elements(sort).size();
  }

  private IntList range(int variable, Bounds guard) {
    Sort sort = terms.sort(variable);
    if (sort.isBool()) {
      return IntList.of(terms.bool(Op.FALSE), terms.bool(Op.TRUE));
    }
    if (!sort.isOrdered()) {
      return elements(sort);
    }
    Stream<Rational> values =
        sort.equals(Sort.INT)
            ? guard.values(variable).stream()
            : IntStream.range(0, 1 << sort.width()).mapToObj(Rational::of);
    return IntArrayList.toList(values.mapToInt(value -> terms.number(value, sort)));
  }

  private IntList elements(Sort sort) {
    IntList constructors = terms.namespace().constructors(sort);
    return constructors.isEmpty() ? closedSorts.getOrDefault(sort, constructors) : constructors;
  }

  /** No binder inside the body binds the same variables, and the values are closed terms. */
  private void addInstances(int quantifier, List<IntList> ranges, IntList instances) {
    long count = ranges.stream().mapToLong(IntList::size).reduce(1, (a, b) -> a * b);
    assert count <= MAX_INSTANCES;
    for (int number = 0; number < count && budget.remains(); number++) {
      TermMapping values = new TermMapping(terms);
      int rest = number;
      for (int i = ranges.size() - 1; i >= 0; i--) {
        values.put(
            terms.argument(quantifier, i), ranges.get(i).getInt(rest % ranges.get(i).size()));
        rest /= ranges.get(i).size();
      }
      int instance = values.apply(terms.argument(quantifier, ranges.size()));
      // Every instance visits the same terms, so the first is charged for all.
      if (number > 0 || budget.affords(count * values.work())) {
        instances.add(mapping.apply(instance));
      }
    }
  }
}
