package symbreak.rewrite.direct;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import symbreak.format.dimacs.Cnf;
import symbreak.logic.model.Evaluator;
import symbreak.logic.model.Value;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Op;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;
import symbreak.logic.term.Variable;
import symbreak.normal.unfolding.Tables;

/**
 * Conjuncts as clauses, with a literal for each value of each term. It takes the connectives, calls
 * and reads of arrays, and whatever else the evaluator computes from one or two values. Any other
 * conjunct is left out, so every model of the conjuncts gives one of the clauses. It recurses on
 * the depth of terms.
 */
public final class DirectEncoding {
  /** About 200 MB once the clauses are indexed. */
  private static final int MOST_LITERALS = 10_000_000;

  private static final int MOST_COMBINATIONS = 1 << 16;
  private static final Set<Op> CHAINS =
      Set.of(Op.EQUAL, Op.AT_MOST, Op.LESS, Op.AT_LEAST, Op.GREATER);
  private static final Set<Op> LEFT_ASSOCIATIVE =
      Set.of(
          Op.ADD,
          Op.SUBTRACT,
          Op.MULTIPLY,
          Op.XOR,
          Op.BV_ADD,
          Op.BV_MUL,
          Op.BV_AND,
          Op.BV_OR,
          Op.BV_XOR);
  private static final Map<Op, Op> COUNTS =
      Map.of(Op.PB_AT_MOST, Op.AT_MOST, Op.PB_AT_LEAST, Op.AT_LEAST, Op.PB_EQUAL, Op.EQUAL);

  /** A term has no clauses. */
  private static final class TooOpen extends RuntimeException {
    private static final long serialVersionUID = 1L;

    TooOpen() {
      super(null, null, false, false);
    }
  }

  private final Terms terms;
  private final FiniteValues values;
  private final Gates gates = new Gates();
  private final Int2ObjectMap<Map<Value, Integer>> choices = new Int2ObjectOpenHashMap<>();
  private final BitSet failed = new BitSet();
  private boolean exact = true;

  public DirectEncoding(
      Terms terms, FiniteValues values, IntList conjuncts, List<Variable> variables) {
    this.terms = terms;
    this.values = values;
    variables.forEach(variable -> choices.put(variable.term(), variable(variable.values())));
    for (int conjunct : conjuncts) {
      try {
        require(conjunct);
      } catch (TooOpen e) {
        exact = false;
      }
    }
  }

  public Cnf cnf() {
    return gates.cnf();
  }

  /** Whether no conjunct is left out. */
  public boolean isExact() {
    return exact;
  }

  /** For one of the variables, in DIMACS. */
  public int literal(int variable, int value) {
    return requireNonNull(choices.get(variable).get(values.valueOf(value)));
  }

  private void require(int formula) {
    int simple = simpler(formula);
    int[] parts = terms.arguments(simple);
    if (terms.op(simple) == Op.AND) {
      Arrays.stream(parts).forEach(this::require);
    } else if (terms.op(simple) == Op.EQUAL) {
      gates.equalIf(new int[0], choice(parts[0]), choice(parts[1]));
    } else {
      gates.clause(terms.op(simple) == Op.OR ? literals(parts) : literals(simple));
    }
  }

  private int[] literals(int... formulas) {
    return Arrays.stream(formulas).map(formula -> Gates.holds(choice(formula))).toArray();
  }

  private Map<Value, Integer> choice(int term) {
    Map<Value, Integer> known = choices.get(term);
    if (known == null) {
      Declined.ifInterrupted();
      need(!failed.get(term) && gates.size() < MOST_LITERALS);
      failed.set(term);
      known = encode(simpler(term));
      failed.clear(term);
      choices.put(term, known);
    }
    return known;
  }

  private Map<Value, Integer> encode(int term) {
    Op op = terms.op(term);
    int[] parts = terms.arguments(term);
    if (values.isValue(term)) {
      return Map.of(values.valueOf(term), Gates.TRUE);
    } else if (Variable.isAccess(terms, term)) {
      return access(term);
    } else if (op == Op.NOT) {
      return Gates.truth(-literals(parts)[0]);
    } else if (op == Op.OR) {
      return Gates.truth(gates.or(literals(parts)));
    } else if (op == Op.AND) {
      return Gates.truth(
          -gates.or(Arrays.stream(literals(parts)).map(literal -> -literal).toArray()));
    } else if (op == Op.EQUAL) {
      return Gates.truth(gates.equal(choice(parts[0]), choice(parts[1])));
    } else if (op == Op.ITE) {
      int condition = literals(parts[0])[0];
      return oneOf(
          List.of(new int[] {condition}, new int[] {-condition}),
          List.of(choice(parts[1]), choice(parts[2])));
    }
    need(
        (parts.length == 1 || parts.length == 2)
            && Arrays.stream(parts).allMatch(part -> terms.sort(part).isOrdered()));
    Map<Value, Integer> left = choice(parts[0]);
    Map<Value, Integer> right =
        parts.length == 2 ? choice(parts[1]) : Map.of(Value.TRUE, Gates.TRUE);
    need(left.size() * (long) right.size() <= MOST_COMBINATIONS);
    return gates.table(
        left,
        right,
        (a, b) ->
            Evaluator.apply(terms, term, List.of(a, b).subList(0, parts.length))
                .orElseThrow(TooOpen::new));
  }

