package symbreak.normal;

import static symbreak.normal.Nodes.index;
import static symbreak.normal.Nodes.isNegative;
import static symbreak.normal.Nodes.negate;
import static symbreak.normal.Nodes.signedLike;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import symbreak.logic.bounds.Bounds;
import symbreak.logic.term.Sort;

/**
 * An immutable set of <em>facts</em>: literals and clauses that are all asserted. No fact is a
 * conjunction, a Boolean if-then-else or an equivalence; those are split into clauses.
 */
public final class Formula {
  public static final int NO_ORIGIN = -1;

  private final int origin;
  private final Nodes nodes;
  private final Sources sources;
  private final IntSet pinned;
  private final BitSet factRefs;
  private final int[] facts;
  private final BitSet usedNodes = new BitSet();
  private final int[] used;
  private @Nullable Parents parents;
  private @Nullable Domains domains;
  private @Nullable Bounds bounds;
  private @Nullable CellTests cellTests;

  Formula(Nodes nodes, Sources sources, IntSet pinned, IntList conjuncts) {
    this(nodes, sources, pinned, split(nodes, conjuncts), NO_ORIGIN);
  }

  private Formula(Nodes nodes, Sources sources, IntSet pinned, BitSet factRefs, int origin) {
    this.origin = origin;
    this.nodes = nodes;
    this.sources = sources;
    this.pinned = pinned;
    this.factRefs = factRefs;
    facts = factRefs.stream().toArray();
    for (int fact : facts) {
      usedNodes.set(index(fact));
    }
    for (int node = usedNodes.length() - 1; node >= 0; node = usedNodes.previousSetBit(node - 1)) {
      for (int i = nodes.childCount(2 * node) - 1; i >= 0; i--) {
        usedNodes.set(index(nodes.child(2 * node, i)));
      }
    }
    used = usedNodes.stream().map(node -> 2 * node).toArray();
  }

  /** A formula over the same nodes with other facts; this very object if they are the same. */
  Formula with(IntList conjuncts) {
    BitSet others = split(nodes, conjuncts);
    return others.equals(factRefs) ? this : new Formula(nodes, sources, pinned, others, origin);
  }

  /** A weaker formula. */
  public Formula without(IntSet dropped) {
    return with(IntArrayList.toList(Arrays.stream(facts).filter(fact -> !dropped.contains(fact))));
  }

  Formula withOrigin(int constant, IntList conjuncts) {
    return new Formula(nodes, sources, pinned, split(nodes, conjuncts), constant);
  }

  /** The constant from which Int constants are measured; see {@link Translation}. */
  public int origin() {
    return origin;
  }

  public Nodes nodes() {
    return nodes;
  }

  public Sources sources() {
    return sources;
  }

  /** In ascending order. Callers do not change the array. */
  public int[] facts() {
    return facts;
  }

  /** The positive refs of all nodes under the facts, children first. Callers do not change it. */
  public int[] used() {
    return used;
  }

  public boolean isFact(int ref) {
    return factRefs.get(ref);
  }

  /** Whether the literal or its negation is a fact. */
  public boolean isDecided(int literal) {
    return isFact(literal) || isFact(negate(literal));
  }

  public boolean isClause(int fact) {
    return !isNegative(fact) && nodes.kind(fact) == Kind.OR;
  }

  public boolean uses(int ref) {
    return usedNodes.get(index(ref));
  }

  public boolean isPinned(int ref) {
    return nodes.kind(ref) == Kind.SYMBOL && pinned.contains(nodes.payload(ref));
  }

  public boolean isNonlinear() {
    return Arrays.stream(used).anyMatch(ref -> nodes.kind(ref) == Kind.PRODUCT);
  }

  public Parents parents() {
    if (parents == null) {
      parents = new Parents(nodes, used);
    }
    return parents;
  }

  public Domains domains() {
    if (domains == null) {
      domains = new Domains(this);
    }
    return domains;
  }

  /**
   * The refs to which the facts confine a variable, whether or not a symmetry may move them: truth
   * values, the values of a {@link Domains cell}, or numbers. Empty if there is no short list.
   */
  public IntList valuesOf(int variable) {
    Sort sort = nodes.sort(variable);
    if (sort.isBool()) {
      return IntList.of(Nodes.TRUE, Nodes.FALSE);
    }
    IntList values = new IntArrayList(domains().valuesOf(variable));
    if (values.isEmpty() && sort.isOrdered() && cellTests().isCell(variable)) {
      cellTests().domain(variable).forEach(number -> values.add(nodes.numberRef(number)));
    }
    return values;
  }

  /** What the facts say of each positive polynomial. Callers add nothing to it. */
  public Bounds bounds() {
    if (bounds == null) {
      bounds = new Tightening(this).bounds();
    }
    return bounds;
  }

  CellTests cellTests() {
    if (cellTests == null) {
      cellTests = new CellTests(this);
    }
    return cellTests;
  }

  /** The number of used nodes and of their children. */
  long size() {
    return used.length + Arrays.stream(used).mapToLong(nodes::childCount).sum();
  }

  /** By node index, the used nodes with a binder or bound variable in them. */
  public BitSet nodesWithBinding() {
    BitSet binding = new BitSet();
    for (int ref : used) {
      boolean found = nodes.kind(ref) == Kind.BINDING;
      for (int i = nodes.childCount(ref) - 1; i >= 0 && !found; i--) {
        found = binding.get(index(nodes.child(ref, i)));
      }
      if (found) {
        binding.set(index(ref));
      }
    }
    return binding;
  }

  /** The variables of the Boolean skeleton, in order of appearance: atoms without binders. */
  public IntList skeleton() {
    BitSet reached = new BitSet();
    for (int fact : facts) {
      reached.set(index(fact));
    }
    for (int node = reached.length() - 1; node >= 0; node = reached.previousSetBit(node - 1)) {
      for (int i = 0; nodes.isGate(2 * node) && i < nodes.childCount(2 * node); i++) {
        reached.set(index(nodes.child(2 * node, i)));
      }
    }
    reached.andNot(nodesWithBinding());
    reached.clear(index(Nodes.TRUE));
    return IntArrayList.toList(
        reached.stream().map(node -> 2 * node).filter(ref -> !nodes.isGate(ref)));
  }

  private static BitSet split(Nodes nodes, IntList conjuncts) {
    Logic logic = new Logic(nodes);
    BitSet seen = new BitSet();
    BitSet facts = new BitSet();
    IntArrayList pending = new IntArrayList(conjuncts);
    while (!pending.isEmpty()) {
      int ref = pending.popInt();
      if (ref == Nodes.TRUE || seen.get(ref)) {
        continue;
      }
      seen.set(ref);
      Kind kind = nodes.kind(ref);
      if (kind == Kind.OR && isNegative(ref)) {
        for (int i = 0; i < nodes.childCount(ref); i++) {
          pending.add(negate(nodes.child(ref, i)));
        }
      } else if (kind == Kind.XOR && nodes.childCount(ref) == 2) {
        int other = signedLike(ref, nodes.child(ref, 1));
        pending.add(logic.or(nodes.child(ref, 0), other));
        pending.add(logic.or(negate(nodes.child(ref, 0)), negate(other)));
      } else if (kind == Kind.ITE && nodes.isGate(ref)) {
        int condition = nodes.child(ref, 0);
        pending.add(logic.or(negate(condition), signedLike(ref, nodes.child(ref, 1))));
        pending.add(logic.or(condition, signedLike(ref, nodes.child(ref, 2))));
      } else {
        facts.set(ref);
      }
    }
    return facts;
  }
}
