package symbreak.normal.unfolding;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import symbreak.logic.term.Op;
import symbreak.logic.term.Query;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;
import symbreak.proof.Steps;

/**
 * Writes the value of each helper variable in its place. A helper stands alone on one side of an
 * asserted equality, and no helper depends on itself. Every model of the result then extends in
 * exactly one way to a model of the query, so predicates for the one hold for the other.
 */
final class Definitions {
  private static final Set<Op> CHAINED =
      EnumSet.of(
          Op.AND, Op.OR, Op.XOR, Op.MULTIPLY, Op.BV_ADD, Op.BV_MUL, Op.BV_AND, Op.BV_OR, Op.BV_XOR);

  private static final byte OPEN = 1;
  private static final byte DONE = 2;

  /** The equality {@code variable = value}, which is the conjunct at this position. */
  private record Definition(int value, int position) {}

  private final Query query;
  private final Terms terms;
  private final Int2ObjectMap<Definition> definitions = new Int2ObjectLinkedOpenHashMap<>();

  /** The assertions of the query are conjuncts. */
  Definitions(Query query) {
    this.query = query;
    terms = query.terms();
    IntList conjuncts = query.assertions();
    if (conjuncts.intStream().anyMatch(conjunct -> terms.op(conjunct) == Op.EQUAL)) {
      BitSet variables = Tables.variables(query);
      BitSet open = terms.withVariables(terms.subterms(conjuncts));
      // A running total may also be given its final value, or be named twice.
      choose(
          variables, value -> !variables.get(value) && !terms.isLiteral(value) && !open.get(value));
      choose(variables, terms::isLiteral);
      choose(variables, variables::get);
    }
  }

  boolean isEmpty() {
    return definitions.isEmpty();
  }

  /**
   * Whether a helper is likely to hide structure: it is a weighted sum, a part of a longer sum or
   * connective, or a name for a number.
   */
  boolean hideStructure() {

    for (int term : terms.subterms(query.assertions()).stream().toArray()) {
      for (int i = 0; i < terms.arity(term); i++) {
        Definition definition = definitions.get(terms.argument(term, i));
        if (definition != null
            && (terms.isLiteral(definition.value)
                ? terms.sort(definition.value).isNumeric()
                    && term != query.assertions().getInt(definition.position)
                : isWeightedSum(definition.value) || continues(term, definition.value))) {
          return true;
        }
      }
    }
    return false;
  }

  /** The conjuncts without the helpers; unchanged if they are defined in a circle. */
  IntList substituted() {
    IntList order = dependenciesFirst();
    if (order.isEmpty()) {
      return query.assertions();
    }
    TermMapping mapping = new TermMapping(terms);
    BitSet spent = new BitSet();
    for (int variable : order) {
      Definition definition = definitions.get(variable);
      mapping.put(variable, mapping.apply(definition.value));
      spent.set(definition.position);
    }
    IntList conjuncts = query.assertions();
    return IntArrayList.toList(
        IntStream.range(0, conjuncts.size())
            .filter(i -> !spent.get(i))
            .map(i -> mapping.apply(conjuncts.getInt(i))));
  }

  /** Writes how {@link #substituted} follows. */
  void justify(Steps out) {
    IntList order = dependenciesFirst();
    out.addIfAny(
        "substitute",
        order
            .intStream()
            .mapToObj(
                helper -> Steps.list(out.term(helper), out.term(definitions.get(helper).value)))
            .toList());
    // Only in an index does it matter that numbers are worked out, as the checker's are not.
    BitSet reached = terms.subterms(query.assertions());
    if (!order.isEmpty()
        && reached.stream()
            .anyMatch(
                term ->
                    Tables.isRead(terms, term)
                        || (terms.op(term) == Op.APPLY && terms.arity(term) > 0)
                        || terms.op(term).binds())) {
      IntSet spent =
          IntOpenHashSet.toSet(order.intStream().map(helper -> definitions.get(helper).position));
      IntList kept =
          IntArrayList.toList(
              IntStream.range(0, query.assertions().size())
                  .filter(i -> !spent.contains(i))
                  .map(query.assertions()::getInt));
      out.replace(kept, substituted(), IntList.of());
    }
  }

  /**
   * Defines each variable that has exactly one such value; to pick among two would be one-sided.
   */
  private void choose(BitSet variables, IntPredicate isValue) {
    Int2ObjectMap<List<Definition>> candidates = new Int2ObjectLinkedOpenHashMap<>();
    for (int position = 0; position < query.assertions().size(); position++) {
      int conjunct = query.assertions().getInt(position);
      for (int side = 0;
          side < 2 && terms.op(conjunct) == Op.EQUAL && terms.arity(conjunct) == 2;
          side++) {
        int variable = terms.argument(conjunct, side);
        int value = terms.argument(conjunct, 1 - side);
        Sort sort = terms.sort(variable);
        if (variables.get(variable)
            && (sort.isOrdered() || terms.op(value) == Op.STORE)
            && terms.sort(value).equals(sort)
            && isValue.test(value)) {
          candidates
              .computeIfAbsent(variable, unused -> new ArrayList<>())
              .add(new Definition(value, position));
        }
      }
    }
    BitSet spent = new BitSet();
    candidates.forEach(
        (variable, found) -> {
          Definition only = found.get(0);
          if (found.size() == 1
              && !definitions.containsKey(variable)
              && !spent.get(only.position)) {
            spent.set(only.position);
            definitions.put(variable, only);
          }
        });
  }

  private boolean isScaled(int term) {
    return terms.op(term) == Op.MULTIPLY || terms.op(term) == Op.ITE;
  }

  private boolean isWeightedSum(int value) {
    return terms.op(value) == Op.ADD
        && terms.arity(value) > 2
        && isScaled(terms.argument(value, 1));
  }

  private boolean continues(int outer, int value) {
    Op op = terms.op(value);
    if (terms.op(outer) == Op.ADD || terms.op(outer) == Op.SUBTRACT) {
      return op == Op.ADD || op == Op.SUBTRACT || op == Op.ITE;
    }
    return op == terms.op(outer) && CHAINED.contains(op);
  }

  /** The helpers, each after those in its value; none if there is no such order. */
  private IntList dependenciesFirst() {
    byte[] states = new byte[terms.size()];
    IntList order = new IntArrayList();
    IntArrayList pending = new IntArrayList(definitions.keySet());
    while (!pending.isEmpty()) {
      int term = pending.popInt();
      if (term < 0) {
        states[~term] = DONE;
        if (definitions.containsKey(~term)) {
          order.add(~term);
        }
      } else if (states[term] == OPEN) {
        return IntList.of();
      } else if (states[term] != DONE) {
        states[term] = OPEN;
        pending.push(~term);
        Definition definition = definitions.get(term);
        pending.addElements(
            pending.size(),
            definition == null ? terms.arguments(term) : new int[] {definition.value});
      }
    }
    return order;
  }
}
