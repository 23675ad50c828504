package symbreak.normal;

import static symbreak.normal.Nodes.FALSE;
import static symbreak.normal.Nodes.TRUE;
import static symbreak.normal.Nodes.ZERO;
import static symbreak.normal.Nodes.isNegative;
import static symbreak.normal.Nodes.negate;
import static symbreak.normal.Nodes.positive;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntRBTreeMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;

/**
 * Builds products and comparisons in polynomial normal form. Each rewrite is a law of ordered
 * fields, or rounds a bound on a polynomial that takes only integer values. Division by anything
 * but a nonzero number never gets here: it stays an uninterpreted operator.
 */
record Arithmetic(Nodes nodes) {
  /** A product of sums is multiplied out if that takes at most this many terms. */
  private static final int MAX_EXPANSION = 512;

  /** One sum is multiplied out unless its length times the further factors passes this. */
  private static final int MAX_DISTRIBUTED = 100_000;

  private static final int MAX_EXPONENT = 1 << 20;

  Polynomial polynomial() {
    return new Polynomial(nodes);
  }

  Rational constantOf(int ref) {
    if (nodes.kind(ref) != Kind.SUM) {
      return Rational.ZERO;
    }
    return isNegative(ref) ? nodes.number(ref).negate() : nodes.number(ref);
  }

  int multiply(int... factors) {
    List<Polynomial> polynomials = new ArrayList<>();
    long expansion = 1;
    int sums = 0;
    int longest = 0;
    for (int factor : factors) {
      Polynomial polynomial = polynomial().add(factor);
      int length = polynomial.monomials().length + Math.abs(polynomial.constant().signum());
      expansion = Math.min(expansion * length, MAX_EXPANSION + 1);
      sums += length > 1 ? 1 : 0;
      longest = Math.max(longest, length);
      polynomials.add(polynomial);
    }
    if (sums == 0
        || (sums > 1 && expansion > MAX_EXPANSION)
        || (factors.length - 2L) * longest > MAX_DISTRIBUTED) {
      return unexpanded(polynomials);
    }
    Polynomial result = polynomial().addConstant(Rational.ONE);
    for (Polynomial polynomial : polynomials) {
      result = times(result, polynomial);
    }
    return result.toRef();
  }

  /** The product of powers of refs, with no sum multiplied out. */
  int product(int[] factors, int[] exponents) {
    Int2IntRBTreeMap powers = new Int2IntRBTreeMap();
    int negation = 0;
    for (int i = 0; i < factors.length; i++) {
      int factor = factors[i];
      if (factor == ZERO) {
        return ZERO;
      }
      negation ^= factor & exponents[i] & 1;
      if (nodes.kind(factor) == Kind.PRODUCT && nodes.mayFlatten(factor)) {
        for (int j = 0; j < nodes.childCount(factor); j++) {
          raise(powers, nodes.child(factor, j), (long) nodes.weight(factor, j) * exponents[i]);
        }
      } else {
        raise(powers, positive(factor), exponents[i]);
      }
    }
    if (powers.size() == 1 && powers.get(powers.firstIntKey()) == 1) {
      return powers.firstIntKey() ^ negation;
    }
    IntArrayList entries = new IntArrayList(powers.keySet());
    boolean integer = true;
    for (int factor : entries) {
      integer &= nodes.sort(factor).equals(Sort.INT);
    }
    entries.addAll(powers.values());
    return nodes.intern(Kind.PRODUCT, integer ? Sort.INT : Sort.REAL, 0, entries.toIntArray())
        ^ negation;
  }

  int abs(int ref) {
    if (nodes.isNumber(ref)) {
      return positive(ref);
    }
    return nodes.intern(Kind.ABS, nodes.sort(ref), 0, positive(ref));
  }

  /** An if-then-else of numbers. It may spell out an absolute value, or add to a total. */
  int choice(Sort sort, int condition, int then, int otherwise) {
    if (then == negate(otherwise)
        && (condition == atLeast(then, Rational.ZERO)
            || condition == greater(then, Rational.ZERO))) {
      return abs(then);
    }
    Logic logic = new Logic(nodes);
    Rational first = constantOf(then);
    Rational second = constantOf(otherwise);
    if (nodes.isNumber(then)
        || first.equals(second)
        || minus(then, first) != minus(otherwise, second)) {
      return logic.ite(sort, condition, then, otherwise);
    }
    int step = logic.ite(sort, condition, nodes.numberRef(first), nodes.numberRef(second));
    return polynomial().add(minus(then, first)).add(step).toRef();
  }

  int atLeast(int ref, Rational bound) {
    return isPrimitive(ref)
        ? bound(positive(ref), !isNegative(ref), isNegative(ref) ? bound.negate() : bound)
        : nonNegative(polynomial().add(ref).addConstant(bound.negate()));
  }

