package symbreak.normal;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import symbreak.logic.term.Allowance;
import symbreak.logic.term.Dag;
import symbreak.logic.term.Op;
import symbreak.logic.term.Pool;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Symbol;
import symbreak.logic.term.Terms;

/**
 * The store of the normal form. Everything is named by a <em>ref</em>: twice the node's index, plus
 * one for its negation, which is "not" on a formula and "minus" on a number. Children precede
 * parents. The canonical forms of {@link Kind} come from {@link Logic} and {@link Arithmetic}.
 */
public final class Nodes {
  public static final int TRUE = 0;
  public static final int FALSE = 1;
  public static final int ZERO = 2;

  /** The owner of the values that belong to their sort and to no class of cells. */
  public static final int WHOLE_SORT = -1;

  private static final Kind[] KINDS = Kind.values();
  private static final int KIND_BITS = 5;
  private static final int ALWAYS_FLATTENED = 8;

  private final Terms terms;
  private final Dag dag = new Dag();
  private final Pool<Sort> sorts = new Pool<>();
  private final Pool<Rational> numbers = new Pool<>();
  private final Pool<Head> heads = new Pool<>();
  private final Pool<Value> values = new Pool<>();
  private final long flatteningBudget;
  private final Allowance flattening;
  private final int declared;

  /** Symbols that only the normal form has, numbered after the declared ones. */
  private final List<Symbol> tableEntries = new ArrayList<>();

  /** A numeral as seen by one class of terms, which {@code owner} identifies. */
  private record Value(int owner, Rational numeral) {}

  private record Head(Op op, String label) {
    // Written out because the generated ones are slow in a cold JVM.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Head that && op == that.op && label.equals(that.label);
    }

