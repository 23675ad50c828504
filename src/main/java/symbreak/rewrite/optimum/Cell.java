package symbreak.rewrite.optimum;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import symbreak.logic.model.Evaluator;
import symbreak.logic.model.Model;
import symbreak.logic.model.Value;
import symbreak.logic.term.Objective;
import symbreak.logic.term.Op;
import symbreak.logic.term.Query;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;

/**
 * The directions in which a model can move and stay a model, as linear constraints on the
 * <em>change</em> of each unknown. They prove an optimum that no model attains.
 *
 * <p>Every comparison keeps its outcome on the way, so each term changes at a constant rate. What
 * an operator that is not understood is applied to does not change at all. Along a <em>ray</em>
 * there is a model after each multiple of some step, which is long enough to keep integers whole
 * and remainders the same. Along a <em>segment</em> only reals move, and each point before its end
 * is a model. A linear query has finitely many cells, so a search that keeps improving comes to one
 * that holds the proof.
 */
public final class Cell {
  private final Terms terms;
  private final boolean ray;
  private final Polarity polarity;
  private final @Nullable Value[] values;
  private final IntSet fixedSymbols;

  /** The constraints have terms of their own, all of sort Real. */
  private final Terms store = new Terms();

  private final int zero = number(Rational.ZERO);
  private final IntList constraints = new IntArrayList();
  private final int[] changes;

  /** By symbol and arguments, since a function has one value at each point. */
  private final Map<List<Object>, Integer> unknownChanges = new HashMap<>();

  /**
   * By symbol and position, the arguments of a function that may move. While they keep their order,
   * no two of its points meet or part, so each can take its value along.
   */
  private final Map<List<Integer>, IntList> coordinates = new HashMap<>();

  /** The model must be one of the query. Values that it lacks are treated as not known. */
  public Cell(Query query, Model model, boolean ray) {
    this.ray = ray;
    terms = query.terms();
    polarity = new Polarity(query);
    fixedSymbols = new IntOpenHashSet(query.pinned());
    values = new Value[terms.size()];
    changes = new int[terms.size()];
    BitSet reached = terms.subterms(query.roots());
    evaluate(reached, new IntOpenHashSet(Model.unknowns(query)), model);
    reached.stream().forEach(this::fixOpaqueSymbols);
    reached.stream().forEach(term -> changes[term] = change(term));
    coordinates.values().forEach(arguments -> keepOrder(arguments.toIntArray()));
  }

  public Terms terms() {
    return store;
  }

  /** They are satisfiable if some direction does all that has been required. */
  public IntList constraints() {
    return constraints;
  }

  /** Whether the objective may change at all. If not, no solver need be asked. */
  public boolean moves(Objective objective) {
    return changes[objective.term()] != zero;
  }

  /** Requires the cost to fall by at least this much, in one step or over the whole segment. */
  public void requireFall(Objective objective, Rational amount) {
    int costChange = scaled(objective.oriented(Rational.ONE), changes[objective.term()]);
    constraints.add(store.bool(Op.AT_MOST, costChange, number(amount.negate())));
  }

  /**
   * The evaluator would make up a value that the model lacks, so it is asked about no such term.
   */
  private void evaluate(BitSet reached, IntSet unknowns, Model model) {
    Evaluator evaluator = new Evaluator(terms, model);
    for (int term = reached.nextSetBit(0); term >= 0; term = reached.nextSetBit(term + 1)) {
      if (allKnown(terms.arguments(term))
          && (!unknowns.contains(term) || model.value(term).isPresent())) {
        values[term] = evaluator.value(term).orElse(null);
      }
    }
  }

  /**
   * A function moves only if all its points are known, and an array only if it is used like one.
   */
  private void fixOpaqueSymbols(int term) {
    int[] arguments = terms.arguments(term);
    if (terms.op(term) == Op.APPLY && !allKnown(arguments)) {
      fixedSymbols.add(terms.symbol(term).id());
    }
    for (int i = isEntry(term) ? 1 : 0; i < arguments.length; i++) {
      if (terms.op(arguments[i]) == Op.APPLY && !terms.sort(arguments[i]).isOrdered()) {
        fixedSymbols.add(terms.symbol(arguments[i]).id());
      }
    }
  }

  /** Whether the term reads a declared array at a known index. */
  private boolean isEntry(int term) {
    return terms.arity(term) == 2
        && terms.op(term) == Op.SELECT
        && terms.isConstant(terms.argument(term, 0))
        && values[terms.argument(term, 1)] != null;
  }

