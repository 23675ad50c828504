package symbreak.proof.check;

import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntCollection;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.stream.IntStream;
import symbreak.logic.term.Op;
import symbreak.logic.term.Terms;

/**
 * Conjuncts that are known to hold, in the spelling of the {@link Laws}, and the way to show that
 * another formula follows from them.
 */
final class Facts {
  /** Counts as a symbol of each formula with a quantifier, so that none is taken for local. */
  static final int BINDER = -1;

  private final Laws laws;
  private final Terms terms;
  private final Oracle oracle;
  private final Int2ObjectMap<IntSet> symbolsByFact = new Int2ObjectLinkedOpenHashMap<>();
  private final Int2ObjectMap<IntList> factsBySymbol = new Int2ObjectOpenHashMap<>();

  Facts(Laws laws, Oracle oracle) {
    this.laws = laws;
    this.oracle = oracle;
    terms = laws.terms;
  }

  void add(int formula) {
    laws.operands(Op.AND, formula)
        .filter(fact -> !has(fact))
        .forEach(
            fact -> {
              symbolsByFact.put(fact, symbols(terms, fact));
              symbolsByFact
                  .get(fact)
                  .forEach(
                      id ->
                          factsBySymbol.computeIfAbsent(id, first -> new IntArrayList()).add(fact));
            });
  }

  boolean has(int conjunct) {
    return terms.op(conjunct) == Op.TRUE || symbolsByFact.containsKey(conjunct);
  }

  IntList all() {
    return new IntArrayList(symbolsByFact.keySet());
  }

  IntStream with(int symbol) {
    return factsBySymbol.getOrDefault(symbol, IntList.of()).intStream();
  }

  /** The ids of the declared symbols in some terms. */
  static IntSet symbols(Terms terms, int... roots) {
    IntSet symbols = new IntOpenHashSet(2);
    IntSet seen = new IntOpenHashSet();
    for (IntArrayList pending = new IntArrayList(roots); !pending.isEmpty(); ) {
      int term = pending.popInt();
      if (seen.add(term)) {
        pending.addElements(pending.size(), terms.arguments(term));
        if (terms.op(term) == Op.APPLY || terms.op(term).binds()) {
          symbols.add(terms.op(term) == Op.APPLY ? terms.symbol(term).id() : BINDER);
        }
      }
    }
    return symbols;
  }

  /**
   * Shows that each claim follows from the facts and these further premises. All facts together are
   * as hard as the query, so the solver gets those near a claim first.
   *
   * @param alone whether the premises are likely to be enough without any fact
   */
  void require(IntList claims, IntList premises, boolean alone, String otherwise) {
    IntSet given =
        IntOpenHashSet.toSet(premises.intStream().flatMap(p -> laws.operands(Op.AND, p)));
    IntList open = new IntArrayList();
    for (int claim : claims) {
      open.add(
          laws.and(
              laws.operands(Op.AND, claim).filter(c -> !has(c) && !given.contains(c)).toArray()));
    }
    open.removeIf(claim -> has(claim) || has(laws.truth(false)));
    if (alone) {
      open = oracle.unproved(open, claim -> premises);
    }
    open = oracle.unproved(open, claim -> near(claim, premises, false));
    open = oracle.unproved(open, claim -> near(claim, premises, true));
    if (!open.isEmpty()) {
      IntList all = all();
      all.addAll(premises);
      oracle.requireImplies(all, laws.and(open.toIntArray()), otherwise);
    }
  }

  /**
   * The premises, and the facts on these symbols alone. If {@code wide}, also those that link two.
   */
  private IntCollection near(int claim, IntList premises, boolean wide) {
    IntSet own =
        symbols(terms, IntStream.concat(IntStream.of(claim), premises.intStream()).toArray());
    own.remove(BINDER);
    Int2IntMap shared = new Int2IntLinkedOpenHashMap();
    own.intStream().flatMap(this::with).forEach(fact -> shared.mergeInt(fact, 1, Integer::sum));
    IntSet near = new IntLinkedOpenHashSet(premises);
    for (int fact : shared.keySet()) {
      IntSet symbols = symbolsByFact.get(fact);
      boolean links = shared.get(fact) >= Math.min(2, own.size()) && !symbols.contains(BINDER);
      if (shared.get(fact) == symbols.size() || (wide && links)) {
        near.add(fact);
      }
    }
    if (wide) {
      // The bounds on the symbols that those bring in.
      symbols(terms, near.toIntArray())
          .intStream()
          .flatMap(this::with)
          .filter(fact -> symbolsByFact.get(fact).size() == 1)
          .forEach(near::add);
    }
    return near;
  }
}
