package symbreak.logic.term;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * The one factory and store of terms. A term is an int; equal terms are the same int, and a term's
 * arguments are smaller ints than the term. Nothing is simplified or sort-checked here.
 */
public final class Terms {
  private static final Op[] OPS = Op.values();
  private static final int OP_BITS = 7;

  private static final Set<Op> LITERALS =
      EnumSet.of(Op.TRUE, Op.FALSE, Op.NUMBER, Op.STRING, Op.CONSTRUCTOR);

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

  /** A new constant, whose name is the stem and a number, and has no meaning in the script. */
  public Symbol fresh(String stem, Sort sort) {
    String name = stem + symbols.size();
    while (namespace.isTaken(name)) {
      name += "!";
    }
    return declare(name, List.of(), sort);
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

  /** A term whose head is spelled {@code label}, as SMT-LIB text. */
  public int labelled(Op op, String label, Sort sort, int... arguments) {
    assert op.text().isEmpty() || op.text().equals(label);
    return intern(op, sort, op.text().isEmpty() ? labels.intern(label) : 0, arguments);
  }

  public int constructor(String name, Sort sort) {
    return intern(Op.CONSTRUCTOR, sort, labels.intern(name));
  }

  /** Whether the term is a declared constant. */
  public boolean isConstant(int term) {
    return op(term) == Op.APPLY && arity(term) == 0;
  }

  /** Whether the term is a constant whose value no other such term of its sort has. */
  public boolean isLiteral(int term) {
    return LITERALS.contains(op(term));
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

  /** What nests of one operator join, each once and in the order written. */
  public IntList operands(Op nested, IntList roots) {
    IntList operands = new IntArrayList();
    IntSet seen = new IntOpenHashSet();
    IntArrayList pending = new IntArrayList();
    for (int root : roots) {
      pending.push(root);
      while (!pending.isEmpty()) {
        int term = pending.popInt();
        boolean fresh = seen.add(term);
        if (fresh && op(term) != nested) {
          operands.add(term);
        } else if (fresh) {
          pending.addElements(pending.size(), IntArrays.reverse(arguments(term)));
        }
      }
    }
    return operands;
  }

  /** Of some {@link #subterms}, those with a bound variable in them. */
  public BitSet withVariables(BitSet reached) {
    BitSet open = new BitSet();
    for (int term = reached.nextSetBit(0); term >= 0; term = reached.nextSetBit(term + 1)) {
      boolean found = op(term) == Op.VARIABLE;
      for (int i = 0; i < arity(term) && !found; i++) {
        found = open.get(argument(term, i));
      }
      if (found) {
        open.set(term);
      }
    }
    return open;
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

  /** The spelling of the head of any term but a number, a variable or an application. */
  public String label(int term) {
    String text = op(term).text();
    return text.isEmpty() ? labels.get(dag.payload(term)) : text;
  }

  /** The numerals of an indexed operator, such as 7 and 4 in {@code (_ extract 7 4)}. */
  public int[] indices(int term) {
    String label = label(term);
    String numerals = label.substring(label.indexOf(' ', "(_ ".length()) + 1, label.length() - 1);
    return Arrays.stream(numerals.split(" ")).mapToInt(Integer::parseInt).toArray();
  }

  @SuppressWarnings("EnumOrdinal") // The ordinal never leaves this class.
  private int intern(Op op, Sort sort, int payload, int... arguments) {
    int tag = sorts.intern(sort) << OP_BITS | op.ordinal();
    return dag.intern(tag, payload, arguments, 0, arguments.length);
  }
}