  private int change(int term) {
    int[] arguments = terms.arguments(term);
    if (terms.op(term) == Op.APPLY) {
      return ofUnknown(term, terms.symbol(term).id(), arguments);
    }
    if (isEntry(term)) {
      return ofUnknown(term, terms.symbol(arguments[0]).id(), arguments[1]);
    }
    if (Arrays.stream(arguments).allMatch(argument -> changes[argument] == zero)) {
      return zero;
    }
    return switch (terms.op(term)) {
      case ADD, SUBTRACT, TO_REAL -> ofSum(term, arguments);
      case MULTIPLY -> ofProduct(arguments);
      case ITE -> ofChoice(arguments);
      case ABS -> ofMagnitude(arguments[0]);
      case EQUAL, DISTINCT, AT_MOST, LESS, AT_LEAST, GREATER -> keepOutcome(term, arguments);
      case DIVIDE, DIV, MOD -> arguments.length == 2 ? ofDivision(term, arguments) : fix(arguments);
      case TO_INT, IS_INT, DIVISIBLE -> ofRounding(term);
      case TRUE, FALSE, NOT, AND, OR, IMPLIES, XOR, NUMBER, POWER, APPLY -> fix(arguments);
      case PB_AT_MOST, PB_AT_LEAST, PB_EQUAL, BV_NOT, BV_AND, BV_OR, BV_XOR -> fix(arguments);
      case BV_NAND, BV_NOR, BV_XNOR, BV_COMP, BV_NEG, BV_ADD, BV_SUB, BV_MUL -> fix(arguments);
      case BV_UDIV, BV_UREM, BV_SDIV, BV_SREM, BV_SMOD, BV_SHL, BV_LSHR -> fix(arguments);
      case BV_ASHR, BV_ULT, BV_ULE, BV_UGT, BV_UGE, BV_SLT, BV_SLE, BV_SGT -> fix(arguments);
      case BV_SGE, CONCAT, EXTRACT, REPEAT, ZERO_EXTEND, SIGN_EXTEND -> fix(arguments);
      case ROTATE_LEFT, ROTATE_RIGHT, UBV_TO_INT, SBV_TO_INT, INT_TO_BV -> fix(arguments);
      case SELECT, STORE, APPLY_MAP, FORALL, EXISTS, LAMBDA, MATCH, CASE -> fix(arguments);
      case VARIABLE, STRING, CONSTRUCTOR, DATATYPE, RECURSIVE, SEALED -> fix(arguments);
      case STANDARD, OTHER -> fix(arguments);
    };
  }

  private int ofUnknown(int term, int symbol, int... arguments) {
    if (fixedSymbols.contains(symbol)) {
      return fix(arguments);
    }
    List<Object> point = new ArrayList<>(List.of(symbol));
    for (int i = 0; i < arguments.length; i++) {
      point.add(Objects.requireNonNull(values[arguments[i]]));
      if (terms.sort(arguments[i]).isNumeric()) {
        coordinates
            .computeIfAbsent(List.of(symbol, i), key -> new IntArrayList())
            .add(arguments[i]);
      }
    }
    if (!(ray ? terms.sort(term).isNumeric() : terms.sort(term).equals(Sort.REAL))) {
      return zero;
    }
    return unknownChanges.computeIfAbsent(
        point, first -> store.apply(store.declare("change!" + term, List.of(), Sort.REAL)));
  }

  private int ofSum(int term, int[] arguments) {
    int[] parts = Arrays.stream(arguments).map(argument -> changes[argument]).toArray();
    boolean subtracts = terms.op(term) == Op.SUBTRACT;
    return parts.length == 1 && !subtracts
        ? parts[0]
        : store.make(subtracts ? Op.SUBTRACT : Op.ADD, Sort.REAL, parts);
  }

  /** At most one factor may change. */
  private int ofProduct(int[] factors) {
    int sum = zero;
    int earlierRest = store.bool(Op.TRUE);
    for (int i = 0; i < factors.length; i++) {
      int change = changes[factors[i]];
      Rational others = change == zero ? null : productWithout(factors, i);
      if (others == null) {
        fix(factors[i]);
      } else {
        int rests = store.bool(Op.EQUAL, change, zero);
        constraints.add(store.bool(Op.OR, earlierRest, rests));
        earlierRest = store.bool(Op.AND, earlierRest, rests);
        sum = store.make(Op.ADD, Sort.REAL, sum, scaled(others, change));
      }
    }
    return sum;
  }

  private @Nullable Rational productWithout(int[] factors, int omitted) {
    Rational product = Rational.ONE;
    for (int i = 0; i < factors.length; i++) {
      Rational factor = i == omitted ? Rational.ONE : numberOf(factors[i]);
      if (factor == null) {
        return null;
      }
      product = product.times(factor);
    }
    return product;
  }

