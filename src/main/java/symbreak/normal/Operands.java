package symbreak.normal;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.EnumSet;
import java.util.Set;
import symbreak.logic.term.Op;
import symbreak.logic.term.Terms;

/**
 * Reads a nest of one associative operator as a single list. Only terms with one parent are looked
 * through, so a chain 100,000 deep costs linear time; shared ones are merged later, as nodes.
 */
final class Operands {
  private static final Set<Op> ASSOCIATIVE =
      EnumSet.of(Op.MULTIPLY, Op.XOR, Op.BV_ADD, Op.BV_MUL, Op.BV_AND, Op.BV_OR, Op.BV_XOR);

  private final Terms terms;

  /** By term: 0, 1, or 2 for more. */
  private final byte[] parentCounts;

  Operands(Terms terms, IntList roots) {
    this.terms = terms;
    parentCounts = new byte[terms.size()];
    for (int root : roots) {
      parentCounts[root] = 2;
    }
    for (int term = terms.size() - 1; term >= 0; term--) {
      for (int i = 0; parentCounts[term] > 0 && i < terms.arity(term); i++) {
        int argument = terms.argument(term, i);
        parentCounts[argument] = (byte) Math.min(2, parentCounts[argument] + 1);
      }
    }
  }

  /**
   * Twice each operand, plus one if it is negated. A conjunction is given as the disjuncts of its
   * negation, an implication as disjuncts, and a difference as summands.
   */
  IntArrayList of(int term) {
    IntArrayList operands = new IntArrayList(terms.arity(term));
    IntArrayList pending = new IntArrayList(terms.arity(term));
    pushArguments(term, terms.op(term) == Op.AND ? 1 : 0, pending);
    while (!pending.isEmpty()) {
      int signed = pending.popInt();
      if (parentCounts[signed >> 1] == 1 && continues(term, signed >> 1, (signed & 1) != 0)) {
        pushArguments(
            signed >> 1, (signed & 1) ^ (terms.op(signed >> 1) == Op.NOT ? 1 : 0), pending);
      } else {
        operands.add(signed);
      }
    }
    return operands;
  }

  private boolean continues(int outer, int inner, boolean negated) {
    Op op = terms.op(inner);
    Op head = terms.op(outer);
    if (head == Op.AND || head == Op.OR || head == Op.IMPLIES) {
      return op == Op.NOT || (negated ? op == Op.AND : op == Op.OR || op == Op.IMPLIES);
    }
    if (head == Op.ADD || head == Op.SUBTRACT) {
      return op == Op.ADD || op == Op.SUBTRACT;
    }
    return op == head && ASSOCIATIVE.contains(op);
  }

  private void pushArguments(int term, int negation, IntArrayList pending) {
    int last = terms.arity(term) - 1;
    Op op = terms.op(term);
    for (int i = last; i >= 0; i--) {
      boolean flips = (op == Op.IMPLIES && i < last) || (op == Op.SUBTRACT && (i > 0 || last == 0));
      pending.add(2 * terms.argument(term, i) + (negation ^ (flips ? 1 : 0)));
    }
  }
}
