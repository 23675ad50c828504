package symbreak.symmetry.orbits;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import symbreak.logic.term.Rational;
import symbreak.normal.Formula;
import symbreak.normal.Kind;
import symbreak.normal.Logic;
import symbreak.normal.Nodes;
import symbreak.normal.UnitPropagation;

/**
 * Refutes assignments to a prefix: it evaluates the atoms whose variables all have values, and
 * propagates those through the Boolean skeleton. Each call is linear in the formula.
 */
final class Consequences {
  private final Formula formula;
  private final Nodes nodes;
  private final List<Decision> prefix;

  /** The atoms that compare decisions, or polynomials of them. */
  private final IntList atoms = new IntArrayList();

  private final Int2ObjectMap<Rational> numerals = new Int2ObjectOpenHashMap<>();
  private final IntList polynomials = new IntArrayList();

  Consequences(Formula formula, List<Decision> prefix) {
    this.formula = formula;
    this.prefix = prefix;
    nodes = formula.nodes();
    BitSet valued = new BitSet();
    prefix.forEach(decision -> valued.set(Nodes.index(decision.ref())));
    for (int ref : formula.used()) {
      Kind kind = nodes.kind(ref);
      boolean polynomial = kind == Kind.SUM || kind == Kind.PRODUCT;
      boolean atom = kind == Kind.EQUAL || kind.isComparison();
      if (kind == Kind.VALUE || kind == Kind.LITERAL) {
        valued.set(Nodes.index(ref));
      } else if ((polynomial || atom)
          && IntStream.range(0, nodes.childCount(ref))
              .allMatch(i -> valued.get(Nodes.index(nodes.child(ref, i))))) {
        (atom ? atoms : polynomials).add(ref);
        valued.set(Nodes.index(ref));
      }
    }
  }

  /** The first decisions have these values. */
  boolean refute(IntList values) {
    IntList literals = new IntArrayList();
    numerals.clear();
    for (int i = 0; i < values.size(); i++) {
      int ref = prefix.get(i).ref();
      int value = values.getInt(i);
      if (nodes.sort(ref).isBool()) {
        literals.add(Nodes.signedLike(value, ref));
      } else if (nodes.isConstant(value)) {
        // Two declared constants may well be equal, so no other atom follows.
        literals.add(new Logic(nodes).equal(ref, value));
      } else {
        numerals.put(
            ref, nodes.isNumber(value) ? signed(value, nodes.number(value)) : nodes.number(value));
      }
    }
    for (int polynomial : polynomials) {
      if (hasOperands(polynomial)) {
        numerals.put(polynomial, evaluate(polynomial));
      }
    }
    for (int atom : atoms) {
      if (hasOperands(atom)) {
        literals.add(holds(atom) ? atom : Nodes.negate(atom));
      }
    }
    return UnitPropagation.refutes(formula, literals);
  }

  private boolean hasOperands(int ref) {
    for (int i = 0; i < nodes.childCount(ref); i++) {
      int child = nodes.child(ref, i);
      if (!isNumeral(child) && !numerals.containsKey(Nodes.positive(child))) {
        return false;
      }
    }
    return true;
  }

  private Rational evaluate(int polynomial) {
    boolean sum = nodes.kind(polynomial) == Kind.SUM;
    Rational result = sum ? nodes.number(polynomial) : Rational.ONE;
    for (int i = 0; i < nodes.childCount(polynomial); i++) {
      Rational operand = operand(polynomial, i);
      if (sum) {
        result = result.plus(operand.times(nodes.coefficient(polynomial, i)));
      } else {
        int exponent = nodes.weight(polynomial, i);
        result =
            result.times(
                Rational.of(
                    operand.numerator().pow(exponent), operand.denominator().pow(exponent)));
      }
    }
    return result;
  }

  private boolean holds(int atom) {
    Kind kind = nodes.kind(atom);
    int order =
        operand(atom, 0).compareTo(kind == Kind.EQUAL ? operand(atom, 1) : nodes.number(atom));
    return kind == Kind.AT_LEAST ? order >= 0 : kind == Kind.GREATER ? order > 0 : order == 0;
  }

  private Rational operand(int ref, int position) {
    int child = nodes.child(ref, position);
    return isNumeral(child)
        ? nodes.number(child)
        : signed(child, numerals.get(Nodes.positive(child)));
  }

  private boolean isNumeral(int ref) {
    return nodes.kind(ref) == Kind.VALUE || nodes.kind(ref) == Kind.LITERAL;
  }

  private static Rational signed(int ref, Rational number) {
    return Nodes.isNegative(ref) ? number.negate() : number;
  }
}