  /** An equal term with fewer kinds of operator, and with two operands where that is possible. */
  private int simpler(int term) {
    Op op = terms.op(term);
    int[] parts = terms.arguments(term);
    IntStream later = IntStream.range(1, parts.length);
    if (op == Op.IMPLIES) {
      return terms.bool(
          Op.OR,
          IntStream.range(0, parts.length)
              .map(i -> i < parts.length - 1 ? terms.bool(Op.NOT, parts[i]) : parts[i])
              .toArray());
    } else if (op == Op.DISTINCT) {
      return terms.bool(
          Op.AND,
          later
              .flatMap(
                  i ->
                      IntStream.range(0, i)
                          .map(j -> terms.bool(Op.NOT, terms.bool(Op.EQUAL, parts[j], parts[i]))))
              .toArray());
    } else if (CHAINS.contains(op) && parts.length > 2) {
      return terms.bool(Op.AND, later.map(i -> terms.bool(op, parts[i - 1], parts[i])).toArray());
    } else if (LEFT_ASSOCIATIVE.contains(op) && parts.length > 2) {
      return Arrays.stream(parts).reduce((a, b) -> terms.withArguments(term, a, b)).orElseThrow();
    } else if (COUNTS.containsKey(op)) {
      int[] indices = terms.indices(term);
      int sum =
          IntStream.range(0, parts.length)
              .map(
                  i ->
                      terms.make(
                          Op.ITE,
                          Sort.INT,
                          parts[i],
                          number(indices.length == 1 ? 1 : indices[i + 1]),
                          number(0)))
              .reduce(number(0), (a, b) -> terms.make(Op.ADD, Sort.INT, a, b));
      return terms.bool(requireNonNull(COUNTS.get(op)), sum, number(indices[0]));
    }
    return term;
  }

  /** An entry is a variable. Any other access is the entry that the values of its indices name. */
  private Map<Value, Integer> access(int term) {
    IntList indices = Variable.indicesOf(terms, term);
    need(
        Tables.hasExactIndices(terms, term)
            && (terms.op(term) == Op.APPLY
                || terms.op(terms.argument(term, 0)) == Op.APPLY
                || Tables.hasExactIndices(terms, terms.argument(term, 0))));
    if (indices.intStream().allMatch(values::isValue)) {
      return variable(values.of(term).orElseThrow(TooOpen::new));
    }
    List<List<Map.Entry<Value, Integer>>> options =
        indices.intStream().mapToObj(index -> List.copyOf(choice(index).entrySet())).toList();
    double count = options.stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b);
    need(count <= MOST_COMBINATIONS);
    List<int[]> conditions = new ArrayList<>();
    List<Map<Value, Integer>> entries = new ArrayList<>();
    for (int number = 0; number < count; number++) {
      int[] condition = new int[indices.size()];
      IntList place = new IntArrayList();
      for (int i = 0, rest = number; i < condition.length; rest /= options.get(i++).size()) {
        Map.Entry<Value, Integer> option = options.get(i).get(rest % options.get(i).size());
        condition[i] = option.getValue();
        place.add(values.termOf(option.getKey(), terms.sort(indices.getInt(i))));
      }
      conditions.add(condition);
      entries.add(choice(Variable.access(terms, term, Variable.symbolOf(terms, term), place)));
    }
    return oneOf(conditions, entries);
  }

  /** Exactly one of the conditions holds. */
  private Map<Value, Integer> oneOf(List<int[]> conditions, List<Map<Value, Integer>> branches) {
    Set<Value> all = new LinkedHashSet<>();
    branches.forEach(branch -> all.addAll(branch.keySet()));
    need((long) all.size() * branches.size() < MOST_LITERALS / 10);
    Map<Value, Integer> result = gates.variable(List.copyOf(all));
    for (int i = 0; i < branches.size(); i++) {
      gates.equalIf(conditions.get(i), branches.get(i), result);
    }
    return result;
  }

  private Map<Value, Integer> variable(IntList possible) {
    return gates.variable(possible.intStream().mapToObj(values::valueOf).toList());
  }

  private int number(int value) {
    return terms.number(Rational.of(value), Sort.INT);
  }

  private static void need(boolean condition) {
    if (!condition) {
      throw new TooOpen();
    }
  }
}
