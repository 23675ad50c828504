package symbreak.normal;

import static symbreak.normal.Nodes.FALSE;
import static symbreak.normal.Nodes.TRUE;
import static symbreak.normal.Nodes.ZERO;
import static symbreak.normal.Nodes.isNegative;
import static symbreak.normal.Nodes.negate;
import static symbreak.normal.Nodes.positive;
import static symbreak.normal.Nodes.signedLike;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;

/** Builds connectives and equalities in canonical form. Each rewrite is a propositional law. */
public record Logic(Nodes nodes) {

  public int or(int... disjuncts) {
    int[] literals = flattened(Kind.OR, disjuncts);
    int count = 0;
    for (int literal : literals) {
      int previous = count == 0 ? FALSE : literals[count - 1];
      if (literal == TRUE || literal == negate(previous)) {
        return TRUE;
      }
      if (literal != previous) {
        literals[count++] = literal;
      }
    }
    if (count <= 1) {
      return count == 0 ? FALSE : literals[0];
    }
    return nodes.intern(Kind.OR, Sort.BOOL, 0, Arrays.copyOf(literals, count));
  }

  int and(int... conjuncts) {
    int[] negated = new int[conjuncts.length];
    Arrays.setAll(negated, i -> negate(conjuncts[i]));
    return negate(or(negated));
  }

  int xor(int... operands) {
    int parity = 0;
    int[] positives = new int[operands.length];
    for (int i = 0; i < operands.length; i++) {
      parity ^= operands[i] & 1;
      positives[i] = positive(operands[i]);
    }
    IntArrayList odd = new IntArrayList();
    for (int operand : flattened(Kind.XOR, positives)) {
      if (operand == TRUE) {
        parity ^= 1;
      } else if (!odd.isEmpty() && odd.topInt() == operand) {
        odd.popInt();
      } else {
        odd.add(operand);
      }
    }
    if (odd.size() <= 1) {
      return (odd.isEmpty() ? FALSE : odd.getInt(0)) ^ parity;
    }
    return nodes.intern(Kind.XOR, Sort.BOOL, 0, odd.toIntArray()) ^ parity;
  }

  /** Equality without arithmetic. Two different literals are unequal. */
  public int equal(int left, int right) {
    if (left == right) {
      return TRUE;
    }
    if (nodes.kind(left) == Kind.LITERAL && nodes.kind(right) == Kind.LITERAL) {
      return FALSE;
    }
    return nodes.intern(Kind.EQUAL, Sort.BOOL, 0, Math.min(left, right), Math.max(left, right));
  }

  int ite(Sort sort, int condition, int then, int otherwise) {
    if (isNegative(condition)) {
      return ite(sort, negate(condition), otherwise, then);
    }
    if (condition == TRUE || then == otherwise) {
      return then;
    }
    if (sort.isBool()) {
      if (positive(then) == TRUE || positive(otherwise) == TRUE) {
        return or(and(condition, then), and(negate(condition), otherwise));
      }
      if (then == negate(otherwise)) {
        return xor(condition, otherwise);
      }
    }
    if (!sort.isBool() && !sort.isNumeric()) {
      return nodes.intern(Kind.ITE, sort, 0, condition, then, otherwise);
    }
    boolean integer = nodes.sort(then).equals(Sort.INT) && nodes.sort(otherwise).equals(Sort.INT);
    Sort known = sort.isBool() ? sort : integer ? Sort.INT : Sort.REAL;
    int sign = then == ZERO ? otherwise : then;
    return signedLike(
        sign,
        nodes.intern(
            Kind.ITE, known, 0, condition, signedLike(sign, then), signedLike(sign, otherwise)));
  }

  /** The number that is 1 where a literal holds and 0 elsewhere. */
  int indicator(int literal) {
    return ite(Sort.INT, literal, nodes.numberRef(Rational.ONE), ZERO);
  }

  /** A sorted copy, with positive operands of the same kind replaced by their children. */
  private int[] flattened(Kind kind, int[] operands) {
    IntArrayList flat = new IntArrayList(operands.length);
    for (int operand : operands) {
      if (!isNegative(operand) && nodes.kind(operand) == kind && nodes.mayFlatten(operand)) {
        for (int i = nodes.childCount(operand) - 1; i >= 0; i--) {
          flat.add(nodes.child(operand, i));
        }
      } else {
        flat.add(operand);
      }
    }
    int[] sorted = flat.toIntArray();
    Arrays.sort(sorted);
    return sorted;
  }
}
