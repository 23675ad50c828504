package symbreak.symmetry.detect;

import static symbreak.normal.Nodes.index;
import static symbreak.normal.Nodes.isNegative;
import static symbreak.normal.Nodes.negate;
import static symbreak.normal.Nodes.signedLike;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.List;
import symbreak.algebra.automorphism.ColouredGraph;
import symbreak.logic.term.Dag;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Pool;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;
import symbreak.normal.Formula;
import symbreak.normal.Kind;
import symbreak.normal.Nodes;
import symbreak.normal.WeightedConstraint;

/**
 * The coloured graph whose automorphisms are the symmetries of a formula.
 *
 * <p>Each ref that the facts need is a vertex, joined to the refs that define it. A node and its
 * negation are separate vertices, each defined on its own, so negation passes through connectives
 * and polynomials. Colours hold the height, which gives edges their direction. Since nodes are
 * hash-consed, the images of the leaves determine an automorphism, and the two groups are equal.
 */
final class FormulaGraph {
  /** Parity gadgets are exponential in the arity; this many edges are spent on wide ones. */
  private static final long WIDE_GADGET_EDGES = 150_000;

  private static final int ALWAYS_GADGET_ARITY = 4;
  private static final int MAX_GADGET_ARITY = 16;
  private static final int ABSENT = -1;

  // Roles of vertices, beside the nodes' own kinds, which are never negative.
  private static final int PAIR = -1;
  private static final int CASE = -2;
  private static final int POSITION = -3;
  private static final int WEIGHT = -4;
  private static final int BOUND = -5;
  private static final int MARK = -6;

  private final Formula formula;
  private final Nodes nodes;
  private final ColouredGraph.Builder builder = new ColouredGraph.Builder();
  private final Dag colours = new Dag();
  private final Pool<List<Sort>> signatures = new Pool<>();
  private final Long2IntOpenHashMap labelVertices = new Long2IntOpenHashMap();
  private final IntList leaves = new IntArrayList();
  private final int[] heights;
  private final int[] vertices;
  private final int gadgetArity;

  /** The graph, and the ref of each of its first vertices: the symbols and values. */
  record Result(ColouredGraph graph, IntList leaves) {}

  /** Positive refs that must map onto themselves. */
  record Mark(IntList refs, boolean keepsSigns) {}

  private FormulaGraph(Formula formula) {
    this.formula = formula;
    nodes = formula.nodes();
    heights = new int[nodes.size()];
    vertices = new int[2 * nodes.size()];
    Arrays.fill(vertices, ABSENT);
    long[] gadgetEdges = new long[MAX_GADGET_ARITY + 2];
    for (int ref : formula.used()) {
      for (int i = nodes.childCount(ref) - 1; i >= 0; i--) {
        heights[index(ref)] =
            Math.max(heights[index(ref)], heights[index(nodes.child(ref, i))] + 1);
      }
      if (nodes.kind(ref) == Kind.XOR || nodes.kind(ref) == Kind.PRODUCT) {
        int arity = Math.min(signedOperands(ref).size(), MAX_GADGET_ARITY + 1);
        gadgetEdges[arity] += (long) arity << arity >> 1;
      }
    }
    int arity = ALWAYS_GADGET_ARITY;
    long edges = gadgetEdges[arity + 1];
    while (arity < MAX_GADGET_ARITY && edges <= WIDE_GADGET_EDGES) {
      edges += gadgetEdges[++arity + 1];
    }
    gadgetArity = arity;
  }

  /** With {@code signs}, a numeric constant may also go to the negation of one. */
  static Result of(Formula formula, boolean signs) {
    return of(formula, signs, List.of());
  }

  /** The same for the symmetries that keep some marks. */
  static Result of(Formula formula, boolean signs, List<Mark> marks) {
    return new FormulaGraph(formula).build(signs, marks);
  }

  private Result build(boolean signs, List<Mark> marks) {
    addLeaves(signs);
    for (int kind = 0; kind < marks.size(); kind++) {
      for (int ref : marks.get(kind).refs()) {
        int mark = helper(MARK, kind);
        builder.addEdge(mark, vertex(ref));
        builder.addEdge(
            mark, vertex(nodes.isSigned(ref) && !marks.get(kind).keepsSigns() ? negate(ref) : ref));
      }
    }
    for (int fact : formula.facts()) {
      if (isPlainBinaryClause(fact)) {
        builder.addEdge(vertex(nodes.child(fact, 0)), vertex(nodes.child(fact, 1)));
      } else {
        vertex(fact);
      }
    }
    for (int ref = vertices.length - 1; ref >= 0; ref--) {
      if (vertices[ref] != ABSENT) {
        Declined.ifInterrupted();
        define(ref, vertices[ref]);
      }
    }
    return new Result(builder.build(), leaves);
  }