  private int ofDivision(int term, int[] arguments) {
    Rational divisor = numberOf(arguments[1]);
    if (divisor == null || divisor.signum() == 0 || !(ray || terms.op(term) == Op.DIVIDE)) {
      return fix(arguments);
    }
    fix(arguments[1]);
    return terms.op(term) == Op.MOD
        ? zero
        : scaled(Rational.ONE.dividedBy(divisor), changes[arguments[0]]);
  }

  private int ofRounding(int term) {
    int argument = terms.argument(term, 0);
    if (ray) {
      return terms.op(term) == Op.TO_INT ? changes[argument] : zero;
    }
    Rational value = numberOf(argument);
    if (value == null || value.isInteger()) {
      return fix(argument);
    }
    Rational fraction = value.minus(value.floor());
    keepApart(fraction, zero, changes[argument]);
    keepApart(Rational.ONE.minus(fraction), changes[argument], zero);
    return zero;
  }

  private int ofChoice(int[] arguments) {
    Value condition = values[arguments[0]];
    if (condition == null) {
      constraints.add(store.bool(Op.EQUAL, changes[arguments[1]], changes[arguments[2]]));
    }
    return changes[arguments[Value.FALSE.equals(condition) ? 2 : 1]];
  }

  private int ofMagnitude(int argument) {
    Rational value = numberOf(argument);
    if (value == null) {
      return fix(argument);
    }
    int change = scaled(Rational.of(value.signum() < 0 ? -1 : 1), changes[argument]);
    keepApart(value.abs(), zero, change);
    return change;
  }

  private int keepOutcome(int comparison, int[] arguments) {
    if (!Arrays.stream(arguments).allMatch(argument -> terms.sort(argument).isNumeric())) {
      return fix(arguments);
    }
    if (allKnown(arguments)) {
      keepOrder(arguments);
    } else {
      keepUnknownOutcome(comparison, arguments);
    }
    return zero;
  }

  /** Those of these numbers that are equal stay so, and none overtakes another. */
  private void keepOrder(int[] numbers) {
    List<Integer> sorted =
        Arrays.stream(numbers).boxed().sorted(Comparator.comparing(this::knownNumber)).toList();
    for (int i = 1; i < sorted.size(); i++) {
      int low = sorted.get(i - 1);
      int high = sorted.get(i);
      Rational slack = knownNumber(high).minus(knownNumber(low));
      if (slack.signum() == 0) {
        constraints.add(store.bool(Op.EQUAL, changes[low], changes[high]));
      } else {
        keepApart(slack, changes[low], changes[high]);
      }
    }
  }

  /** As under a quantifier: it may move only towards the outcome that is wanted. */
  private void keepUnknownOutcome(int comparison, int[] arguments) {
    Op op = terms.op(comparison);
    boolean wanted = polarity.wantedTrue(comparison);
    boolean rigid =
        op == Op.EQUAL || op == Op.DISTINCT || wanted == polarity.wantedFalse(comparison);
    boolean rises = (op == Op.AT_MOST || op == Op.LESS) == wanted;
    Op relation = rigid ? Op.EQUAL : rises ? Op.AT_MOST : Op.AT_LEAST;
    for (int i = 1; i < arguments.length; i++) {
      constraints.add(store.bool(relation, changes[arguments[i - 1]], changes[arguments[i]]));
    }
  }

  /** A segment may use up the slack between two terms, and a ray must not touch it. */
  private void keepApart(Rational slack, int lowChange, int highChange) {
    int room = ray ? highChange : store.make(Op.ADD, Sort.REAL, highChange, number(slack));
    constraints.add(store.bool(Op.AT_MOST, lowChange, room));
  }

  /** Lets none of these terms change, and gives the change of a function of them. */
  private int fix(int... fixed) {
    for (int term : fixed) {
      if (changes[term] != zero) {
        constraints.add(store.bool(Op.EQUAL, changes[term], zero));
      }
    }
    return zero;
  }

  private boolean allKnown(int[] arguments) {
    return Arrays.stream(arguments).allMatch(argument -> values[argument] != null);
  }

  private @Nullable Rational numberOf(int term) {
    return values[term] instanceof Value.Numeric value ? value.number() : null;
  }

  private Rational knownNumber(int term) {
    return Objects.requireNonNull(numberOf(term));
  }

  private int scaled(Rational factor, int change) {
    return factor.isOne() ? change : store.make(Op.MULTIPLY, Sort.REAL, number(factor), change);
  }

  private int number(Rational value) {
    return store.number(value, Sort.REAL);
  }
}
