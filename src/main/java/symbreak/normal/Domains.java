package symbreak.normal;

import static symbreak.normal.Nodes.isNegative;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntCollection;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.stream.IntStream;

/**
 * The <em>cells</em> of a formula, its finite-domain variables: those that a fact confines to a
 * list of values. The values are {@link Kind#VALUE} nodes, in the order of their numerals, or else
 * constants of an unordered sort that a clause lists.
 */
public final class Domains {
  private final Nodes nodes;
  private final Int2ObjectMap<IntList> valuesByCell = new Int2ObjectLinkedOpenHashMap<>();
  private final Int2ObjectMap<IntList> cellsByNumeral = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectMap<IntList> valuesBySet = new Int2ObjectOpenHashMap<>();
  private final IntSet listedConstants = new IntOpenHashSet();

  Domains(Formula formula) {
    nodes = formula.nodes();
    for (int fact : formula.facts()) {
      if (nodes.kind(fact) == Kind.MEMBER) {
        readMembership(nodes.child(fact, 0), nodes.child(fact, 1));
      }
    }
    for (int fact : formula.facts()) {
      if (formula.isClause(fact) && isEquality(nodes.child(fact, 0))) {
        readClause(fact, nodes.child(nodes.child(fact, 0), 0));
        readClause(fact, nodes.child(nodes.child(fact, 0), 1));
      }
    }
  }

  public IntCollection cells() {
    return valuesByCell.keySet();
  }

  /** Empty if the ref is no cell. Numerals are in ascending order. */
  public IntList valuesOf(int ref) {
    return valuesByCell.getOrDefault(ref, IntList.of());
  }

  /** The cells that may take a {@link Kind#VALUE}; empty for any other ref. */
  public IntList cellsOf(int ref) {
    return cellsByNumeral.getOrDefault(ref, IntList.of());
  }

  /** Whether the ref can be compared with its like: by its sort, or by the numerals of values. */
  public boolean isOrdered(int ref) {
    IntList values = valuesOf(ref);
    return nodes.sort(ref).isOrdered()
        || nodes.kind(values.isEmpty() ? ref : values.getInt(0)) == Kind.VALUE;
  }

  /** Whether the ref is a value of some cell of an unordered sort. */
  public boolean isListedConstant(int ref) {
    return listedConstants.contains(Nodes.positive(ref));
  }

  private void readMembership(int cell, int set) {
    IntList values = valuesBySet.computeIfAbsent(set, unused -> new IntArrayList());
    if (values.isEmpty()) {
      IntStream.range(0, nodes.childCount(set)).forEach(i -> values.add(nodes.child(set, i)));
      values.sort((a, b) -> nodes.number(a).compareTo(nodes.number(b)));
    }
    values.forEach(
        value -> cellsByNumeral.computeIfAbsent(value, unused -> new IntArrayList()).add(cell));
    valuesByCell.put(cell, values);
  }

  private void readClause(int clause, int cell) {
    if (!nodes.isVariable(cell) || isOrdered(cell)) {
      return;
    }
    IntList values = new IntArrayList();
    for (int i = 0; i < nodes.childCount(clause); i++) {
      int atom = nodes.child(clause, i);
      if (!isEquality(atom) || (nodes.child(atom, 0) != cell && nodes.child(atom, 1) != cell)) {
        return;
      }
      values.add(nodes.child(atom, 0) + nodes.child(atom, 1) - cell);
    }
    if (values.intStream().allMatch(nodes::isConstant) && values.size() > valuesOf(cell).size()) {
      valuesByCell.put(cell, values);
      listedConstants.addAll(values);
    }
  }

  private boolean isEquality(int literal) {
    return !isNegative(literal) && nodes.kind(literal) == Kind.EQUAL;
  }
}
