package symbreak.term;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * The one factory and store of terms. A term is an int; equal terms are the same int, and a term's
 * arguments are smaller ints than the term. Nothing is simplified or sort-checked here.
 */
public final class Terms {
  private static final Op[] OPS = Op.values();
  private static final int OP_BITS = 5;

  private final Dag dag;
  private final Pool<Sort> sorts;
  private final Pool<Rational> numbers;
  private final Pool<String> labels;
  private final List<Symbol> symbols = new ArrayList<>();
  private final Namespace namespace;

  public Terms() {
    this(new Dag(), new Pool<>(), new Pool<>(), new Pool<>(), new Namespace());
  }

  private Terms(
      Dag dag, Pool<Sort> sorts, Pool<Rational> numbers, Pool<String> labels, Namespace namespace) {
    this.namespace = namespace;
    this.dag = dag;
    this.sorts = sorts;
    this.numbers = numbers;
    this.labels = labels;
  }

  /** A store for another thread, in which the terms made so far keep their numbers. */
  public Terms copy() {
    Terms copy = new Terms(dag.copy(), sorts.copy(), numbers.copy(), labels.copy(), namespace);
    copy.symbols.addAll(symbols);

    return copy;
  }

  /** A new symbol, distinct from every earlier one even if the name is the same. */
  public Symbol declare(String name, List<Sort> parameters, Sort sort) {
    Symbol symbol = new Symbol(symbols.size(), name, parameters, sort);
    symbols.add(symbol);
    return symbol;
  }

  public int apply(Symbol symbol, int... arguments) {
    return intern(Op.APPLY, symbol.sort(), symbol.id(), arguments);
  }

  /** A term whose operator has a fixed {@link Op#text}. */
  public int make(Op op, Sort sort, int... arguments) {
    return intern(op, sort, 0, arguments);
  }

  public int bool(Op op, int... arguments) {
    return make(op, Sort.BOOL, arguments);
  }

  /** A literal; for a bit-vector sort, its unsigned value. */
  public int number(Rational value, Sort sort) {
    return intern(Op.NUMBER, sort, numbers.intern(value));
  }

  /** A bound variable; {@code level} counts the variables bound around its binder before it. */
  public int variable(int level, Sort sort) {
    return intern(Op.VARIABLE, sort, level);
  }

  public int binder(String label, Sort sort, int... variablesThenBody) {
    return intern(Op.BINDER, sort, labels.intern(label), variablesThenBody);
  }

  /** An uninterpreted use of a theory operator; {@code label} is its head as SMT-LIB text. */
  public int other(String label, Sort sort, int... arguments) {
    return intern(Op.OTHER, sort, labels.intern(label), arguments);
  }

  /** A use of a function that the script has defined and analysis does not look into. */
  public int fixed(String name, Sort sort, int... arguments) {
    return intern(Op.FIXED, sort, labels.intern(name), arguments);
  }

  public int constructor(String name, Sort sort) {
    return intern(Op.CONSTRUCTOR, sort, labels.intern(name));
  }

  public boolean isConstructor(int term) {
    return op(term) == Op.CONSTRUCTOR;
  }

  /**
   * Whether the term is a constant whose value no other such term of its sort has. A string with an
   * escape is none, since it may spell another.
   */
  public boolean isLiteral(int term) {
    return switch (op(term)) {
      case TRUE, FALSE, NUMBER, CONSTRUCTOR -> true;
      case OTHER ->
          label(term).startsWith("\"")
              && label(term).chars().allMatch(c -> c >= ' ' && c <= '~' && c != '\\');
      default -> false;
    };
  }

  /** These terms and all terms in them. */
  public BitSet subterms(IntList roots) {
    BitSet reached = new BitSet(size());
    for (int i = 0; i < roots.size(); i++) {
      reached.set(roots.getInt(i));
    }
    for (int term = reached.length() - 1; term >= 0; term = reached.previousSetBit(term - 1)) {
      for (int i = 0; i < arity(term); i++) {
        reached.set(argument(term, i));
      }
    }
    return reached;
  }

  /** The term with the head of {@code term} and other arguments of the same sorts. */
  public int withArguments(int term, int... arguments) {
    return dag.intern(dag.tag(term), dag.payload(term), arguments, 0, arguments.length);
  }

  public int size() {
    return dag.size();
  }

  public Namespace namespace() {
    return namespace;
  }

  public List<Symbol> symbols() {
    return symbols;
  }

  public Op op(int term) {
    return OPS[dag.tag(term) & ((1 << OP_BITS) - 1)];
  }

  public Sort sort(int term) {
    return sorts.get(dag.tag(term) >>> OP_BITS);
  }

  public int arity(int term) {
    return dag.length(term);
  }

  public int argument(int term, int index) {
    return dag.entry(term, index);
  }

  public int[] arguments(int term) {
    return dag.entries(term);
  }

  public Symbol symbol(int application) {
    return symbols.get(dag.payload(application));
  }

  public Rational value(int number) {
    return numbers.get(dag.payload(number));
  }

  public int level(int variable) {
    return dag.payload(variable);
  }

  public String label(int labelled) {
    return labels.get(dag.payload(labelled));
  }

  @SuppressWarnings("EnumOrdinal") // The ordinal never leaves this class.
  private int intern(Op op, Sort sort, int payload, int... arguments) {
    int tag = sorts.intern(sort) << OP_BITS | op.ordinal();
    return dag.intern(tag, payload, arguments, 0, arguments.length);
  }
}
