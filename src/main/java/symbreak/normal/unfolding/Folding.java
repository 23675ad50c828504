package symbreak.normal.unfolding;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import symbreak.logic.model.Evaluator;
import symbreak.logic.term.Op;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;

/** Works out integer indices and the guards around them, so that one entry has one spelling. */
final class Folding {
  private static final int MAX_BITS = 64;

  private static final Set<Op> FOLDED =
      EnumSet.of(
          Op.NOT,
          Op.EQUAL,
          Op.DISTINCT,
          Op.ADD,
          Op.SUBTRACT,
          Op.MULTIPLY,
          Op.DIV,
          Op.MOD,
          Op.AT_MOST,
          Op.LESS,
          Op.AT_LEAST,
          Op.GREATER,
          Op.BV_ULT,
          Op.BV_ULE,
          Op.BV_UGT,
          Op.BV_UGE);

  private Folding() {}

  /** A term equal to the head of {@code term} on these arguments. */
  static int fold(Terms terms, int term, int[] arguments) {
    Op op = terms.op(term);
    if (op == Op.AND || op == Op.OR || op == Op.IMPLIES) {
      return junction(terms, op, arguments);
    }
    if (op == Op.ITE && isTruth(terms, arguments[0])) {
      int branch = arguments[terms.op(arguments[0]) == Op.TRUE ? 1 : 2];
      if (terms.sort(branch).equals(terms.sort(term))) {
        return branch;
      }
    }
    int rebuilt = terms.withArguments(term, arguments);
    return FOLDED.contains(op) && Arrays.stream(arguments).allMatch(a -> isSmall(terms, a))
        ? Evaluator.literalOf(terms, rebuilt).orElse(rebuilt)
        : rebuilt;
  }

  private static boolean isSmall(Terms terms, int term) {
    return isTruth(terms, term)
        || (terms.op(term) == Op.NUMBER
            && !terms.sort(term).equals(Sort.REAL)
            && terms.sort(term).width() <= MAX_BITS
            && terms.value(term).bitLength() <= MAX_BITS);
  }

  private static int junction(Terms terms, Op op, int[] arguments) {
    IntList open = new IntArrayList();
    for (int i = 0; i < arguments.length; i++) {
      boolean conclusion = op == Op.IMPLIES && i == arguments.length - 1;
      if (terms.op(arguments[i]) == (op == Op.OR || conclusion ? Op.TRUE : Op.FALSE)) {
        return truth(terms, op != Op.AND);
      }
      if (conclusion || !isTruth(terms, arguments[i])) {
        open.add(arguments[i]);
      }
    }
    if (open.size() <= 1) {
      return open.isEmpty() ? truth(terms, op == Op.AND) : open.getInt(0);
    }
    return terms.bool(op, open.toIntArray());
  }

  private static boolean isTruth(Terms terms, int term) {
    return terms.op(term) == Op.TRUE || terms.op(term) == Op.FALSE;
  }

  private static int truth(Terms terms, boolean value) {
    return terms.bool(value ? Op.TRUE : Op.FALSE);
  }
}
