package symbreak.breaking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongBinaryOperator;
import symbreak.term.Query;
import symbreak.term.Symbol;
import symbreak.term.Terms;

/**
 * Enumerates and evaluates models directly on the parsed terms, with no normal form. Numbers range
 * over -1..1, declared sorts over three elements, and a unary function is a table of three entries.
 */
final class Models {
  private static final int TABLE = 3;

  private final Terms terms;
  private final int[] offsets;
  private final List<long[]> ranges = new ArrayList<>();

  Models(Terms terms) {
    this.terms = terms;
    offsets = new int[terms.symbols().size()];
    for (Symbol symbol : terms.symbols()) {
      offsets[symbol.id()] = ranges.size();
      long[] range =
          switch (symbol.sort().kind()) {
            case BOOL -> new long[] {0, 1};
            case BIT_VECTOR -> new long[] {0, 1, 2, 3};
            default -> new long[] {-1, 0, 1};
          };
      for (int i = 0; i < slots(symbol); i++) {
        ranges.add(range);
      }
    }
  }

  static int slots(Symbol symbol) {
    return symbol.parameters().isEmpty() ? 1 : TABLE;
  }

  int offset(Symbol symbol) {
    return offsets[symbol.id()];
  }

  List<long[]> of(Query query) {
    List<long[]> models = new ArrayList<>();
    long count = ranges.stream().mapToLong(range -> range.length).reduce(1, Math::multiplyExact);
    for (long code = 0; code < count; code++) {
      long[] model = new long[ranges.size()];
      long rest = code;
      for (int i = 0; i < model.length; i++) {
        model[i] = ranges.get(i)[(int) (rest % ranges.get(i).length)];
        rest /= ranges.get(i).length;
      }
      if (satisfies(model, query.assertions())) {
        models.add(model);
      }
    }
    return models;
  }

  boolean satisfies(long[] model, List<Integer> formulas) {
    long[] memo = new long[terms.size()];
    for (int formula : formulas) {
      if (value(formula, model, memo) == 0) {
        return false;
      }
    }
    return true;
  }

  /** The memo holds twice the value plus one, so that 0 means not yet known. */
  private long value(int term, long[] model, long[] memo) {
    if (memo[term] == 0) {
      long[] arguments = new long[terms.arity(term)];
      Arrays.setAll(arguments, i -> value(terms.argument(term, i), model, memo));
      memo[term] = 2 * compute(term, arguments, model) + 1;
    }
    return memo[term] >> 1;
  }

  private long compute(int term, long[] a, long[] model) {
    return switch (terms.op(term)) {
      case TRUE -> 1;
      case FALSE -> 0;
      case NOT -> 1 - a[0];
      case AND -> fold(a, (x, y) -> x & y);
      case OR -> fold(a, (x, y) -> x | y);
      case XOR -> fold(a, (x, y) -> x ^ y);
      case IMPLIES -> a[a.length - 1] | 1 - fold(Arrays.copyOf(a, a.length - 1), (x, y) -> x & y);
      case EQUAL -> chained(a, 0, 0);
      case AT_MOST -> chained(a, -1, 0);
      case LESS -> chained(a, -1, -1);
      case AT_LEAST -> chained(a, 0, 1);
      case GREATER -> chained(a, 1, 1);
      case DISTINCT -> Arrays.stream(a).distinct().count() == a.length ? 1 : 0;
      case ITE -> a[0] == 1 ? a[1] : a[2];
      case ADD -> fold(a, Long::sum);
      case SUBTRACT -> a.length == 1 ? -a[0] : fold(a, (x, y) -> x - y);
      case MULTIPLY -> fold(a, (x, y) -> x * y);
      case ABS -> Math.abs(a[0]);
      case TO_REAL -> a[0];
      case NUMBER -> terms.value(term).numerator().longValueExact();
      case APPLY -> model[offset(terms.symbol(term)) + (a.length == 0 ? 0 : (int) a[0] + 1)];
      case OTHER -> labelled(terms.label(term), a);
      default -> throw new IllegalArgumentException(terms.op(term).toString());
    };
  }

  private static long labelled(String label, long[] a) {
    return switch (label) {
      case "div" -> Math.floorDiv(a[0], a[1]);
      case "mod" -> Math.floorMod(a[0], a[1]);
      case "bvadd" -> fold(a, Long::sum) & 3;
      case "bvsub" -> (a[0] - a[1]) & 3;
      case "bvmul" -> fold(a, (x, y) -> x * y) & 3;
      case "bvand" -> fold(a, (x, y) -> x & y);
      case "bvxor" -> fold(a, (x, y) -> x ^ y);
      case "bvule" -> chained(a, -1, 0);
      case "bvult" -> chained(a, -1, -1);
      case "bvuge" -> chained(a, 0, 1);
      case "bvugt" -> chained(a, 1, 1);
      case "bvslt" -> (a[0] ^ 2) < (a[1] ^ 2) ? 1 : 0;
      case "bvsge" -> (a[0] ^ 2) >= (a[1] ^ 2) ? 1 : 0;
      default -> throw new IllegalArgumentException(label);
    };
  }

  private static long fold(long[] values, LongBinaryOperator operator) {
    return Arrays.stream(values).reduce(operator).orElseThrow();
  }

  private static long chained(long[] values, int lowestOrder, int highestOrder) {
    for (int i = 1; i < values.length; i++) {
      int order = Long.compare(values[i - 1], values[i]);
      if (order < lowestOrder || order > highestOrder) {
        return 0;
      }
    }
    return 1;
  }
}
