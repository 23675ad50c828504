package symbreak.normal.unfolding;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.Set;
import symbreak.logic.term.Allowance;
import symbreak.logic.term.Op;
import symbreak.logic.term.Query;
import symbreak.logic.term.Terms;

/**
 * A <em>rule</em> is an assertion about each entry of some tables on its own, such as {@code forall
 * i: 1 <= f(i) <= 4}. It is replaced by its instances at the indices that the query reads. What it
 * says of other indices concerns nothing else, so no symmetry of the result can disturb it.
 */
final class EntryRules {
  private static final int MAX_SUBTERMS = 1_000_000;

  /** Heads with one meaning in all models, which division by zero has not. */
  private static final Set<Op> DETERMINED =
      EnumSet.of(
          Op.TRUE,
          Op.FALSE,
          Op.NOT,
          Op.AND,
          Op.OR,
          Op.IMPLIES,
          Op.XOR,
          Op.EQUAL,
          Op.DISTINCT,
          Op.ITE,
          Op.ADD,
          Op.SUBTRACT,
          Op.MULTIPLY,
          Op.ABS,
          Op.TO_REAL,
          Op.AT_MOST,
          Op.LESS,
          Op.AT_LEAST,
          Op.GREATER,
          Op.NUMBER,
          Op.STRING,
          Op.CONSTRUCTOR,
          Op.BV_ULT,
          Op.BV_ULE,
          Op.BV_UGT,
          Op.BV_UGE,
          Op.BV_SLT,
          Op.BV_SLE,
          Op.BV_SGT,
          Op.BV_SGE);

  private final Query query;
  private final Terms terms;

  /** The ids of the symbols that the rules speak of. */
  private final IntSet tables = new IntOpenHashSet();

  private final Allowance reading = new Allowance(MAX_SUBTERMS);
  private long size;

  private EntryRules(Query query) {
    this.query = query;
    terms = query.terms();
  }

  /**
   * The assertions are conjuncts. They stay as they are if a rule's symbol is no table without it.
   */
  static IntList instantiate(Query query) {
    return new EntryRules(query).instantiated();
  }

  private IntList instantiated() {
    IntList rules = new IntArrayList();
    IntList others = new IntArrayList();
    query.assertions().forEach(conjunct -> (isRule(conjunct) ? rules : others).add(conjunct));
    if (rules.isEmpty()) {
      return query.assertions();
    }
    Set<IntList> indices = new LinkedHashSet<>();
    for (int term : terms.subterms(others).stream().toArray()) {
      if (tables.contains(tableOf(term))) {
        indices.add(indicesOf(term));
      }
    }
    if (indices.isEmpty() || size * indices.size() > MAX_SUBTERMS) {
      return query.assertions();
    }
    for (int rule : rules) {
      indices.forEach(values -> addInstance(rule, values, others));
    }
    return areTablesIn(others) ? others : query.assertions();
  }

  /** Whether its only unknowns are reads at exactly its variables, which occur nowhere else. */
  private boolean isRule(int assertion) {
    if (terms.op(assertion) != Op.FORALL) {
      return false;
    }
    IntList variables =
        IntList.of(Arrays.copyOf(terms.arguments(assertion), terms.arity(assertion) - 1));
    IntSet own = new IntOpenHashSet();
    IntSet seen = new IntOpenHashSet();
    IntArrayList pending = IntArrayList.of(terms.argument(assertion, variables.size()));
    while (!pending.isEmpty()) {
      int term = pending.popInt();
      if (tableOf(term) >= 0
          && indicesOf(term).equals(variables)
          && Tables.hasExactIndices(terms, term)) {
        own.add(tableOf(term));
      } else if (!DETERMINED.contains(terms.op(term)) || !reading.affords(1)) {
        return false;
      } else if (seen.add(term)) {
        pending.addElements(pending.size(), terms.arguments(term));
      }
    }
    tables.addAll(own);
    size += seen.size();
    return !own.isEmpty();
  }

  private void addInstance(int rule, IntList values, IntList conjuncts) {
    TermMapping mapping = new TermMapping(terms);
    boolean fits = values.size() == terms.arity(rule) - 1;
    for (int i = 0; fits && i < values.size(); i++) {
      fits = terms.sort(values.getInt(i)).equals(terms.sort(terms.argument(rule, i)));
      mapping.put(terms.argument(rule, i), values.getInt(i));
    }
    if (fits) {
      conjuncts.add(mapping.apply(terms.argument(rule, values.size())));
    }
  }

  private boolean areTablesIn(IntList conjuncts) {
    BitSet variables = Tables.variables(new Query(terms, conjuncts, query.pinned(), query.logic()));
    for (int term : terms.subterms(conjuncts).stream().toArray()) {
      boolean lost = tables.contains(tableOf(term)) && !variables.get(term);
      for (int i = Tables.isRead(terms, term) ? 1 : 0; i < terms.arity(term); i++) {
        int argument = terms.argument(term, i);
        lost |= terms.isConstant(argument) && tables.contains(terms.symbol(argument).id());
      }
      if (lost) {
        return false;
      }
    }
    return tables.intStream().noneMatch(query.pinned()::contains);
  }

  /** The id of the function or constant array that the term reads; negative if it reads none. */
  private int tableOf(int term) {
    if (terms.op(term) == Op.APPLY && terms.arity(term) > 0) {
      return terms.symbol(term).id();
    }
    return Tables.isRead(terms, term) && terms.isConstant(terms.argument(term, 0))
        ? terms.symbol(terms.argument(term, 0)).id()
        : -1;
  }

  private IntList indicesOf(int read) {
    return IntList.of(Tables.indices(terms, read));
  }
}
