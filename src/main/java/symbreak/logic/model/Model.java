package symbreak.logic.model;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.Optional;
import symbreak.logic.term.Op;
import symbreak.logic.term.Query;
import symbreak.logic.term.Terms;

/**
 * Values for the <em>unknowns</em> of a query, by term. An unknown is a term whose value does not
 * follow from those of its arguments: a constant, an application of a declared function, or a
 * division whose divisor may be zero. An unknown without a value here may take any.
 */
public final class Model {
  public static final Model EMPTY = new Model(new Int2ObjectOpenHashMap<>());

  private final Int2ObjectMap<Value> values;

  private IntList listed = IntList.of();

  private Model(Int2ObjectMap<Value> values) {
    this.values = values;
  }

  public static Model of(Int2ObjectMap<Value> values) {
    return new Model(new Int2ObjectOpenHashMap<>(values));
  }

  public static IntList unknowns(Query query) {
    return unknowns(query.terms(), query.roots());
  }

  /** The unknowns in these terms that contain no bound variable, arguments first. */
  public static IntList unknowns(Terms terms, IntList roots) {
    BitSet reached = terms.subterms(roots);
    reached.andNot(terms.withVariables(reached));
    IntList unknowns = new IntArrayList();
    for (int term = reached.nextSetBit(0); term >= 0; term = reached.nextSetBit(term + 1)) {
      if (terms.op(term) == Op.APPLY || mayDivideByZero(terms, term)) {
        unknowns.add(term);
      }
    }
    return unknowns;
  }

  /**
   * The same values, for a query that the evaluator cannot read. Its {@linkplain Evaluator#pins
   * pins} are then those of these terms, which may also read arrays or come from under a
   * quantifier.
   */
  public Model listing(IntList terms) {
    Model model = new Model(values);
    model.listed = terms;
    return model;
  }

  IntList listed() {
    return listed;
  }

  public Optional<Value> value(int term) {
    return Optional.ofNullable(values.get(term));
  }

  public boolean isWhole(Query query) {
    return unknowns(query).intStream().allMatch(values::containsKey);
  }

  /** This model with more values, which replace those that it has for the same terms. */
  public Model with(Int2ObjectMap<Value> more) {
    Int2ObjectMap<Value> all = new Int2ObjectOpenHashMap<>(values);
    all.putAll(more);
    return new Model(all);
  }

  /** The values of the terms before this one. */
  public Model below(int term) {
    Model fewer = of(values);
    fewer.values.keySet().removeIf(other -> other >= term);
    return fewer;
  }

  /** Whether this is {@code /}, {@code div} or {@code mod} on two numbers. */
  public static boolean isDivision(Terms terms, int term) {
    Op op = terms.op(term);
    return (op == Op.DIVIDE || op == Op.DIV || op == Op.MOD) && terms.arity(term) == 2;
  }

  private static boolean mayDivideByZero(Terms terms, int term) {
    if (!isDivision(terms, term)) {
      return false;
    }
    int divisor = terms.argument(term, 1);
    return terms.op(divisor) != Op.NUMBER || terms.value(divisor).signum() == 0;
  }
}
