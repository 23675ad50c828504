package symbreak.normal;

import static symbreak.normal.Nodes.negate;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Set;
import symbreak.term.Sort;

/** The laws that we use about labelled operators. Any other label is ordered and uninterpreted. */
final class TheoryOperators {
  static final String UNSIGNED_AT_MOST = "bvule";

  private static final String SIGNED_AT_MOST = "bvsle";
  private static final Set<String> COMMUTATIVE_PAIRS =
      Set.of("bvnand", "bvnor", "bvxnor", "bvcomp");

  /** Repeated operands stay, so merging a shared term into itself would double it at each level. */
  private static final int MAX_MERGED_OPERANDS = 256;

  private final Nodes nodes;

  TheoryOperators(Nodes nodes) {
    this.nodes = nodes;
  }

  /**
   * @param onBitVectors whether every argument is known to be a bit-vector
   */
  int apply(String label, Sort sort, int[] arguments, boolean onBitVectors) {
    if (onBitVectors && sort.width() > 0) {
      if (Operands.isAssociative(label)) {
        return commutative(label, sort, flattened(label, arguments));
      }
      if (arguments.length == 2 && COMMUTATIVE_PAIRS.contains(label)) {
        return commutative(label, sort, arguments);
      }
    }
    if (!onBitVectors || arguments.length != 2 || !sort.isBool()) {
      return ordered(label, sort, arguments);
    }
    int left = arguments[0];
    int right = arguments[1];
    return switch (label) {
      case "bvuge" -> ordered(UNSIGNED_AT_MOST, sort, right, left);
      case "bvugt" -> negate(ordered(UNSIGNED_AT_MOST, sort, left, right));
      case "bvult" -> negate(ordered(UNSIGNED_AT_MOST, sort, right, left));
      case "bvsge" -> ordered(SIGNED_AT_MOST, sort, right, left);
      case "bvsgt" -> negate(ordered(SIGNED_AT_MOST, sort, left, right));
      case "bvslt" -> negate(ordered(SIGNED_AT_MOST, sort, right, left));
      default -> ordered(label, sort, arguments);
    };
  }

  /** Whether the label is that of a total order on bit-vectors, "at most". */
  static boolean isOrder(String label) {
    return label.equals(UNSIGNED_AT_MOST) || label.equals(SIGNED_AT_MOST);
  }

  int ordered(String label, Sort sort, int... arguments) {
    return nodes.intern(Kind.OPAQUE, sort, nodes.labelId(label), arguments);
  }

  int commutative(String label, Sort sort, int[] arguments) {
    Arrays.sort(arguments);
    return nodes.intern(Kind.COMMUTATIVE, sort, nodes.labelId(label), arguments);
  }

  private int[] flattened(String label, int[] arguments) {
    IntArrayList flat = new IntArrayList();
    for (int argument : arguments) {
      if (nodes.kind(argument) == Kind.COMMUTATIVE
          && nodes.label(argument).equals(label)
          && nodes.childCount(argument) <= MAX_MERGED_OPERANDS
          && nodes.mayFlatten(argument)) {
        for (int i = 0; i < nodes.childCount(argument); i++) {
          flat.add(nodes.child(argument, i));
        }
      } else {
        flat.add(argument);
      }
    }
    return flat.toIntArray();
  }
}
