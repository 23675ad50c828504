package symbreak.rewrite.linear;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import symbreak.format.dimacs.Cnf;
import symbreak.logic.bounds.Interval;
import symbreak.logic.model.Model;
import symbreak.logic.model.Value;
import symbreak.logic.term.Allowance;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Op;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;
import symbreak.rewrite.linear.PolynomialForm.Atom;
import symbreak.rewrite.linear.PolynomialForm.Range;
import symbreak.rewrite.linear.PolynomialForm.Summand;

/**
 * A {@link Linearisation} with its products put back, as a {@link PolynomialForm}. It has only
 * whole values of limited size, for reals too. So it has fewer models, and refutes nothing.
 */
public final class PolynomialView {
  private static final Rational MINUS_ONE = Rational.of(-1);
  private static final int MOST_COEFFICIENT_BITS = 56;

  /** One bit under what the form promises, to cover the rounding of doubles. */
  private static final double GREATEST_SUM = 0x1p59;

  /** A {@code distinct} has an atom for each pair of these. */
  private static final int MOST_DISTINCT = 100;

  /** About 150 MB. Each atom has its own copy of a sum that several share. */
  private static final int MOST_SUMMANDS = 1_000_000;

  private final Linearisation linear;
  private final Terms terms;
  private final Monomials monomials;

  /** The formulas, with the symbol numbered n in place of atom n. */
  private final Terms skeleton = new Terms();

  private final IntList required = new IntArrayList();
  private final Int2IntMap images = new Int2IntOpenHashMap();
  private final Int2IntMap variables = new Int2IntOpenHashMap();
  private final List<Range> ranges = new ArrayList<>();
  private final List<Atom> atoms = new ArrayList<>();
  private final Allowance room = new Allowance(MOST_SUMMANDS);
  private final PolynomialForm form;

  /** It recurses on the depth of the terms, and may throw {@link Declined}. */
  public PolynomialView(Linearisation linear) {
    this.linear = linear;
    terms = linear.terms();
    monomials = linear.monomials;
    linear.formulas().forEach(formula -> required.add(image(formula)));
    Cnf cnf = Cnf.empty(atoms.size()).with(skeleton, required);
    while (atoms.size() < cnf.variables()) {
      isOne(newVariable(new Range(0, 1)));
    }
    form = new PolynomialForm(ranges, atoms, cnf.clauses());
  }

  public PolynomialForm form() {
    return form;
  }

  /** Empty if the values give one division by zero two results, which the form does not forbid. */
  public Optional<Model> lift(long[] values) {
    Int2ObjectMap<Value> all = new Int2ObjectOpenHashMap<>();
    for (int unknown : linear.unknowns().toIntArray()) {
      long value = variables.containsKey(unknown) ? values[variables.get(unknown)] : 0;
      all.put(
          unknown,
          terms.sort(unknown).isBool() ? Value.of(value == 1) : Value.of(Rational.of(value)));
    }
    Model model = Model.of(all);
    return linear.isSpurious(model) ? Optional.empty() : Optional.of(linear.lift(model));
  }

  private int image(int formula) {
    if (!images.containsKey(formula)) {
      Declined.ifInterrupted();
      images.put(formula, translate(formula));
    }
    return images.get(formula);
  }

  private int translate(int formula) {
    Op op = terms.op(formula);
    int[] arguments = terms.arguments(formula);
    if (op == Op.APPLY) {
      return isOne(variable(formula));
    }
    if (arguments.length == 0 || terms.sort(arguments[0]).isBool()) {
      return skeleton.bool(op, Arrays.stream(arguments).map(this::image).toArray());
    }
    if (op == Op.DISTINCT) {
      return distinct(arguments);
    }
    assert arguments.length == 2 && Fragment.ruleFor(op) == Fragment.Rule.COMPARISON;
    // Each order is "at most", with its sides swapped or with a negation.
    int left = op == Op.AT_LEAST || op == Op.LESS ? 1 : 0;
    int atom = compare(monomials.expansion(arguments[left]), op == Op.EQUAL, arguments[1 - left]);
    return op == Op.LESS || op == Op.GREATER ? skeleton.bool(Op.NOT, atom) : atom;
  }

