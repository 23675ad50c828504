package symbreak.format.smtlib.typing;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import symbreak.logic.term.Op;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;

/**
 * Builds the theory operators that {@link Operators} does not. A wrong result sort could mislead
 * analysis, the unknown sort cannot; so an operator is listed only if the solvers agree on it.
 */
public record Theories(Terms terms, Sorts sorts, Operators operators) {
  /** How the sort of a result is found, and for which operators. */
  enum Result {
    BOOL(
        """
        is_int fp.leq fp.lt fp.geq fp.gt fp.eq fp.isNormal fp.isSubnormal fp.isZero fp.isInfinite
        fp.isNaN fp.isNegative fp.isPositive str.< str.<= str.prefixof str.suffixof str.contains
        str.in_re str.in.re str.is_digit seq.prefixof seq.suffixof seq.contains set.member
        set.subset"""),
    INT(
        """
        div mod rem to_int bv2nat bv2int ubv_to_int sbv_to_int str.len str.indexof str.to_int
        str.to.int str.to_code seq.len seq.indexof set.card"""),
    REAL("fp.to_real sin cos tan exp"),
    STRING("str.from_int int.to.str str.from_code"),
    REGULAR_LANGUAGE("str.to_re str.to.re re.range"),
    FIRST_ARGUMENT(
        """
        store str.++ str.at str.substr str.replace str.replace_all str.replace_re
        str.replace_re_all seq.++ seq.at seq.extract seq.replace re.++ re.union re.inter re.diff
        re.* re.+ re.opt re.comp re.loop set.union set.inter set.minus"""),
    LAST_ARGUMENT(
        """
        fp.abs fp.neg fp.add fp.sub fp.mul fp.div fp.fma fp.sqrt fp.rem fp.roundToIntegral fp.min
        fp.max"""),
    SAME_BITS(
        """
        bvnot bvneg bvand bvor bvxor bvnand bvnor bvxnor bvadd bvsub bvmul bvudiv bvurem bvsdiv
        bvsrem bvsmod bvshl bvlshr bvashr"""),
    BIT_COMPARISON(
        """
        bvult bvule bvugt bvuge bvslt bvsle bvsgt bvsge bvnego bvuaddo bvsaddo bvumulo bvsmulo
        bvusubo bvssubo bvsdivo"""),
    ONE_BIT("bvcomp"),
    CONCATENATION("concat"),
    ARRAY_ELEMENT("select"),
    SEQUENCE_ELEMENT("seq.nth"),
    FLOAT_FROM_BITS("fp"),
    POWER("^");

    private final String operators;

    Result(String operators) {
      this.operators = operators;
    }
  }

  static final Map<String, Result> RESULTS = new HashMap<>();
  static final Map<String, Sort> CONSTANTS = new HashMap<>();

  /** Those of the listed names that are SMT-LIB's own: floats, strings and overflow. */
  private static final Pattern STANDARD =
      Pattern.compile(
          "fp|(fp|str|re)\\.(?!nostr)[^.]*|to_fp.*|[+-](oo|zero)|NaN|R[NT].|round.*|char|bv.*o");

  /** Constants that get their sort from {@code as}. */
  private static final Set<String> EMPTY_CONTAINERS =
      Set.of("seq.empty", "set.empty", "bag.empty", "emptyset", "nil", "re.none", "re.all");

  static {
    for (Result result : Result.values()) {
      list(RESULTS, result, result.operators);
    }
    list(
        CONSTANTS,
        Sorts.ROUNDING_MODE,
        """
        RNE RNA RTP RTN RTZ roundNearestTiesToEven roundNearestTiesToAway roundTowardPositive
        roundTowardNegative roundTowardZero""");
    list(CONSTANTS, Sorts.REGULAR_LANGUAGE, "re.none re.all re.allchar re.nostr");
    list(CONSTANTS, Sort.REAL, "real.pi");
  }

  public static boolean isConstant(String name) {
    return CONSTANTS.containsKey(name);
  }

  /** {@code (name arguments...)}, or a name that {@link #isConstant}. */
  public int apply(String name, int[] arguments) {
    Sort sort =
        arguments.length == 0
            ? CONSTANTS.getOrDefault(name, Sort.UNKNOWN)
            : result(name, arguments);
    return terms.labelled(op(name, List.of(), sort, arguments), name, sort, arguments);
  }

  /** {@code ((_ name indices...) arguments...)}, or the bare identifier. */
  public int apply(Indexed id, int[] arguments) {
    Sort sort = result(id, arguments);
    return terms.labelled(op(id.name(), id.indices(), sort, arguments), id.text(), sort, arguments);
  }

  private Op op(String name, List<String> indices, Sort result, int[] arguments) {
    Op typed =
        Signatures.of(name, indices, Arrays.stream(arguments).mapToObj(terms::sort).toList());
    if (typed != null || Sorts.isUnknown(result)) {
      return typed == null ? Op.OTHER : typed;
    }
    if (name.equals(Op.SELECT.text()) || name.equals(Op.STORE.text())) {
      boolean reads = name.equals(Op.SELECT.text());
      List<Sort> wanted = sorts.ofArray(terms.sort(arguments[0]));
      boolean fits = !wanted.isEmpty() && wanted.size() == arguments.length - (reads ? 0 : 1);
      // Z3 converts what does not fit, so that 1.5 and true both name the entry at 1.
      for (int i = 1; fits && i < arguments.length; i++) {
        fits = Operators.fits(terms.sort(arguments[i]), wanted.get(i - 1));
      }
      return !fits ? Op.OTHER : reads ? Op.SELECT : Op.STORE;
    }
    return name.equals("is")
        ? Op.DATATYPE
        : STANDARD.matcher(name).matches() ? Op.STANDARD : Op.OTHER;
  }

