package symbreak.normal.unfolding;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import symbreak.logic.term.Op;
import symbreak.logic.term.Query;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;
import symbreak.proof.Steps;

/** A query with its small quantifiers expanded, and on request without its helper variables. */
public final class Unfolding {
  private final Query query;
  private final Query original;
  private @Nullable Definitions definitions;

  public Unfolding(Query original) {
    this.original = original;
    query = expanded(original, original.assertions());
  }

  /** A query over the same terms that allows the same values for all that it mentions. */
  public Query query() {
    return query;
  }

  /**
   * Whether the query defines helper variables or tables. Difference logic cannot write their
   * values.
   */
  public boolean hasHelpers() {
    return !query.logic().contains("DL") && (!definitions().isEmpty() || hasStoreChains());
  }

  /** Whether they are of a kind that is known to hide symmetry, such as running totals. */
  public boolean helpersHideStructure() {
    return hasStoreChains() || definitions().hideStructure();
  }

  /**
   * The query without its {@linkplain Definitions helpers}, and with its {@link StoreChains} read.
   */
  public Query withoutHelpers() {
    // A helper may bound a quantifier, whose instances define further helpers.
    Query once = expanded(query, definitions().substituted());
    Query twice = expanded(query, new Definitions(inConjuncts(once)).substituted());
    return hasStoreChains()
        ? with(
            query,
            StoreChains.read(query.terms(), query.terms().operands(Op.AND, twice.assertions())))
        : twice;
  }

  /** Writes how {@link #query}, or else {@link #withoutHelpers}, follows from the original. */
  public void justify(Steps out, boolean withoutHelpers) {
    justifyExpansion(out, original.assertions());
    Query current = query;
    for (int round = 0; withoutHelpers && round < 2; round++) {
      Query conjuncts = inConjuncts(current);
      Definitions helpers = new Definitions(conjuncts);
      out.replace(
          query.terms().operands(Op.AND, current.assertions()),
          conjuncts.assertions(),
          IntList.of());
      helpers.justify(out);
      justifyExpansion(out, helpers.substituted());
      current = expanded(query, helpers.substituted());
    }
    if (withoutHelpers && hasStoreChains()) {
      IntList conjuncts = query.terms().operands(Op.AND, current.assertions());
      out.replace(conjuncts, StoreChains.read(query.terms(), conjuncts), IntList.of());
    }
  }

  /** Why a quantifier is left, and what its author could do; empty if none is. */
  public Optional<String> whyQuantified() {
    return Quantifiers.whyKept(query.terms(), query.assertions());
  }

  private boolean hasStoreChains() {
    return StoreChains.occurIn(query.terms(), query.assertions());
  }

  /** Follows {@link #expanded}. */
  private void justifyExpansion(Steps out, IntList assertions) {
    Terms terms = query.terms();
    if (!needsExpanding(terms, assertions)) {
      return;
    }
    IntList before = terms.operands(Op.AND, assertions);
    IntList after = Quantifiers.expand(terms, before);
    // A quantifier that stays may list the members of a sort.
    BitSet open = terms.withVariables(terms.subterms(before));
    IntStream staying =
        IntStream.range(0, before.size())
            .filter(i -> before.getInt(i) == after.getInt(i))
            .map(before::getInt);
    out.replace(before, after, IntArrayList.toList(staying.filter(open::get)));
    IntList conjuncts = terms.operands(Op.AND, after);
    IntList pairs = inConjuncts(with(query, after)).assertions();
    out.replace(conjuncts, pairs, IntList.of());
    IntSet instances = new IntLinkedOpenHashSet(EntryRules.instantiate(with(query, pairs)));
    IntSet rules = new IntLinkedOpenHashSet(pairs);
    rules.removeAll(instances);
    pairs.forEach(instances::remove);
    out.derive(instances, out.given(rules));
    out.addIfAny("drop", out.terms(rules));
  }

  private Definitions definitions() {
    if (definitions == null) {
      definitions = new Definitions(inConjuncts(query));
    }
    return definitions;
  }

  private static Query expanded(Query query, IntList assertions) {
    Terms terms = query.terms();
    if (!needsExpanding(terms, assertions)) {
      return with(query, assertions);
    }
    Query expanded = with(query, Quantifiers.expand(terms, terms.operands(Op.AND, assertions)));
    return with(query, EntryRules.instantiate(inConjuncts(expanded)));
  }

  private static boolean needsExpanding(Terms terms, IntList assertions) {
    return terms.subterms(assertions).stream()
        .anyMatch(term -> terms.op(term).binds() || hasSumAsIndex(terms, term));
  }

  private static boolean hasSumAsIndex(Terms terms, int term) {
    boolean indexed = terms.op(term) == Op.APPLY || Tables.isRead(terms, term);
    for (int i = 0; indexed && i < terms.arity(term); i++) {
      int index = terms.argument(term, i);
      if (terms.sort(index).equals(Sort.INT) && terms.arity(index) > 0) {
        return true;
      }
    }
    return false;
  }

  private static Query inConjuncts(Query query) {
    IntList conjuncts = query.terms().operands(Op.AND, query.assertions());
    return with(
        query, IntArrayList.toList(conjuncts.intStream().map(c -> asEquality(query.terms(), c))));
  }

  /** Writes {@code (ite c (= x a) (= x b))} as {@code (= x (ite c a b))}, which defines x. */
  private static int asEquality(Terms terms, int conjunct) {
    if (terms.op(conjunct) != Op.ITE) {
      return conjunct;
    }
    int[] parts = terms.arguments(conjunct);
    int subject = terms.arity(parts[1]) == 2 ? terms.argument(parts[1], 0) : -1;
    for (int i = 1; i < parts.length; i++) {
      int branch = parts[i];
      if (terms.op(branch) != Op.EQUAL
          || terms.arity(branch) != 2
          || terms.argument(branch, 0) != subject
          || !terms.sort(terms.argument(branch, 1)).equals(terms.sort(subject))) {
        return conjunct;
      }
      parts[i] = terms.argument(branch, 1);
    }
    return terms.bool(Op.EQUAL, subject, terms.make(Op.ITE, terms.sort(subject), parts));
  }

  private static Query with(Query query, IntList assertions) {
    return new Query(query.terms(), assertions, query.pinned(), query.logic());
  }
}
