package symbreak.optimum;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import symbreak.group.Permutation;
import symbreak.model.Model;
import symbreak.model.Value;
import symbreak.normal.Kind;
import symbreak.normal.Nodes;
import symbreak.normal.Sources;
import symbreak.symmetry.Structure;
import symbreak.term.Rational;

/** A symmetry as it acts on models. It needs no terms, so any thread may apply it. */
record Move(List<Transfer> transfers) {
  /** The unknown {@code to} gets the value of {@code from}, negated or renamed. */
  record Transfer(int from, int to, boolean negates, Map<Value, Value> renamed) {}

  /** {@code symmetry} permutes the structure's points. */
  static Move of(Structure structure, Permutation symmetry) {
    Nodes nodes = structure.formula().nodes();
    Sources sources = structure.formula().sources();
    List<Transfer> transfers = new ArrayList<>();
    for (int point : structure.changedPoints(symmetry)) {
      int from = structure.refOf(point);
      int image = structure.imageOf(symmetry, from);
      int to = Nodes.positive(image);
      if (nodes.isVariable(from) && sources.has(from) && sources.has(to)) {
        Map<Value, Value> renamed = new HashMap<>();
        for (int value : structure.domains().valuesOf(from)) {
          if (nodes.kind(value) == Kind.VALUE) {
            Rational other = nodes.number(structure.imageOf(symmetry, value));
            renamed.put(Value.of(nodes.number(value)), Value.of(other));
          }
        }
        transfers.add(new Transfer(sources.term(from), sources.term(to), to != image, renamed));
      }
    }
    return new Move(transfers);
  }

  /** The values that change. */
  Int2ObjectMap<Value> changes(Model model) {
    Int2ObjectMap<Value> changes = new Int2ObjectOpenHashMap<>();
    for (Transfer transfer : transfers) {
      Value value = model.value(transfer.from).orElse(null);
      if (value != null) {
        Value image =
            transfer.negates ? negated(value) : transfer.renamed.getOrDefault(value, value);
        if (!image.equals(model.value(transfer.to).orElse(null))) {
          changes.put(transfer.to, image);
        }
      }
    }
    return changes;
  }

  private static Value negated(Value value) {
    return value instanceof Value.Numeric numeric
        ? Value.of(numeric.number().negate())
        : Value.of(value.equals(Value.FALSE));
  }
}
