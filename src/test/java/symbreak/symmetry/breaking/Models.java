package symbreak.symmetry.breaking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongBinaryOperator;
import java.util.stream.Stream;
import symbreak.logic.term.Op;
import symbreak.logic.term.Query;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Symbol;
import symbreak.logic.term.Terms;

/**
 * Enumerates and evaluates models directly on the parsed terms, with no normal form. Numbers range
 * over -1..1, declared sorts over three elements, strings over three letters, and a unary function
 * or an array is a table of three entries. A constructor or string is its term. A constant named
 * h... is no unknown: the first equality that starts with it gives its value.
 */
public final class Models {
  private static final int TABLE = 3;

  private static final String ARRAY = "(Array Int ";

  private final Terms terms;
  private final Map<Integer, Integer> helpers = new HashMap<>();
  private final Map<Integer, Long> bound = new HashMap<>();
  private final int[] offsets;
  private final long[] firstIndices;
  private final Map<String, String[]> words = new HashMap<>();
  private final List<long[]> ranges = new ArrayList<>();

  public Models(Query query) {
    terms = query.terms();
    offsets = new int[terms.symbols().size() + 1];
    firstIndices = new long[terms.symbols().size()];
    for (Symbol symbol : terms.symbols()) {
      firstIndices[symbol.id()] =
          symbol.parameters().isEmpty() ? -1 : range(symbol.parameters().get(0))[0];
      for (int i = 0; i < slots(symbol); i++) {
        ranges.add(range(entrySort(symbol)));
      }
      offsets[symbol.id() + 1] = ranges.size();
    }
    for (int assertion : query.assertions()) {
      if (terms.op(assertion) == Op.EQUAL && isHelper(terms.argument(assertion, 0))) {
        helpers.putIfAbsent(terms.argument(assertion, 0), terms.argument(assertion, 1));
      }
    }
  }

  public static int slots(Symbol symbol) {
    if (symbol.name().startsWith("h")) {
      return 0;
    }
    return symbol.parameters().isEmpty() && entrySort(symbol).equals(symbol.sort()) ? 1 : TABLE;
  }

  static Sort entrySort(Symbol symbol) {
    String text = symbol.sort().text();
    if (!text.startsWith(ARRAY)) {
      return symbol.sort();
    }
    String entry = text.substring(ARRAY.length(), text.length() - 1);
    return Stream.of(Sort.BOOL, Sort.INT, Sort.REAL, Sort.bitVector(2))
        .filter(sort -> sort.text().equals(entry))
        .findAny()
        .orElse(Sort.other(entry));
  }

  long[] range(Sort sort) {
    if (sort.equals(Sort.STRING)) {
      return Stream.of("\"a\"", "\"bb\"", "\"c\"")
          .mapToLong(text -> terms.labelled(Op.STRING, text, sort))
          .toArray();
    }
    if (!terms.namespace().constructors(sort).isEmpty()) {
      return terms.namespace().constructors(sort).intStream().asLongStream().toArray();
    }
    return switch (sort.kind()) {
      case BOOL -> new long[] {0, 1};
      case BIT_VECTOR -> new long[] {0, 1, 2, 3};
      default -> new long[] {-1, 0, 1};
    };
  }

  /** Where a model keeps the entry of a symbol at an argument. Only guarded reads fall outside. */
  public int slot(Symbol symbol, long argument) {
    int id = symbol.id();
    return offsets[id] + Math.floorMod(argument - firstIndices[id], offsets[id + 1] - offsets[id]);
  }

  /** The same for a constant, or a read at a literal. */
  public int slot(int variable) {
    int arity = terms.arity(variable);
    long argument = arity == 0 ? 0 : value(terms.argument(variable, arity - 1), new long[0]);
    return slot(terms.symbol(arity == 2 ? terms.argument(variable, 0) : variable), argument);
  }

  private boolean isHelper(int term) {
    return terms.op(term) == Op.APPLY && terms.symbol(term).name().charAt(0) == 'h';
  }

  public List<long[]> of(Query query) {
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

  long value(int term, long[] model) {
    return value(term, model, new long[terms.size()]);
  }

  /** The memo holds twice the value plus one, so that 0 means not yet known. */
  private long value(int term, long[] model, long[] memo) {
    if (memo[term] == 0 && terms.op(term).binds()) {
      memo[term] = 2 * quantified(term, 0, model) + 1;
    } else if (memo[term] == 0 && isHelper(term)) {
      memo[term] = 2 * value(helpers.get(term), model, memo) + 1;
    } else if (memo[term] == 0) {
      long[] arguments = new long[terms.arity(term)];
      Arrays.setAll(arguments, i -> value(terms.argument(term, i), model, memo));
      memo[term] = 2 * compute(term, arguments, model) + 1;
    }
    return memo[term] >> 1;
  }

  /** Guards keep integers within -1..1; one more on each side shows a guard that is misread. */
  private long quantified(int binder, int position, long[] model) {
    int part = terms.argument(binder, position);
    if (position == terms.arity(binder) - 1) {
      return value(part, model);
    }
    long deciding = terms.label(binder).equals("exists") ? 1 : 0;
    Sort sort = terms.sort(part);
    for (long value : sort.equals(Sort.INT) ? new long[] {-2, -1, 0, 1, 2} : range(sort)) {
      bound.put(part, value);
      if (quantified(binder, position + 1, model) == deciding) {
        return deciding;
      }
    }
    return 1 - deciding;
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
      case VARIABLE -> bound.get(term);
      case CONSTRUCTOR -> term;
      case APPLY -> model[slot(terms.symbol(term), a.length == 0 ? 0 : a[0])];
      default ->
          switch (terms.label(term)) {
            case "select" -> model[slot(terms.symbol(terms.argument(term, 0)), a[1])];
            case "str.len" -> terms.label((int) a[0]).length() - 2;
            default -> a.length == 0 ? term : labelled(terms.label(term), a);
          };
    };
  }

  private static long pseudoBoolean(String[] words, long[] a) {
    long sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * (words.length == 2 ? 1 : Long.parseLong(words[i + 2]));
    }
    long[] sides = {sum, Long.parseLong(words[1])};
    return switch (words[0]) {
      case "at-most", "pble" -> chained(sides, -1, 0);
      case "at-least", "pbge" -> chained(sides, 0, 1);
      default -> chained(sides, 0, 0);
    };
  }

  private long labelled(String label, long[] a) {
    if (label.startsWith("(_ ")) {
      return pseudoBoolean(
          words.computeIfAbsent(label, text -> text.substring(3, text.length() - 1).split(" ")), a);
    }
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
    long result = values[0];
    for (int i = 1; i < values.length; i++) {
      result = operator.applyAsLong(result, values[i]);
    }
    return result;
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