  private void addLeaves(boolean signs) {
    for (int ref : formula.used()) {
      if (nodes.kind(ref).isLeaf()) {
        boolean pinned = formula.isPinned(ref);
        boolean flips = nodes.sort(ref).isBool() || signs;
        int signature =
            nodes.kind(ref) == Kind.SYMBOL ? signatures.intern(nodes.symbol(ref).parameters()) : 0;
        for (int leaf = ref; leaf <= (nodes.isSigned(ref) ? ref + 1 : ref); leaf++) {
          int own = pinned ? leaf : flips ? 0 : leaf & 1;
          vertices[leaf] = builder.addVertex(nodeColour(leaf, signature, own));
          leaves.add(leaf);
        }
      }
    }
    for (int leaf : leaves) {
      if (isNegative(leaf)) {
        // Through a vertex, so that the link cannot be taken for a binary clause.
        int pair = helper(PAIR, 0);
        builder.addEdge(pair, vertices[leaf]);
        builder.addEdge(pair, vertices[negate(leaf)]);
      }
    }
  }

  private boolean isPlainBinaryClause(int fact) {
    return formula.isClause(fact)
        && nodes.childCount(fact) == 2
        && nodes.isConstant(nodes.child(fact, 0))
        && nodes.isConstant(nodes.child(fact, 1))
        && formula.parents().count(fact) == 0;
  }

  private int vertex(int ref) {
    if (vertices[ref] == ABSENT) {
      vertices[ref] = builder.addVertex(colour(ref));
    }
    return vertices[ref];
  }

  /** The sign is left out wherever the edges carry it. */
  private int colour(int ref) {
    int sign = ref & 1;
    return switch (nodes.kind(ref)) {
      case SUM -> nodeColour(ref, signedNumber(ref), 0);
      case ITE -> nodeColour(ref, 0, 0);
      case THRESHOLD ->
          nodeColour(ref, nodes.numberId(Rational.of(WeightedConstraint.bound(nodes, ref))), 0);
      case XOR, PRODUCT -> nodeColour(ref, 0, hasGadget(signedOperands(ref)) ? 2 : sign);
      case EQUALS_NUMBER -> nodeColour(ref, nodes.numberId(nodes.number(ref).abs()), sign);
      case AT_LEAST, GREATER -> boundColour(ref);
      default -> nodeColour(ref, nodes.payload(ref), sign);
    };
  }

  /** A negated bound is read as a bound on the negated polynomial. */
  private int boundColour(int ref) {
    boolean integer = nodes.sort(nodes.child(ref, 0)).equals(Sort.INT);
    boolean strict = !integer && (nodes.kind(ref) == Kind.GREATER) != isNegative(ref);
    int bound =
        integer && isNegative(ref)
            ? nodes.numberId(Rational.ONE.minus(nodes.number(ref)))
            : signedNumber(ref);
    return intern(BOUND, bound, heights[index(ref)], formula.isFact(ref) ? 1 : 0, strict ? 1 : 0);
  }

  private int signedNumber(int ref) {
    return isNegative(ref) ? nodes.numberId(nodes.number(ref).negate()) : nodes.payload(ref);
  }

  private int nodeColour(int ref, int payload, int variant) {
    int fact = formula.isFact(ref) ? 1 : 0;
    return intern(nodes.kindAndSort(ref), payload, heights[index(ref)], fact, variant);
  }

  private void define(int ref, int vertex) {
    int count = nodes.childCount(ref);
    switch (nodes.kind(ref)) {
      case OR, AT_LEAST, GREATER -> {
        for (int i = 0; i < count; i++) {
          builder.addEdge(vertex, vertex(signedLike(ref, nodes.child(ref, i))));
        }
      }
      case SUM, THRESHOLD -> {
        for (int i = 0; i < count; i++) {
          int weight = nodes.coefficient(ref, i).isOne() ? 0 : nodes.weight(ref, i) + 1;
          join(vertex, WEIGHT, weight, signedLike(ref, nodes.child(ref, i)));
        }
      }
      case ABS -> joinBothSigns(vertex, 0, nodes.child(ref, 0));
      case EQUALS_NUMBER -> defineEquation(ref, vertex);
      case ITE -> {
        addBranch(vertex, nodes.child(ref, 0), signedLike(ref, nodes.child(ref, 1)));
        addBranch(vertex, negate(nodes.child(ref, 0)), signedLike(ref, nodes.child(ref, 2)));
      }
      case XOR, PRODUCT -> defineParity(ref, vertex);
      case EQUAL, COMMUTATIVE, VALUE_SET -> defineMultiset(ref, vertex);
      default -> {
        for (int i = 0; i < count; i++) {
          join(vertex, POSITION, i, nodes.child(ref, i));
        }
      }
    }
  }