  /** Whether we know of a theory with an operator or a constant of this name. */
  public static boolean knows(String name) {
    return Operators.names().contains(name)
        || RESULTS.containsKey(name)
        || CONSTANTS.containsKey(name);
  }

  public static boolean isEmptyContainer(String name) {
    return EMPTY_CONTAINERS.contains(name);
  }

  private Sort result(String name, int[] arguments) {
    Result result = RESULTS.get(name);
    if (result == null) {
      return Sort.UNKNOWN;
    }
    Sort first = terms.sort(arguments[0]);
    return switch (result) {
      case BOOL -> Sort.BOOL;
      case INT -> Sort.INT;
      case REAL -> Sort.REAL;
      case STRING -> Sort.STRING;
      case REGULAR_LANGUAGE -> Sorts.REGULAR_LANGUAGE;
      case FIRST_ARGUMENT -> unordered(first);
      case LAST_ARGUMENT -> unordered(terms.sort(arguments[arguments.length - 1]));
      case SAME_BITS -> commonBits(name, arguments);
      case BIT_COMPARISON, ONE_BIT -> {
        commonBits(name, arguments);
        yield result == Result.ONE_BIT ? Sort.bitVector(1) : Sort.BOOL;
      }
      case CONCATENATION -> concatenation(arguments);
      case ARRAY_ELEMENT -> sorts.element("Array", first);
      case SEQUENCE_ELEMENT -> sorts.element("Seq", first);
      case FLOAT_FROM_BITS -> floatFromBits(arguments);
      case POWER -> power(arguments);
    };
  }

  private Sort result(Indexed id, int[] arguments) {
    Sort first = arguments.length == 0 ? Sort.UNKNOWN : terms.sort(arguments[0]);
    return switch (id.name()) {
      case "is", "divisible", "at-most", "at-least", "pble", "pbge", "pbeq" -> Sort.BOOL;
      case "char" -> Sort.STRING;
      case "re.loop", "re.^", "update", "update-field" -> unordered(first);
      case "to_fp", "to_fp_unsigned", "+oo", "-oo", "+zero", "-zero", "NaN" ->
          id.indices().size() == 2 ? Sorts.floatingPoint(id.count(0), id.count(1)) : Sort.UNKNOWN;
      case "int2bv", "nat2bv", "int_to_bv", "fp.to_ubv", "fp.to_sbv" ->
          Sorts.bitVector(id.count(0));
      case "extract", "zero_extend", "sign_extend", "repeat", "rotate_left", "rotate_right" ->
          resized(id, arguments);
      default -> Sort.UNKNOWN;
    };
  }

  private Sort resized(Indexed id, int[] arguments) {
    String name = id.name();
    boolean extracts = name.equals("extract");
    if (arguments.length != 1 || id.indices().size() != (extracts ? 2 : 1)) {
      throw Operators.illSorted(terms, id.text(), arguments);
    }
    long width = commonBits(name, arguments).width();
    long index = id.count(0);
    if (extracts) {
      int low = id.count(1);
      if (low > index || (width > 0 && index >= width)) {
        throw Operators.illSorted(terms, id.text(), arguments);
      }
      return Sorts.bitVector(index - low + 1);
    }
    if (width == 0) {
      return Sort.UNKNOWN;
    }
    return Sorts.bitVector(
        switch (name) {
          case "repeat" -> width * index;
          case "zero_extend", "sign_extend" -> width + index;
          default -> width;
        });
  }

  private Sort commonBits(String name, int[] arguments) {
    Sort sort = operators.commonSort(name, arguments, 0);
    if (sort.width() == 0 && !Sorts.isUnknown(sort)) {
      throw Operators.illSorted(terms, name, arguments);
    }
    return sort;
  }

  private Sort concatenation(int[] arguments) {
    long width = 0;
    for (int argument : arguments) {
      if (terms.sort(argument).width() == 0) {
        return Sort.UNKNOWN;
      }
      width += terms.sort(argument).width();
    }
    return Sorts.bitVector(width);
  }

  private Sort floatFromBits(int[] arguments) {
    return arguments.length != 3 || Sorts.isUnknown(concatenation(arguments))
        ? Sort.UNKNOWN
        : Sorts.floatingPoint(
            terms.sort(arguments[1]).width(), terms.sort(arguments[2]).width() + 1);
  }

  /** Versions of Z3 disagree on the sort of an integer power; a positive one is whole in all. */
  private Sort power(int[] arguments) {
    Sort sort = operators.commonSort("^", arguments, 0);
    int exponent = arguments[arguments.length - 1];
    boolean positive =
        arguments.length == 2
            && terms.op(exponent) == Op.NUMBER
            && terms.value(exponent).signum() > 0;
    return sort.equals(Sort.REAL) || (sort.equals(Sort.INT) && positive) ? sort : Sort.UNKNOWN;
  }

  /** These operators never yield a number or a truth value, whatever they are wrongly given. */
  private static Sort unordered(Sort sort) {
    return sort.isOrdered() ? Sort.UNKNOWN : sort;
  }

  private static <T> void list(Map<String, T> table, T value, String names) {
    for (String name : names.replace('\n', ' ').split(" ", -1)) {
      table.put(name, value);
    }
  }
}
