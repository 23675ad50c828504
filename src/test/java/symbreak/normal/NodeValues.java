package symbreak.normal;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import symbreak.logic.model.Evaluator;
import symbreak.logic.model.Value;
import symbreak.logic.term.Rational;

/** Evaluates a normal form of Booleans and numbers by the meaning of each kind. True is 1. */
final class NodeValues {
  private final Nodes nodes;
  private final Evaluator assignment;
  private final Rational[] values;

  private NodeValues(Formula formula, Evaluator assignment) {
    this.assignment = assignment;
    nodes = formula.nodes();
    values = new Rational[nodes.size()];
    for (int ref : formula.used()) {
      values[Nodes.index(ref)] = compute(ref);
    }
  }

  static boolean satisfy(Formula formula, Evaluator assignment) {
    NodeValues values = new NodeValues(formula, assignment);
    return Arrays.stream(formula.facts()).allMatch(fact -> values.of(fact).isOne());
  }

  private Rational of(int ref) {
    Rational value = values[Nodes.index(ref)];
    if (!Nodes.isNegative(ref)) {
      return value;
    }
    return nodes.sort(ref).isBool() ? Rational.ONE.minus(value) : value.negate();
  }

  private Rational compute(int ref) {
    List<Rational> children =
        IntStream.range(0, nodes.childCount(ref)).mapToObj(i -> of(nodes.child(ref, i))).toList();
    return switch (nodes.kind(ref)) {
      case TRUE -> Rational.ONE;
      case SYMBOL -> symbol(ref);
      case VALUE -> nodes.number(ref);
      case VALUE_SET -> Rational.ZERO;
      case MEMBER -> truth(isMember(children.get(0), nodes.child(ref, 1)));
      case EQUAL -> truth(children.get(0).equals(children.get(1)));
      case OR -> truth(children.contains(Rational.ONE));
      case XOR -> truth(Collections.frequency(children, Rational.ONE) % 2 == 1);
      case THRESHOLD -> truth(weighed(ref, children).compareTo(nodes.number(ref)) >= 0);
      case ITE -> children.get(children.get(0).isOne() ? 1 : 2);
      case SUM -> weighed(ref, children).plus(nodes.number(ref));
      case PRODUCT ->
          IntStream.range(0, children.size())
              .boxed()
              .flatMap(i -> Collections.nCopies(nodes.weight(ref, i), children.get(i)).stream())
              .reduce(Rational.ONE, Rational::times);
      case ABS -> children.get(0).abs();
      case AT_LEAST -> truth(children.get(0).compareTo(nodes.number(ref)) >= 0);
      case GREATER -> truth(children.get(0).compareTo(nodes.number(ref)) > 0);
      case EQUALS_NUMBER -> truth(children.get(0).equals(nodes.number(ref)));
      case LITERAL, APPLY, OPAQUE, COMMUTATIVE, BINDING ->
          throw new IllegalArgumentException(nodes.kind(ref).name());
    };
  }

  /** A number that has become a Boolean reads {@code x >= 1}. */
  private Rational symbol(int ref) {
    Value value = assignment.value(nodes.terms().apply(nodes.symbol(ref))).orElseThrow();
    if (value instanceof Value.Numeric numeric) {
      return nodes.sort(ref).isBool()
          ? truth(numeric.number().compareTo(Rational.ONE) >= 0)
          : numeric.number();
    }
    return truth(value.equals(Value.TRUE));
  }

  private boolean isMember(Rational value, int set) {
    return IntStream.range(0, nodes.childCount(set))
        .anyMatch(i -> nodes.number(nodes.child(set, i)).equals(value));
  }

  private Rational weighed(int ref, List<Rational> children) {
    return IntStream.range(0, children.size())
        .mapToObj(i -> children.get(i).times(nodes.coefficient(ref, i)))
        .reduce(Rational.ZERO, Rational::plus);
  }

  private static Rational truth(boolean holds) {
    return holds ? Rational.ONE : Rational.ZERO;
  }
}
