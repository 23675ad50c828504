package symbreak.unfolding;

import static symbreak.unfolding.TermMapping.KEEP;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import symbreak.term.Op;
import symbreak.term.Rational;
import symbreak.term.Sort;
import symbreak.term.Terms;

/** Works out integer indices and the guards around them, so that one entry has one spelling. */
final class Folding {
  private static final int MAX_BITS = 64;

  private Folding() {}

  /** A term equal to the head of {@code term} on these arguments. */
  static int fold(Terms terms, int term, int[] arguments) {
    Op op = terms.op(term);
    int folded =
        switch (op) {
          case NOT ->
              isTruth(terms, arguments[0])
                  ? truth(terms, terms.op(arguments[0]) == Op.FALSE)
                  : KEEP;
          case OTHER ->
              Arrays.stream(arguments).allMatch(a -> terms.op(a) == Op.NUMBER)
                  ? ofLabel(terms, term, arguments)
                  : KEEP;
          case AND, OR, IMPLIES -> junction(terms, op, arguments);
          case ITE -> {
            int branch = arguments[terms.op(arguments[0]) == Op.TRUE ? 1 : 2];
            yield isTruth(terms, arguments[0]) && terms.sort(branch).equals(terms.sort(term))
                ? branch
                : KEEP;
          }
          default ->
              Arrays.stream(arguments).allMatch(a -> isSmallInteger(terms, a))
                  ? ofIntegers(terms, term, arguments)
                  : KEEP;
        };
    return folded == KEEP ? terms.withArguments(term, arguments) : folded;
  }

  static boolean isSmallInteger(Terms terms, int term) {
    return terms.op(term) == Op.NUMBER
        && terms.sort(term).equals(Sort.INT)
        && terms.value(term).bitLength() <= MAX_BITS;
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

  private static int ofIntegers(Terms terms, int term, int[] arguments) {
    List<BigInteger> values =
        Arrays.stream(arguments).mapToObj(a -> terms.value(a).numerator()).toList();
    BigInteger first = values.get(0);

    return switch (terms.op(term)) {
      case ADD -> combined(terms, values, BigInteger::add);
      case MULTIPLY -> combined(terms, values, BigInteger::multiply);
      case SUBTRACT ->
          values.size() == 1
              ? integer(terms, first.negate())
              : combined(terms, values, BigInteger::subtract);
      case EQUAL -> chained(terms, values, order -> order == 0);
      case AT_MOST -> chained(terms, values, order -> order <= 0);
      case LESS -> chained(terms, values, order -> order < 0);
      case AT_LEAST -> chained(terms, values, order -> order >= 0);
      case GREATER -> chained(terms, values, order -> order > 0);
      case DISTINCT -> truth(terms, Set.copyOf(values).size() == values.size());

      default -> KEEP;
    };
  }

  private static int ofLabel(Terms terms, int term, int[] numbers) {
    if (numbers.length != 2) {
      return KEEP;
    }
    BigInteger left = terms.value(numbers[0]).numerator();
    BigInteger right = terms.value(numbers[1]).numerator();
    boolean divides =
        isSmallInteger(terms, numbers[0])
            && isSmallInteger(terms, numbers[1])
            && right.signum() > 0;
    return switch (terms.label(term)) {
      case "mod" -> divides ? integer(terms, left.mod(right)) : KEEP;
      case "div" -> divides ? integer(terms, left.subtract(left.mod(right)).divide(right)) : KEEP;
      case "bvult" -> truth(terms, left.compareTo(right) < 0);
      case "bvule" -> truth(terms, left.compareTo(right) <= 0);
      case "bvugt" -> truth(terms, left.compareTo(right) > 0);
      case "bvuge" -> truth(terms, left.compareTo(right) >= 0);
      default -> KEEP;
    };
  }

  private static int combined(
      Terms terms, List<BigInteger> values, BinaryOperator<BigInteger> operator) {
    return integer(terms, values.stream().reduce(operator).orElseThrow());
  }

  private static int chained(Terms terms, List<BigInteger> values, IntPredicate holds) {
    return truth(
        terms,
        IntStream.range(1, values.size())
            .allMatch(i -> holds.test(values.get(i - 1).compareTo(values.get(i)))));
  }

  private static int integer(Terms terms, BigInteger value) {
    return terms.number(Rational.of(value), Sort.INT);
  }

  private static boolean isTruth(Terms terms, int term) {
    return terms.op(term) == Op.TRUE || terms.op(term) == Op.FALSE;
  }

  private static int truth(Terms terms, boolean value) {
    return terms.bool(value ? Op.TRUE : Op.FALSE);
  }
}