    @Override
    public int hashCode() {
      return op.text().hashCode() + label.hashCode();
    }
  }

  Nodes(Terms terms) {
    this.terms = terms;
    declared = terms.symbols().size();
    flatteningBudget = 8L * terms.size() + 4_000_000;
    flattening = new Allowance(2 * flatteningBudget);
    intern(Kind.TRUE, Sort.BOOL, 0);
    numberRef(Rational.ZERO);
  }

  public static int negate(int ref) {
    return ref == ZERO ? ZERO : ref ^ 1;
  }

  public static boolean isNegative(int ref) {
    return (ref & 1) != 0;
  }

  public static int positive(int ref) {
    return ref & ~1;
  }

  /** {@code ref}, negated if {@code model} is negative. */
  public static int signedLike(int model, int ref) {
    return isNegative(model) ? negate(ref) : ref;
  }

  /** The position of the ref's node in per-node arrays. */
  public static int index(int ref) {
    return ref >> 1;
  }

  public Terms terms() {
    return terms;
  }

  public int size() {
    return dag.size();
  }

  public Kind kind(int ref) {
    return KINDS[dag.tag(index(ref)) & ((1 << KIND_BITS) - 1)];
  }

  /** A compound number has sort Int exactly when it is known to take only integer values. */
  public Sort sort(int ref) {
    return sorts.get(dag.tag(index(ref)) >>> KIND_BITS);
  }

  /** A number that two nodes share exactly when they have the same kind and sort. */
  public int kindAndSort(int ref) {
    return dag.tag(index(ref));
  }

  public int payload(int ref) {
    return dag.payload(index(ref));
  }

  public int childCount(int ref) {
    int length = dag.length(index(ref));
    return hasWeights(ref) ? length / 2 : length;
  }

  /** Whether each child has a {@link #weight}. */
  boolean hasWeights(int ref) {
    Kind kind = kind(ref);
    return kind == Kind.SUM || kind == Kind.PRODUCT || kind == Kind.THRESHOLD;
  }

  public int child(int ref, int position) {
    return dag.entry(index(ref), position);
  }

  /** Whether the literal is a child of the OR node. */
  public boolean hasDisjunct(int clause, int literal) {
    return positionOf(clause, literal) >= 0;
  }

  /** Where a literal is among the sorted children of a gate or sum; negative if it is not. */
  public int positionOf(int gate, int literal) {
    int low = 0;
    int high = childCount(gate) - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (child(gate, middle) < literal) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return child(gate, low) == literal ? low : -1;
  }

  /** The exponent of a factor, or the {@link #numberId} of a child's coefficient. */
  public int weight(int ref, int position) {
    return dag.entry(index(ref), childCount(ref) + position);
  }

  public Rational coefficient(int sum, int position) {
    return numbers.get(weight(sum, position));
  }

  /** The constant of a sum, a bound, or the numeral of a literal or value. */
  public Rational number(int ref) {
    return kind(ref) == Kind.VALUE ? values.get(payload(ref)).numeral() : numbers.get(payload(ref));
  }

  public int numberId(Rational number) {
    return numbers.intern(number);
  }

  public int numberRef(Rational number) {
    Sort sort = number.isInteger() ? Sort.INT : Sort.REAL;
    return intern(Kind.SUM, sort, numberId(number.abs())) ^ (number.signum() < 0 ? 1 : 0);
  }

  /** The operator of an opaque, commutative or binding node. */
  public Op op(int ref) {
    return heads.get(payload(ref)).op();
  }

  /** Whether the ref is an ordered use of this operator. */
  public boolean applies(int ref, Op op) {
    return kind(ref) == Kind.OPAQUE && op(ref) == op;
  }

  /** Whether the ref is a {@code distinct} that is not spelt out in pairs. */
  boolean isDistinct(int ref) {
    return kind(ref) == Kind.COMMUTATIVE && op(ref) == Op.DISTINCT;
  }

  public Symbol symbol(int ref) {
    int id = payload(ref);
    return id < declared ? terms.symbols().get(id) : tableEntries.get(id - declared);
  }

  public boolean isNumber(int ref) {
    return kind(ref) == Kind.SUM && childCount(ref) == 0;
  }

  boolean isChoiceOfNumbers(int ref) {
    return kind(ref) == Kind.ITE && isNumber(child(ref, 1)) && isNumber(child(ref, 2));
  }

  /** What the values of one class share: a number for its cells, or {@link #WHOLE_SORT}. */
  public int owner(int value) {
    return values.get(payload(value)).owner();
  }

  /** Whether the ref is a declared constant. */
  public boolean isConstant(int ref) {
    return kind(ref) == Kind.SYMBOL && symbol(ref).parameters().isEmpty();
  }

  /** Whether the ref is a declared constant or an application of a declared function. */
  public boolean isVariable(int ref) {
    return isConstant(ref) || kind(ref) == Kind.APPLY;
  }

  /** Whether the ref is a connective of the Boolean skeleton. */
  public boolean isGate(int ref) {
    Kind kind = kind(ref);
    return kind == Kind.OR
        || kind == Kind.XOR
        || kind == Kind.THRESHOLD
        || (kind == Kind.ITE && sort(ref).isBool());
  }

  /** Whether negating the ref means something. */
  public boolean isSigned(int ref) {
    Kind kind = kind(ref);
    return (sort(ref).isBool() || sort(ref).isNumeric()) && (!kind.isLeaf() || isConstant(ref));
  }

  /**
   * Merging children into parents is quadratic on shared chains, so it stops at a budget for the
   * entries stored. It is also charged here, since a long sum may be read often and not stored.
   */
  boolean mayFlatten(int ref) {
    return childCount(ref) <= ALWAYS_FLATTENED
        || (dag.totalLength() < flatteningBudget && flattening.affords(childCount(ref)));
  }

  int symbolRef(Symbol symbol) {
    return intern(Kind.SYMBOL, symbol.sort(), symbol.id());
  }

  /** A new constant, for an entry of a table. */
  int entryRef(String name, Sort sort) {
    Symbol symbol = new Symbol(declared + tableEntries.size(), name, List.of(), sort);
    tableEntries.add(symbol);
    return symbolRef(symbol);
  }

  int literalRef(Rational numeral, Sort sort) {
    return intern(Kind.LITERAL, sort, numberId(numeral));
  }

  int valueRef(int owner, Rational numeral, Sort sort) {
    return intern(Kind.VALUE, sort, values.intern(new Value(owner, numeral)));
  }

  /** The payload of an operator; {@code label} tells apart those that share one {@link Op}. */
  int headId(Op op, String label) {
    return heads.intern(new Head(op, label));
  }

  @SuppressWarnings("EnumOrdinal") // The ordinal is only decoded by kind().
  int intern(Kind kind, Sort sort, int payload, int... entries) {
    int tag = sorts.intern(sort) << KIND_BITS | kind.ordinal();
    return 2 * dag.intern(tag, payload, entries, 0, entries.length);
  }
}
