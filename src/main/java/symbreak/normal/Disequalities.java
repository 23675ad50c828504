package symbreak.normal;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import symbreak.logic.term.Op;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;

/** Reads "less or greater" and {@code |p| >= 1} as the disequalities that they are. */
final class Disequalities {
  private static final int NONE = -1;

  private final Formula formula;
  private final Nodes nodes;
  private final Logic logic;
  private final Arithmetic arithmetic;

  private Disequalities(Formula formula) {
    this.formula = formula;
    nodes = formula.nodes();
    logic = new Logic(nodes);
    arithmetic = new Arithmetic(nodes);
  }

  static Formula read(Formula formula) {
    Disequalities reader = new Disequalities(formula);
    return Rewrite.where(
        formula, ref -> reader.isDistance(ref) || reader.hasPair(ref), reader::rewritten);
  }

  private boolean isDistance(int ref) {
    if (!nodes.kind(ref).isComparison() || nodes.kind(nodes.child(ref, 0)) != Kind.ABS) {
      return false;
    }
    return ref == arithmetic.greater(nodes.child(ref, 0), Rational.ZERO);
  }

  private boolean hasPair(int ref) {
    for (int i = 0; nodes.kind(ref) == Kind.OR && i < nodes.childCount(ref); i++) {
      if (partner(ref, nodes.child(ref, i)) != NONE) {
        return true;
      }
    }
    return false;
  }

  /** For a literal {@code a < b} of a clause, the literal {@code a > b} if the clause has it. */
  private int partner(int clause, int less) {
    Kind kind = nodes.kind(less);
    if (!Nodes.isNegative(less)
        || !(kind == Kind.AT_LEAST || isBitOrder(less))
        || formula.parents().count(nodes.child(less, 0)) < 2) {
      return NONE;
    }
    int left = nodes.child(less, 0);
    int greater =
        kind == Kind.AT_LEAST
            ? arithmetic.greater(left, nodes.number(less))
            : Nodes.negate(
                nodes.intern(kind, Sort.BOOL, nodes.payload(less), nodes.child(less, 1), left));
    return nodes.hasDisjunct(clause, greater) ? greater : NONE;
  }

  private boolean isBitOrder(int atom) {
    return nodes.applies(atom, Op.BV_ULE) || nodes.applies(atom, Op.BV_SLE);
  }

  private int rewritten(Rewrite rewrite, int ref) {
    if (nodes.kind(ref) != Kind.OR) {
      int distance = rewrite.image(nodes.child(nodes.child(ref, 0), 0));
      return Nodes.negate(arithmetic.equalsNumber(distance, Rational.ZERO));
    }
    IntSet paired = new IntOpenHashSet();
    IntList literals = new IntArrayList();
    for (int i = 0; i < nodes.childCount(ref); i++) {
      int less = nodes.child(ref, i);
      int greater = partner(ref, less);
      if (greater != NONE) {
        paired.add(less);
        paired.add(greater);
        literals.add(unequal(rewrite, less, greater));
      }
    }
    for (int i = 0; i < nodes.childCount(ref); i++) {
      if (!paired.contains(nodes.child(ref, i))) {
        literals.add(rewrite.image(nodes.child(ref, i)));
      }
    }
    return logic.or(literals.toIntArray());
  }

  private int unequal(Rewrite rewrite, int less, int greater) {
    int left = rewrite.image(nodes.child(less, 0));
    int unequal =
        Nodes.negate(
            nodes.kind(less) == Kind.AT_LEAST
                ? arithmetic.equalsNumber(left, nodes.number(less))
                : logic.equal(left, rewrite.image(nodes.child(less, 1))));
    Sources sources = formula.sources();
    if (sources.has(less) && sources.has(greater)) {
      sources.record(unequal, nodes.terms().bool(Op.OR, sources.term(less), sources.term(greater)));
    }
    return unequal;
  }
}
