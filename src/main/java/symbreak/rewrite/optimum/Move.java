package symbreak.rewrite.optimum;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import symbreak.algebra.group.Permutation;
import symbreak.logic.model.Model;
import symbreak.logic.model.Value;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Terms;
import symbreak.normal.Kind;
import symbreak.normal.Nodes;
import symbreak.normal.Sources;
import symbreak.symmetry.detect.Structure;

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
            renamed.put(valueOf(nodes, value), valueOf(nodes, structure.imageOf(symmetry, value)));
          }
        }
        // A Boolean and a number that is 0 or 1 may change places.
        if (nodes.sort(from).isBool()) {
          for (boolean truth : List.of(false, true)) {
            renamed.put(
                truthOf(nodes.terms(), sources.unknown(from), truth),
                truthOf(nodes.terms(), sources.unknown(to), truth == (to == image)));
          }
        }
        boolean negates = to != image && !nodes.sort(from).isBool();
        transfers.add(new Transfer(sources.unknown(from), sources.unknown(to), negates, renamed));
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
            transfer.negates && value instanceof Value.Numeric numeric
                ? Value.of(numeric.number().negate())
                : transfer.renamed.getOrDefault(value, value);
        if (!image.equals(model.value(transfer.to).orElse(null))) {
          changes.put(transfer.to, image);
        }
      }
    }
    return changes;
  }

  private static Value valueOf(Nodes nodes, int value) {
    Rational numeral = nodes.number(value);
    return nodes.sort(value).isOrdered()
        ? Value.of(numeral)
        : new Value.Element(nodes.terms().label(numeral.numerator().intValue()));
  }

  private static Value truthOf(Terms terms, int unknown, boolean truth) {
    return terms.sort(unknown).isBool() ? Value.of(truth) : Value.of(Rational.of(truth ? 1 : 0));
  }
}
