package symbreak.smtlib.typing;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import symbreak.smtlib.reading.ScriptError;
import symbreak.term.Declined;
import symbreak.term.Op;
import symbreak.term.Rational;
import symbreak.term.Sort;
import symbreak.term.Terms;

/**
 * Builds the operators that analysis interprets. Later stages rewrite these by the laws of logic
 * and arithmetic, so each is built only on arguments whose sorts make those laws hold. Where a sort
 * is unknown the operator becomes a mere label, and what is clearly ill-sorted is declined.
 */
public final class Operators {
  private static final int MANY = Integer.MAX_VALUE;
  private static final Map<String, Op> BY_NAME = byName();
  private static final Set<String> CORE =
      Set.of("true", "false", "not", "and", "or", "=>", "xor", "=", "distinct", "ite");

  private final Terms terms;

  public Operators(Terms terms) {
    this.terms = terms;
  }

  public static @Nullable Op named(String name) {
    return BY_NAME.get(name);
  }

  /** Whether every logic has this operator. No formula can be written without these. */
  public static boolean isCore(String name) {
    return CORE.contains(name);
  }

  /** Whether a term of sort {@code actual} may stand where {@code wanted} is asked for. */
  public static boolean fits(Sort actual, Sort wanted) {
    return actual.equals(wanted)
        || Sorts.isUnknown(actual)
        || (actual.kind() == Sort.Kind.INT && wanted.kind() == Sort.Kind.REAL);
  }

  public static Declined illSorted(Terms terms, String name, int[] arguments) {
    StringJoiner sorts = new StringJoiner(" ", "(", ")");
    for (int argument : arguments) {
      Sort sort = terms.sort(argument);
      sorts.add(Sorts.isUnknown(sort) ? "?" : sort.text());
    }
    return new Declined(
        "'"
            + ScriptError.shown(name)
            + "' cannot be applied to "
            + ScriptError.shown(sorts.toString()));
  }

  public int apply(Op op, int[] arguments) {
    return switch (op) {
      case TRUE, FALSE -> connective(op, arguments, 0, 0);
      case NOT -> connective(op, arguments, 1, 1);
      case AND, OR -> connective(op, arguments, 1, MANY);
      case IMPLIES, XOR -> connective(op, arguments, 2, MANY);
      case EQUAL -> equality(op, arguments);
      case DISTINCT -> arguments.length == 1 ? terms.bool(Op.TRUE) : equality(op, arguments);
      case ITE -> choice(arguments);
      case ADD, SUBTRACT, MULTIPLY -> arithmetic(op, arguments, 1, MANY);
      case ABS, TO_REAL -> arithmetic(op, arguments, 1, 1);
      default -> arithmetic(op, arguments, 2, MANY);
    };
  }

  /** The one sort of these terms, taking Int and Real together as Real; unknown if any is. */
  public Sort commonSort(String name, int[] arguments, int from) {
    Sort common = Sort.UNKNOWN;
    boolean allKnown = true;
    for (int i = from; i < arguments.length; i++) {
      Sort sort = terms.sort(arguments[i]);
      allKnown &= !Sorts.isUnknown(sort);
      if (fits(common, sort)) {
        common = sort;
      } else if (!fits(sort, common)) {
        throw illSorted(terms, name, arguments);
      }
    }
    return allKnown ? common : Sort.UNKNOWN;
  }

  private int connective(Op op, int[] arguments, int least, int most) {
    require(arguments.length >= least && arguments.length <= most, op, arguments);
    for (int argument : arguments) {
      require(fits(terms.sort(argument), Sort.BOOL), op, arguments);
    }
    return terms.bool(op, arguments);
  }

  private int equality(Op op, int[] arguments) {
    require(arguments.length >= 2, op, arguments);
    if (Arrays.stream(arguments).anyMatch(argument -> terms.sort(argument).isNumeric())) {
      countBooleans(arguments);
    }
    return Sorts.isUnknown(commonSort(op.text(), arguments, 0))
        ? terms.other(op.text(), Sort.BOOL, arguments)
        : terms.bool(op, arguments);
  }

  private int choice(int[] arguments) {
    require(arguments.length == 3 && fits(terms.sort(arguments[0]), Sort.BOOL), Op.ITE, arguments);
    Sort sort = commonSort("ite", arguments, 1);
    return Sorts.isUnknown(sort)
        ? terms.other("ite", sort, arguments)
        : terms.make(Op.ITE, sort, arguments);
  }

  private int arithmetic(Op op, int[] arguments, int least, int most) {
    require(arguments.length >= least && arguments.length <= most, op, arguments);
    countBooleans(arguments);
    Sort common = commonSort(op.text(), arguments, 0);
    require(fits(common, Sort.REAL), op, arguments);
    Sort sort =
        switch (op) {
          case AT_MOST, LESS, AT_LEAST, GREATER -> Sort.BOOL;
          case DIVIDE, TO_REAL -> Sort.REAL;
          default -> common;
        };
    return Sorts.isUnknown(common) || (op == Op.TO_REAL && !isWhole(arguments[0]))
        ? terms.other(op.text(), sort, arguments)
        : terms.make(op, sort, arguments);
  }

  /** Where a number is wanted, newer versions of Z3 take true for 1 and false for 0. */
  private void countBooleans(int[] arguments) {
    for (int i = 0; i < arguments.length; i++) {
      if (terms.sort(arguments[i]).isBool()) {
        int one = terms.number(Rational.ONE, Sort.INT);
        int zero = terms.number(Rational.ZERO, Sort.INT);
        arguments[i] = terms.make(Op.ITE, Sort.INT, arguments[i], one, zero);
      }
    }
  }

  /** Given a Real, Z3's {@code to_real} rounds down and cvc5's does nothing. */
  private boolean isWhole(int term) {
    return terms.sort(term).equals(Sort.INT)
        || (terms.op(term) == Op.NUMBER && terms.value(term).isInteger());
  }

  private void require(boolean wellSorted, Op op, int[] arguments) {
    if (!wellSorted) {
      throw illSorted(terms, op.text(), arguments);
    }
  }

  private static Map<String, Op> byName() {
    Map<String, Op> byName = new HashMap<>();
    for (Op op : Op.values()) {
      if (!op.text().isEmpty()) {
        byName.put(op.text(), op);
      }
    }
    // Z3's older spellings.
    byName.put("implies", Op.IMPLIES);
    byName.put("iff", Op.EQUAL);
    return byName;
  }
}
