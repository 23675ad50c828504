package symbreak.format.smtlib.typing;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import symbreak.format.smtlib.reading.ScriptError;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Op;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;

/**
 * Builds the operators of logic and of ordered fields. Later stages rewrite these by the laws of
 * logic and arithmetic, so each is built only on arguments whose sorts make those laws hold. Where
 * a sort is unknown the operator becomes a mere label, and what is clearly ill-sorted is declined.
 */
public record Operators(Terms terms) {
  private static final int MANY = Integer.MAX_VALUE;

  private enum Form {
    CONNECTIVE,
    EQUALITY,
    CHOICE,
    ARITHMETIC,
    FRACTION,
    COMPARISON
  }

  private record Signature(Op op, Form form, int least, int most) {}

  private static final Map<String, Signature> BY_NAME = byName();
  private static final Set<String> CORE =
      Set.of("true", "false", "not", "and", "or", "=>", "xor", "=", "distinct", "ite");

  public static Set<String> names() {
    return BY_NAME.keySet();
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

  /** The operator with one of the {@link #names}. */
  public int apply(String name, int[] arguments) {
    Signature signature = Objects.requireNonNull(BY_NAME.get(name));
    Op op = signature.op();
    require(
        arguments.length >= signature.least() && arguments.length <= signature.most(),
        op,
        arguments);
    return switch (signature.form()) {
      case CONNECTIVE -> connective(op, arguments);
      case EQUALITY -> arguments.length == 1 ? terms.bool(Op.TRUE) : equality(op, arguments);
      case CHOICE -> choice(arguments);
      case ARITHMETIC -> arithmetic(op, arguments, common -> common);
      case FRACTION -> arithmetic(op, arguments, common -> Sort.REAL);
      case COMPARISON -> arithmetic(op, arguments, common -> Sort.BOOL);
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

  private int connective(Op op, int[] arguments) {
    for (int argument : arguments) {
      require(fits(terms.sort(argument), Sort.BOOL), op, arguments);
    }
    return terms.bool(op, arguments);
  }

  private int equality(Op op, int[] arguments) {

    if (Arrays.stream(arguments).anyMatch(argument -> terms.sort(argument).isNumeric())) {
      countBooleans(arguments);
    }
    return Sorts.isUnknown(commonSort(op.text(), arguments, 0))
        ? terms.labelled(Op.OTHER, op.text(), Sort.BOOL, arguments)
        : terms.bool(op, arguments);
  }

  private int choice(int[] arguments) {
    require(fits(terms.sort(arguments[0]), Sort.BOOL), Op.ITE, arguments);
    Sort sort = commonSort("ite", arguments, 1);
    return Sorts.isUnknown(sort)
        ? terms.labelled(Op.OTHER, "ite", sort, arguments)
        : terms.make(Op.ITE, sort, arguments);
  }

  private int arithmetic(Op op, int[] arguments, UnaryOperator<Sort> result) {
    countBooleans(arguments);
    Sort common = commonSort(op.text(), arguments, 0);
    require(fits(common, Sort.REAL), op, arguments);
    Sort sort = result.apply(common);
    return Sorts.isUnknown(common) || (op == Op.TO_REAL && !isWhole(arguments[0]))
        ? terms.labelled(Op.OTHER, op.text(), sort, arguments)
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

  private static Map<String, Signature> byName() {
    Map<String, Signature> table = new HashMap<>();
    list(table, Form.CONNECTIVE, 0, 0, Op.TRUE, Op.FALSE);
    list(table, Form.CONNECTIVE, 1, 1, Op.NOT);
    list(table, Form.CONNECTIVE, 1, MANY, Op.AND, Op.OR);
    list(table, Form.CONNECTIVE, 2, MANY, Op.IMPLIES, Op.XOR);
    list(table, Form.EQUALITY, 2, MANY, Op.EQUAL);
    list(table, Form.EQUALITY, 1, MANY, Op.DISTINCT);
    list(table, Form.CHOICE, 3, 3, Op.ITE);
    list(table, Form.ARITHMETIC, 1, MANY, Op.ADD, Op.SUBTRACT, Op.MULTIPLY);
    list(table, Form.ARITHMETIC, 1, 1, Op.ABS);
    list(table, Form.FRACTION, 1, 1, Op.TO_REAL);
    list(table, Form.FRACTION, 2, MANY, Op.DIVIDE);
    list(table, Form.COMPARISON, 2, MANY, Op.AT_MOST, Op.LESS, Op.AT_LEAST, Op.GREATER);
    // Z3's older spellings.
    table.put("implies", table.get("=>"));
    table.put("iff", table.get("="));
    return table;
  }

  private static void list(
      Map<String, Signature> table, Form form, int least, int most, Op... ops) {
    for (Op op : ops) {
      table.put(op.text(), new Signature(op, form, least, most));
    }
  }
}