  private int distinct(int[] numbers) {
    if (numbers.length > MOST_DISTINCT) {
      throw new Declined("the walk takes a distinct of at most " + MOST_DISTINCT + " numbers");
    }
    IntList pairs = new IntArrayList();
    for (int i = 0; i < numbers.length; i++) {
      for (int j = 0; j < i; j++) {
        pairs.add(skeleton.bool(Op.NOT, equal(monomials.expansion(numbers[i]), numbers[j])));
      }
    }
    return skeleton.bool(Op.AND, pairs.toIntArray());
  }

  /** A factor that is no constant of its own gets a variable too, and an equation for it. */
  private int variable(int term) {
    if (variables.containsKey(term)) {
      return variables.get(term);
    }
    if (terms.op(term) == Op.APPLY && terms.arity(term) > 0) {
      throw new Declined("the walk takes no functions");
    }
    boolean isBool = terms.sort(term).isBool();
    variables.put(term, newVariable(isBool ? new Range(0, 1) : range(linear.ranges.of(term))));
    if (terms.op(term) == Op.ITE) {
      required.add(
          skeleton.bool(
              Op.ITE,
              image(terms.argument(term, 0)),
              equal(monomials.factor(term), terms.argument(term, 1)),
              equal(monomials.factor(term), terms.argument(term, 2))));
    } else if (terms.op(term) != Op.APPLY || monomials.isHelper(term)) {
      required.add(equal(monomials.factor(term), term));
    }
    return variables.get(term);
  }

  private int newVariable(Range range) {
    ranges.add(range);
    return ranges.size() - 1;
  }

  private static Range range(Interval bounds) {
    Rational far = Rational.of(1L << MOST_COEFFICIENT_BITS);
    Rational low = bounds.low() == null ? far.negate() : bounds.low().max(far.negate()).min(far);
    Rational high = bounds.high() == null ? far : bounds.high().min(far).max(low);
    return new Range(low.floor().numerator().longValue(), high.floor().numerator().longValue());
  }

  private int isOne(int variable) {
    return add(
        new Atom(
            List.of(new Summand(1, IntList.of()), new Summand(-1, IntList.of(variable))),
            /* isEquation= */ false));
  }

  private int equal(Expansion left, int right) {
    return compare(left, /* isEquation= */ true, right);
  }

  private int compare(Expansion left, boolean isEquation, int right) {
    Expansion difference = left.add(MINUS_ONE, monomials.expansion(right));
    if (!room.affords(1 + difference.size())) {
      throw new Declined("the walk takes at most " + MOST_SUMMANDS + " summands");
    }
    Rational unit = difference.unit();
    List<Summand> summands = new ArrayList<>();
    for (Int2ObjectMap.Entry<Rational> summand : difference.summands()) {
      Rational whole = summand.getValue().dividedBy(unit);
      if (whole.numerator().bitLength() > MOST_COEFFICIENT_BITS) {
        throw new Declined("the walk takes numbers of at most " + MOST_COEFFICIENT_BITS + " bits");
      }
      IntList factors =
          IntArrayList.toList(
              Arrays.stream(monomials.factors(summand.getIntKey())).map(this::variable));
      summands.add(new Summand(whole.numerator().longValue(), factors));
    }
    summands.forEach(summand -> limit(summand, GREATEST_SUM / summands.size()));
    return add(new Atom(summands, isEquation));
  }

  /** Narrows the ranges of the factors until the summand cannot pass this size. */
  private void limit(Summand summand, double greatest) {
    double room = greatest / Math.abs(summand.coefficient());
    long size = (long) Math.pow(room, 1.0 / Math.max(1, summand.factors().size()));
    Range allowed = new Range(-size, size);
    for (int factor : summand.factors().toIntArray()) {
      Range range = ranges.get(factor);
      ranges.set(factor, new Range(allowed.clamp(range.low()), allowed.clamp(range.high())));
    }
    if (size == 0) {
      throw new Declined("the walk takes no sum that may pass 60 bits");
    }
  }

  private int add(Atom atom) {
    atoms.add(atom);
    return skeleton.apply(skeleton.fresh("atom", Sort.BOOL));
  }
}
