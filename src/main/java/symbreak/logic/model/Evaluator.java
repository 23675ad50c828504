package symbreak.logic.model;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Gate;
import symbreak.logic.term.Op;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;

/**
 * Evaluates terms under a model, exactly and without recursion. The model is not trusted: whatever
 * it holds, all results of one evaluator come from one interpretation of the symbols. A term is
 * undecided (null, inside) if it is not understood, or needs an argument that is undecided.
 */
public final class Evaluator {
  /** A term that it does not take is undecided, which leaves it to a solver. */
  public static final Gate GATE =
      Gate.of(
          "the evaluator",
          Evaluator::takes,
          EnumSet.of(
              Sort.Kind.BOOL, Sort.Kind.INT, Sort.Kind.REAL, Sort.Kind.BIT_VECTOR, Sort.Kind.OTHER),
          Set.of());

  private final Terms terms;
  private final Interpretation interpretation;
  private final BitSet visited = new BitSet();
  private @Nullable Value[] values;

  public Evaluator(Terms terms, Model model) {
    this.terms = terms;
    interpretation = new Interpretation(terms, model);
    values = new Value[terms.size()];
  }

  /**
   * The literal that an operator on numbers and truth values comes to in every model, if there is
   * one.
   */
  public static OptionalInt literalOf(Terms terms, int term) {
    List<Value> arguments = new ArrayList<>();
    for (int argument : terms.arguments(term)) {
      arguments.add(Objects.requireNonNull(new Operation(terms, argument, List.of()).result()));
    }
    Value value =
        GATE.takesHead(terms, term) ? new Operation(terms, term, arguments).result() : null;
    return value == null
        ? OptionalInt.empty()
        : OptionalInt.of(value.literal(terms, terms.sort(term)));
  }

  /** The same for the operator of a term on other values; empty if it is not computed. */
  public static Optional<Value> apply(Terms terms, int term, List<Value> arguments) {
    return Optional.ofNullable(
        GATE.takesHead(terms, term) ? new Operation(terms, term, arguments).result() : null);
  }

  public Truth holds(IntList assertions) {
    Truth all = Truth.TRUE;
    for (int i = 0; i < assertions.size(); i++) {
      Value value = evaluate(assertions.getInt(i));
      if (value == null) {
        all = Truth.UNDECIDED;
      } else if (!value.equals(Value.TRUE)) {
        return Truth.FALSE;
      }
    }
    return all;
  }

  /** Empty if the term is undecided. */
  public Optional<Value> value(int term) {
    return Optional.ofNullable(evaluate(term));
  }

  /**
   * Formulas that fix every unknown met so far, such as {@code (= (f 1 2) 0)}. In each model of
   * them, the terms that were decided have the values found here.
   */
  public IntList pins() {
    return interpretation.pins();
  }

  private @Nullable Value evaluate(int root) {
    if (values.length <= root) {
      values = Arrays.copyOf(values, Math.max(terms.size(), 2 * values.length));
    }
    if (visited.get(root)) {
      return values[root];
    }
    Declined.ifInterrupted();
    IntArrayList agenda = IntArrayList.of(root);
    while (!agenda.isEmpty()) {
      int term = agenda.topInt();
      int waiting = agenda.size();
      if (!visited.get(term) && !terms.op(term).binds()) {
        for (int i = terms.arity(term) - 1; i >= 0; i--) {
          if (!visited.get(terms.argument(term, i))) {
            agenda.push(terms.argument(term, i));
          }
        }
      }
      if (agenda.size() == waiting && !visited.get(agenda.popInt())) {
        values[term] = fromArguments(term);
        visited.set(term);
      }
    }
    return values[root];
  }

  private static boolean takes(Op op) {
    return switch (op) {
      case TRUE, FALSE, NOT, AND, OR, IMPLIES, XOR, EQUAL, DISTINCT, ITE -> true;
      case NUMBER, CONSTRUCTOR, APPLY, PB_AT_MOST, PB_AT_LEAST, PB_EQUAL -> true;
      case ADD, SUBTRACT, MULTIPLY, DIVIDE, DIV, MOD, POWER, ABS, TO_REAL, TO_INT -> true;
      case IS_INT, DIVISIBLE, AT_MOST, LESS, AT_LEAST, GREATER -> true;
      case BV_NOT, BV_AND, BV_OR, BV_XOR, BV_NAND, BV_NOR, BV_XNOR, BV_COMP, BV_NEG -> true;
      case BV_ADD, BV_SUB, BV_MUL, BV_UDIV, BV_UREM, BV_SDIV, BV_SREM, BV_SMOD -> true;
      case BV_SHL, BV_LSHR, BV_ASHR, BV_ULT, BV_ULE, BV_UGT, BV_UGE -> true;
      case BV_SLT, BV_SLE, BV_SGT, BV_SGE, CONCAT, EXTRACT, REPEAT, ZERO_EXTEND -> true;
      case SIGN_EXTEND, ROTATE_LEFT, ROTATE_RIGHT, UBV_TO_INT, SBV_TO_INT, INT_TO_BV -> true;
      case SELECT, STORE, APPLY_MAP, FORALL, EXISTS, LAMBDA, MATCH, CASE, VARIABLE -> false;
      case STRING, DATATYPE, RECURSIVE, SEALED, STANDARD, OTHER -> false;
    };
  }

  private @Nullable Value fromArguments(int term) {
    Op op = terms.op(term);
    if (!GATE.takesHead(terms, term)) {
      return null;
    }
    if (op == Op.AND || op == Op.OR || op == Op.IMPLIES) {
      return junction(term, op == Op.IMPLIES ? terms.arity(term) - 1 : 0, Value.of(op != Op.AND));
    }
    if (op == Op.ITE) {
      Value condition = values[terms.argument(term, 0)];
      return condition == null
          ? null
          : values[terms.argument(term, condition.equals(Value.TRUE) ? 1 : 2)];
    }
    return op == Op.CONSTRUCTOR ? interpretation.constructor(term) : strict(term);
  }

  /** One argument with the decisive value settles it. The first {@code negated} count inverted. */
  private @Nullable Value junction(int term, int negated, Value decisive) {
    Value result = Value.of(decisive.equals(Value.FALSE));
    for (int i = 0; i < terms.arity(term); i++) {
      Value argument = values[terms.argument(term, i)];
      if (argument == null) {
        result = null;
      } else if (argument.equals(decisive) != (i < negated)) {
        return decisive;
      }
    }
    return result;
  }

  private @Nullable Value strict(int term) {
    List<Value> arguments = new ArrayList<>(terms.arity(term));
    for (int i = 0; i < terms.arity(term); i++) {
      Value argument = values[terms.argument(term, i)];
      if (argument == null) {
        return null;
      }
      arguments.add(argument);
    }
    boolean isUnknown =
        terms.op(term) == Op.APPLY
            || (Model.isDivision(terms, term) && arguments.get(1).equals(Value.of(Rational.ZERO)));
    return isUnknown
        ? interpretation.apply(term, arguments)
        : new Operation(terms, term, arguments).result();
  }
}