  private void defineEquation(int ref, int vertex) {
    int polynomial = nodes.child(ref, 0);
    int sign = nodes.number(ref).signum();
    if (sign == 0) {
      joinBothSigns(vertex, 0, polynomial);
    } else {
      builder.addEdge(vertex, vertex(sign > 0 ? polynomial : negate(polynomial)));
    }
  }

  private void defineMultiset(int ref, int vertex) {
    int repeats = 0;
    for (int i = 0; i < nodes.childCount(ref); i++) {
      if (i + 1 < nodes.childCount(ref) && nodes.child(ref, i + 1) == nodes.child(ref, i)) {
        repeats++;
      } else {
        join(vertex, WEIGHT, repeats, nodes.child(ref, i));
        repeats = 0;
      }
    }
  }

  private void addBranch(int vertex, int condition, int value) {
    int branch = helper(CASE, 0);
    builder.addEdge(vertex, branch);
    join(branch, POSITION, 1, condition);
    builder.addEdge(branch, vertex(value));
  }

  /**
   * Negating an even number of operands keeps an XOR or a product. So the vertex gets one case for
   * each way to write it by negating operands. Past the gadget's arity, operands keep their signs.
   */
  private void defineParity(int ref, int vertex) {
    IntList signed = signedOperands(ref);
    for (int i = 0; i < nodes.childCount(ref); i++) {
      if (exponent(ref, i) % 2 == 0) {
        joinBothSigns(vertex, exponent(ref, i) - 1, nodes.child(ref, i));
      } else if (!hasGadget(signed)) {
        join(vertex, WEIGHT, exponent(ref, i) - 1, nodes.child(ref, i));
      }
    }
    for (int negated = 0; hasGadget(signed) && negated < 1 << signed.size(); negated++) {
      if (Integer.bitCount(negated) % 2 == (ref & 1)) {
        int spelling = helper(CASE, 1);
        builder.addEdge(vertex, spelling);
        for (int j = 0; j < signed.size(); j++) {
          int i = signed.getInt(j);
          join(spelling, WEIGHT, exponent(ref, i) - 1, nodes.child(ref, i) ^ (negated >> j & 1));
        }
      }
    }
  }

  private boolean hasGadget(IntList signedOperands) {
    return !signedOperands.isEmpty() && signedOperands.size() <= gadgetArity;
  }

  /** The positions of the operands whose sign matters. */
  private IntList signedOperands(int ref) {
    IntList positions = new IntArrayList(nodes.childCount(ref));
    for (int i = 0; i < nodes.childCount(ref); i++) {
      if (exponent(ref, i) % 2 == 1) {
        positions.add(i);
      }
    }
    return positions;
  }

  private int exponent(int ref, int position) {
    return nodes.kind(ref) == Kind.XOR ? 1 : nodes.weight(ref, position);
  }

  private void joinBothSigns(int vertex, int weight, int child) {
    join(vertex, WEIGHT, weight, child);
    join(vertex, WEIGHT, weight, negate(child));
  }

  /** An edge with a label. Label 0 is a plain edge; others pass through one shared vertex. */
  private void join(int vertex, int role, int label, int child) {
    int target = vertex(child);
    if (label != 0) {
      long key = (long) intern(role, label) << 32 | target;
      int labelled = labelVertices.getOrDefault(key, ABSENT);
      if (labelled == ABSENT) {
        labelled = helper(role, label);
        labelVertices.put(key, labelled);
        builder.addEdge(labelled, target);
      }
      target = labelled;
    }
    builder.addEdge(vertex, target);
  }

  private int helper(int role, int label) {
    return builder.addVertex(intern(role, label));
  }

  private int intern(int role, int payload, int... details) {
    return colours.intern(role, payload, details, 0, details.length);
  }
}