  int greater(int ref, Rational bound) {
    return negate(atLeast(negate(ref), bound.negate()));
  }

  int equalsNumber(int ref, Rational number) {
    return zero(polynomial().add(ref).addConstant(number.negate()));
  }

  int atMost(int left, int right) {
    if (nodes.isNumber(left) || nodes.isNumber(right)) {
      return nodes.isNumber(left)
          ? atLeast(right, constantOf(left))
          : atLeast(negate(left), constantOf(right).negate());
    }
    return nonNegative(polynomial().add(right).add(negate(left)));
  }

  int equal(int left, int right) {
    return zero(polynomial().add(right).add(negate(left)));
  }

  private int minus(int ref, Rational number) {
    return number.signum() == 0 ? ref : polynomial().add(ref).addConstant(number.negate()).toRef();
  }

  private int nonNegative(Polynomial polynomial) {
    Rational content = polynomial.content();
    if (content.signum() == 0) {
      return polynomial.constant().signum() >= 0 ? TRUE : FALSE;
    }
    Rational bound = polynomial.constant().dividedBy(content).negate();
    return bound(polynomial.toRef(content, Rational.ZERO), content.signum() > 0, bound);
  }

  /** Whether the ref plainly has no constant and no content, which spares copying a long sum. */
  private boolean isPrimitive(int ref) {
    if (nodes.kind(ref) != Kind.SUM || !nodes.mayFlatten(ref)) {
      return true;
    }
    boolean unit = false;
    for (int i = nodes.childCount(ref) - 1; i >= 0; i--) {
      if (!nodes.coefficient(ref, i).isInteger()) {
        return false;
      }
      unit |= nodes.coefficient(ref, i).isOne();
    }
    return unit && nodes.number(ref).signum() == 0;
  }

  private int bound(int primitive, boolean fromBelow, Rational bound) {
    boolean integer = nodes.sort(primitive).equals(Sort.INT);
    if (fromBelow) {
      return atom(Kind.AT_LEAST, primitive, integer ? bound.negate().floor().negate() : bound);
    }
    return negate(
        integer
            ? atom(Kind.AT_LEAST, primitive, bound.floor().plus(Rational.ONE))
            : atom(Kind.GREATER, primitive, bound));
  }

  private int zero(Polynomial polynomial) {
    Rational content = polynomial.content();
    if (content.signum() == 0) {
      return polynomial.constant().signum() == 0 ? TRUE : FALSE;
    }
    int primitive = polynomial.toRef(content, Rational.ZERO);
    Rational number = polynomial.constant().dividedBy(content).negate();
    if (nodes.sort(primitive).equals(Sort.INT) && !number.isInteger()) {
      return FALSE;
    }
    return atom(Kind.EQUALS_NUMBER, primitive, number);
  }

  private int atom(Kind kind, int primitive, Rational number) {
    assert !isNegative(primitive);
    return nodes.intern(kind, Sort.BOOL, nodes.numberId(number), primitive);
  }

  /** Moves each factor's content to the front, so that scaled copies of a sum are one factor. */
  private int unexpanded(List<Polynomial> factors) {
    Rational coefficient = Rational.ONE;
    IntArrayList primitives = new IntArrayList();
    for (Polynomial factor : factors) {
      Rational content = factor.content();
      if (content.signum() == 0) {
        coefficient = coefficient.times(factor.constant());
      } else {
        coefficient = coefficient.times(content);
        primitives.add(factor.toRef(content, factor.constant().dividedBy(content)));
      }
    }
    return primitives.isEmpty()
        ? nodes.numberRef(coefficient)
        : polynomial().add(monomial(primitives.toIntArray()), coefficient).toRef();
  }

  private Polynomial times(Polynomial left, Polynomial right) {
    Polynomial result = polynomial().addConstant(left.constant().times(right.constant()));
    int[] rightMonomials = right.monomials();
    for (int b : rightMonomials) {
      result.add(b, right.coefficient(b).times(left.constant()));
    }
    for (int a : left.monomials()) {
      result.add(a, left.coefficient(a).times(right.constant()));
      for (int b : rightMonomials) {
        result.add(monomial(a, b), left.coefficient(a).times(right.coefficient(b)));
      }
    }
    return result;
  }

  private int monomial(int... factors) {
    int[] ones = new int[factors.length];
    Arrays.fill(ones, 1);
    return factors.length == 1 ? factors[0] : product(factors, ones);
  }

  private static void raise(Int2IntMap powers, int factor, long exponent) {
    long total = powers.get(factor) + exponent;
    if (total > MAX_EXPONENT) {
      throw new Declined("an exponent passes the limit of " + MAX_EXPONENT);
    }
    powers.put(factor, (int) total);
  }
}
