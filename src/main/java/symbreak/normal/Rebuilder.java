package symbreak.normal;

import static symbreak.normal.Nodes.positive;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** Puts new children under a node's head and restores the canonical form. */
final class Rebuilder {
  private final Nodes nodes;
  private final Logic logic;
  private final Arithmetic arithmetic;
  private final TheoryOperators operators;

  Rebuilder(Nodes nodes) {
    this.nodes = nodes;
    logic = new Logic(nodes);
    arithmetic = new Arithmetic(nodes);
    operators = new TheoryOperators(nodes);
  }

  /** The positive {@code ref} with each child replaced; the ref itself if no child changes. */
  int rebuild(int ref, IntUnaryOperator replacement) {
    assert ref == positive(ref);
    int[] children = new int[nodes.childCount(ref)];
    boolean changed = false;
    for (int i = 0; i < children.length; i++) {
      children[i] = replacement.applyAsInt(nodes.child(ref, i));
      changed |= children[i] != nodes.child(ref, i);
    }
    if (!changed) {
      return ref;
    }
    return switch (nodes.kind(ref)) {
      case OR -> logic.or(children);
      case XOR -> logic.xor(children);
      case THRESHOLD -> WeightedConstraint.of(nodes, ref, replacement).toRef();
      case EQUAL -> logic.equal(children[0], children[1]);
      case ITE -> logic.ite(nodes.sort(ref), children[0], children[1], children[2]);
      case SUM -> sum(ref, children);
      case PRODUCT -> product(ref, children);
      case ABS -> arithmetic.abs(children[0]);
      case AT_LEAST -> arithmetic.atLeast(children[0], nodes.number(ref));
      case GREATER -> arithmetic.greater(children[0], nodes.number(ref));
      case EQUALS_NUMBER -> arithmetic.equalsNumber(children[0], nodes.number(ref));
      case COMMUTATIVE, VALUE_SET -> {
        Arrays.sort(children);
        yield nodes.isDistinct(ref) ? operators.distinct(children) : sameHead(ref, children);
      }
      case APPLY, OPAQUE, BINDING, MEMBER, TRUE, SYMBOL, VALUE, LITERAL -> sameHead(ref, children);
    };
  }

  private int sum(int ref, int[] monomials) {
    Polynomial sum = arithmetic.polynomial().addConstant(nodes.number(ref));
    for (int i = 0; i < monomials.length; i++) {
      sum.add(monomials[i], nodes.coefficient(ref, i));
    }
    return sum.toRef();
  }

  private int product(int ref, int[] factors) {
    int[] exponents = new int[factors.length];
    Arrays.setAll(exponents, i -> nodes.weight(ref, i));
    return arithmetic.product(factors, exponents);
  }

  private int sameHead(int ref, int[] children) {
    return nodes.intern(nodes.kind(ref), nodes.sort(ref), nodes.payload(ref), children);
  }
}
