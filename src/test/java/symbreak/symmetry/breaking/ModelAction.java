package symbreak.symmetry.breaking;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongUnaryOperator;
import java.util.function.ToLongFunction;
import symbreak.algebra.group.Permutation;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Symbol;
import symbreak.normal.Formula;
import symbreak.normal.Kind;
import symbreak.normal.Nodes;

/** What a symmetry does to {@link Models}: each symbol takes the value that its image had. */
final class ModelAction {
  /** A slot, and what it is filled with. */
  private record Move(int to, ToLongFunction<long[]> from, LongUnaryOperator change) {}

  private final Formula formula;
  private final Nodes nodes;
  private final Permutation symmetry;
  private final List<Move> moves = new ArrayList<>();

  ModelAction(Models models, Formula formula, Permutation symmetry) {
    this.formula = formula;
    this.symmetry = symmetry;
    nodes = formula.nodes();
    for (int ref : formula.used()) {
      if (nodes.kind(ref) != Kind.SYMBOL) {
        continue;
      }
      int image = symmetry.apply(ref);
      Symbol symbol = nodes.symbol(ref);
      Sort sort = nodes.sort(ref).isBool() ? Sort.BOOL : Models.entrySort(symbol);
      Map<Long, Long> back = new HashMap<>();
      renaming(owner(ref), sort).forEach((value, renamed) -> back.put(renamed, value));
      LongUnaryOperator change =
          Nodes.isNegative(image)
              ? value -> sort.isBool() ? 1 - value : -value
              : value -> back.getOrDefault(value, value);
      if (Models.slots(symbol) > 1) {
        Sort index = symbol.parameters().isEmpty() ? Sort.INT : symbol.parameters().get(0);
        Map<Long, Long> indices = renaming(Nodes.WHOLE_SORT, index);
        for (long at : models.range(index)) {
          int from = models.slot(nodes.symbol(image), indices.getOrDefault(at, at));
          moves.add(new Move(models.slot(symbol, at), model -> model[from], change));
        }
      } else if (Models.slots(symbol) == 1) {
        int from = formula.sources().unknown(Nodes.positive(image));
        moves.add(
            new Move(
                models.slot(formula.sources().unknown(ref)),
                model -> models.value(from, model),
                change));
      }
    }
  }

  long[] apply(long[] model) {
    long[] result = model.clone();
    for (Move move : moves) {
      result[move.to] = move.change.applyAsLong(move.from.applyAsLong(model));
    }
    return result;
  }

  private int owner(int symbol) {
    for (int fact : formula.facts()) {
      if (nodes.kind(fact) == Kind.MEMBER) {
        int cell = nodes.child(fact, 0);
        if ((nodes.kind(cell) == Kind.APPLY ? nodes.child(cell, 0) : cell) == symbol) {
          return nodes.owner(nodes.child(nodes.child(fact, 1), 0));
        }
      }
    }
    return Nodes.WHOLE_SORT;
  }

  private Map<Long, Long> renaming(int owner, Sort sort) {
    Map<Long, Long> renaming = new HashMap<>();
    for (int ref : formula.used()) {
      if (nodes.kind(ref) == Kind.VALUE
          && nodes.owner(ref) == owner
          && nodes.sort(ref).equals(sort)) {
        renaming.put(numeral(ref), numeral(symmetry.apply(ref)));
      }
    }
    return renaming;
  }

  private long numeral(int value) {
    return nodes.number(value).numerator().longValueExact();
  }
}
