package symbreak.model;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import symbreak.term.Declined;
import symbreak.term.Op;
import symbreak.term.Terms;

/**
 * Evaluates terms under a model, exactly and without recursion. The model is not trusted: whatever
 * it holds, all results of one evaluator come from one interpretation of the symbols. A term is
 * undecided (null, inside) if it is not understood, or needs an argument that is undecided.
 */
public final class Evaluator {
  private final Terms terms;
  private final Interpretation interpretation;
  private final BitSet visited = new BitSet();
  private @Nullable Value[] values;

  public Evaluator(Terms terms, Model model) {
    this.terms = terms;
    interpretation = new Interpretation(terms, model);
    values = new Value[terms.size()];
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
      if (!visited.get(term) && terms.op(term) != Op.BINDER) {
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

  private @Nullable Value fromArguments(int term) {
    return switch (terms.op(term)) {
      case TRUE -> Value.TRUE;
      case FALSE -> Value.FALSE;
      case NUMBER -> Value.of(terms.value(term));
      case VARIABLE, BINDER -> null;
      case AND -> junction(term, 0, Value.FALSE);
      case OR -> junction(term, 0, Value.TRUE);
      case IMPLIES -> junction(term, terms.arity(term) - 1, Value.TRUE);
      case ITE -> {
        Value condition = values[terms.argument(term, 0)];
        yield condition == null
            ? null
            : values[terms.argument(term, condition.equals(Value.TRUE) ? 1 : 2)];
      }
      default -> strict(term);
    };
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
    return switch (terms.op(term)) {
      case APPLY -> interpretation.apply(term, arguments);
      case NOT -> Value.of(arguments.get(0).equals(Value.FALSE));
      case XOR -> Value.of(arguments.stream().filter(Value.TRUE::equals).count() % 2 == 1);
      case EQUAL -> Value.of(new HashSet<>(arguments).size() == 1);
      case DISTINCT -> Value.of(new HashSet<>(arguments).size() == arguments.size());
      default -> ofTheory(term, arguments);
    };
  }

  private @Nullable Value ofTheory(int term, List<Value> arguments) {
    if (arguments.isEmpty()) {
      return terms.isConstructor(term) ? interpretation.constructor(term) : null;
    }
    if (Model.isDivision(terms, term)
        && arguments.get(1) instanceof Value.Numeric divisor
        && divisor.number().signum() == 0) {
      return interpretation.apply(term, arguments);
    }
    return TheoryValues.apply(terms, term, arguments);
  }
}
