package symbreak.normal;

import static symbreak.normal.Nodes.negate;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import symbreak.logic.term.Op;
import symbreak.logic.term.Sort;

/** Builds the nodes of operators that have at most the laws of commutativity and associativity. */
record TheoryOperators(Nodes nodes) {
  /** Repeated operands stay, so merging a shared term into itself would double it at each level. */
  private static final int MAX_MERGED_OPERANDS = 256;

  int ordered(Op op, String label, Sort sort, int... arguments) {
    return nodes.intern(Kind.OPAQUE, sort, nodes.headId(op, label), arguments);
  }

  /** Every comparison of bit-vectors is written with "at most", unsigned or signed. */
  int atMost(Op order, int left, int right) {
    return ordered(order, "", Sort.BOOL, left, right);
  }

  int less(Op order, int left, int right) {
    return negate(atMost(order, /* left= */ right, /* right= */ left));
  }

  int commutative(Op op, Sort sort, int[] arguments) {
    Arrays.sort(arguments);
    return nodes.intern(Kind.COMMUTATIVE, sort, nodes.headId(op, ""), arguments);
  }

  /** One node for all pairs. */
  int distinct(int[] arguments) {
    Arrays.sort(arguments);
    for (int i = 1; i < arguments.length; i++) {
      if (arguments[i] == arguments[i - 1]) {
        return Nodes.FALSE;
      }
    }
    return commutative(Op.DISTINCT, Sort.BOOL, arguments);
  }

  int associative(Op op, Sort sort, int[] arguments) {
    IntArrayList flat = new IntArrayList();
    for (int argument : arguments) {
      if (nodes.kind(argument) == Kind.COMMUTATIVE
          && nodes.op(argument) == op
          && nodes.childCount(argument) <= MAX_MERGED_OPERANDS
          && nodes.mayFlatten(argument)) {
        for (int i = 0; i < nodes.childCount(argument); i++) {
          flat.add(nodes.child(argument, i));
        }
      } else {
        flat.add(argument);
      }
    }
    return commutative(op, sort, flat.toIntArray());
  }
}
