package symbreak.rewrite.finite;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import symbreak.logic.bounds.Bounds;
import symbreak.logic.model.Evaluator;
import symbreak.logic.model.Model;
import symbreak.logic.model.Value;
import symbreak.logic.term.Gate;
import symbreak.logic.term.Objective;
import symbreak.logic.term.Op;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Terms;

/**
 * Formulas of a {@link FlatQuery} and a cost as a {@link FiniteForm}. Each of its solutions gives a
 * model. Where the formulas bound every unknown, the converse holds too. Elsewhere an unknown gets
 * a box, and a real is always kept to the multiples of a grain.
 */
public final class FiniteView {
  /** It is asked once quantifiers are expanded. Division by zero is never read. */
  public static final Gate GATE =
      Gate.of(
          "the finite view",
          op -> FiniteRule.of(op) != FiniteRule.DECLINED,
          EnumSet.allOf(Sort.Kind.class),
          Set.of());

  public static final Gate GATE_BEFORE_EXPANSION =
      Gate.of(
          GATE.view(),
          op ->
              GATE.operators().contains(op)
                  || op == Op.FORALL
                  || op == Op.EXISTS
                  || op == Op.VARIABLE,
          GATE.sorts(),
          GATE.options());

  /** CP-SAT has given wrong optima from coefficients of 2^30 on, and none up to 2^27. */
  private static final long SMALL = 1L << 24;

  /** Later passes know the bounds that the one before has shown. */
  private static final int MOST_PASSES = 3;

  private static final long WIDEST_BOX = 1L << 40;
  private static final int GROWTH_BITS = 4;
  private static final long FIRST_FACTOR_BOX = 8;
  private static final int MOST_GROWTH = 15;

  private final Terms terms;
  private final IntList formulas;
  private final @Nullable Objective objective;
  private final BitSet shared = new BitSet();
  private final Int2ObjectMap<Span> spans = new Int2ObjectOpenHashMap<>();
  private final Rational grain;
  private final int growth;
  private final boolean hasReals;
  private Translator pass;
  private Amount.Scaled cost = new Amount().scaled();
  private boolean boxed;

  /**
   * It adds to the terms, recurses on their depth, and may throw {@link Declined}.
   *
   * @param growth 0 at first. Each step widens the boxes and refines the grain
   */
  public FiniteView(Terms terms, IntList formulas, @Nullable Objective objective, int growth) {
    this.terms = terms;
    this.formulas = formulas;
    this.objective = objective;
    this.growth = growth;
    IntList roots = new IntArrayList(formulas);
    Optional.ofNullable(objective).ifPresent(aim -> roots.add(aim.term()));
    int[] reached = terms.subterms(roots).stream().toArray();
    noteShared(roots, reached);
    hasReals =
        Arrays.stream(reached)
            .anyMatch(term -> isUnknown(term) && terms.sort(term).equals(Sort.REAL));
    List<Rational> numbers = numbers(reached);
    grain =
        hasReals
            ? numbers.stream()
                .reduce(Rational.ONE, Rational::gcd)
                .dividedBy(Rational.of(1L << growth))
            : Rational.ONE;
    // A schedule needs no more time than all its durations, though many share one term.
    Rational reach =
        numbers.stream()
            .map(Rational::abs)
            .reduce(Rational.of(reached.length / 16 + 16), Rational::plus);
    long radius =
        Span.floor(
            reach.times(Rational.of(1L << (GROWTH_BITS * growth))).min(Rational.of(WIDEST_BOX)));
    Bounds bounds = Bounds.from(terms, formulas);
    Arrays.stream(bounds.subjects())
        .filter(this::isUnknown)
        .forEach(term -> spans.put(term, Span.of(bounds.of(term), unit(term))));

    pass = translated(false);
    for (int passes = 1;
        (isOpen() || pass.out.hasDigits) && passes < MOST_PASSES && narrow();
        passes++) {
      pass = translated(false);
    }
    if (isOpen()) {
      BitSet factors = objective == null ? factors(reached) : new BitSet();
      if (!factors.isEmpty()) {
        // The work on a product grows with its factors, so they start small, and may bound the
        // rest.
        box(factors::get, FIRST_FACTOR_BOX << growth);
        pass = translated(false);
        narrow();
      }
      box(term -> true, radius);
      pass = translated(true);
      // What is still open is a product beyond what a solver's integers hold.
      boxed |= isOpen();
      pass.out.spans.replaceAll(span -> span.closedAt(WIDEST_BOX));
    }
  }

  public FiniteForm form() {
    List<Span> all = pass.out.spans;
    return new FiniteForm(
        all.stream().mapToLong(Span::low).toArray(),
        all.stream().mapToLong(Span::high).toArray(),
        pass.out.requirements,
        cost.sum());
  }

  /** Whether it has a solution if the formulas have a model, and one of the least cost. */
  public boolean isExact() {
    return !boxed && !hasReals && !pass.isRestricted;
  }

  /** Whether CP-SAT is believed when it says that there is no solution, or no cheaper one. */
  public boolean proves() {
    return isExact() && form().largestNumber() <= SMALL;
  }

  /** The same for the formulas of another view, whose solutions all lie in this one's boxes. */
  public boolean provesFor(FiniteView narrower) {
    Int2IntMap others = narrower.pass.unknowns.variables;
    return narrower.isExact()
        && !pass.isRestricted
        && form().largestNumber() <= SMALL
        && pass.unknowns
            .variables
            .keySet()
            .intStream()
            .allMatch(term -> others.containsKey(term) && span(term).contains(narrower.span(term)));
  }

  /** Whether larger boxes or a finer grain could give it more solutions. */
  public boolean canGrow() {
    return (boxed || hasReals) && growth < MOST_GROWTH;
  }

  /** Whether it is mostly arithmetic on words, for which a SAT solver is the better engine. */
  public boolean hasDigits() {
    return pass.out.hasDigits;
  }

  /** The variables whose values {@link #lift} reads. */
  public int[] visible() {
    return pass.unknowns.variables.values().toIntArray();
  }

  /** The cost that a value of the form's own cost stands for. */
  public Rational cost(long value) {
    return cost.unit().times(Rational.of(value));
  }

  /** From the values of the {@link #visible} variables. */
  public Model lift(long[] values) {
    Int2ObjectMap<Value> model = new Int2ObjectOpenHashMap<>();
    int next = 0;
    for (int term : pass.unknowns.variables.keySet()) {
      Sort sort = terms.sort(term);
      long value = values[next++];
      model.put(
          term,
          sort.isBool()
              ? Value.of(value != 0)
              : sort.isOrdered()
                  ? Value.of(unit(term).times(Rational.of(value)))
                  : new Value.Element(
                      terms.label(pass.unknowns.constructors(sort).getInt((int) value))));
    }
    return Model.of(model);
  }

  /** The other way, as far as the model goes: pairs of a variable and its value. */
  public long[] lowered(Model model) {
    LongList pairs = new LongArrayList();
    pass.unknowns.variables.forEach(
        (term, variable) -> {
          Value value = model.value(term).orElse(null);
          long number =
              value instanceof Value.Numeric numeric
                  ? Span.floor(numeric.number().dividedBy(unit(term)))
                  : Value.TRUE.equals(value) ? 1 : 0;
          if (value != null
              && !(value instanceof Value.Element)
              && span(term).contains(new Span(number, number))) {
            pairs.addAll(LongList.of(variable, number));
          }
        });
    return pairs.toLongArray();
  }

  private Translator translated(boolean last) {
    Translator next =
        new Translator(terms, shared, term -> spans.getOrDefault(term, Span.ALL), grain, last);
    formulas.forEach(next::require);
    if (objective != null) {
      cost = next.amount(objective.term()).times(objective.oriented(Rational.ONE)).scaled();
    }
    next.unknowns.link();
    return next;
  }

  private boolean isOpen() {
    return pass.out.isRelaxed || !pass.out.spans.stream().allMatch(Span::isBounded);
  }

  /** Whether that has shown a new bound on an unknown. */
  private boolean narrow() {
    Int2IntMap variables = pass.unknowns.variables;
    List<Span> before = List.copyOf(pass.out.spans);
    Narrowing narrowing = new Narrowing(pass.out);
    narrowing.run();
    if (!pass.out.isRelaxed) {
      if (narrowing.anchor(cost.sum())) {
        narrowing.run();
      }
      narrowing.cap(cost.sum());
    }
    variables.keySet().forEach(term -> spans.put(term, span(term)));
    return variables
        .values()
        .intStream()
        .anyMatch(variable -> !before.get(variable).equals(pass.out.spans.get(variable)));
  }

  private void box(IntPredicate chosen, long reach) {
    for (int term : pass.unknowns.variables.keySet().intStream().filter(chosen).toArray()) {
      Span span = span(term);
      long width =
          Span.floor(Rational.of(reach).dividedBy(unit(term)).min(Rational.of(WIDEST_BOX)));
      long low = span.low() > -Span.FAR ? span.low() : Math.min(0, span.high()) - width;
      boxed |= !span.isBounded();
      spans.put(
          term, new Span(low, span.high() < Span.FAR ? span.high() : Math.max(0, low) + width));
    }
  }

  /** The terms under a power, or under a product of several terms that are no literals. */
  private BitSet factors(int[] reached) {
    return terms.subterms(
        IntArrayList.toList(
            Arrays.stream(reached)
                .filter(
                    term ->
                        terms.op(term) == Op.POWER
                            || (terms.op(term) == Op.MULTIPLY
                                && Arrays.stream(terms.arguments(term))
                                        .filter(part -> !terms.isLiteral(part))
                                        .count()
                                    > 1))));
  }

  private Span span(int unknown) {
    return pass.out.spans.get(pass.unknowns.variables.get(unknown));
  }

  private Rational unit(int unknown) {
    return terms.sort(unknown).equals(Sort.REAL) ? grain : Rational.ONE;
  }

  private boolean isUnknown(int term) {
    return FiniteRule.of(terms.op(term)) == FiniteRule.UNKNOWN;
  }

  private List<Rational> numbers(int[] reached) {
    Evaluator constants = new Evaluator(terms, Model.EMPTY);
    return Arrays.stream(reached)
        .filter(
            term ->
                terms.sort(term).isNumeric()
                    && (terms.op(term) == Op.NUMBER
                        || (terms.op(term) == Op.DIVIDE
                            && Arrays.stream(terms.arguments(term)).allMatch(terms::isLiteral))))
        .mapToObj(constants::value)
        .flatMap(Optional::stream)
        .map(value -> ((Value.Numeric) value).number())
        .toList();
  }

  private void noteShared(IntList roots, int[] reached) {
    BitSet used = new BitSet();
    IntStream.concat(
            roots.intStream(),
            Arrays.stream(reached).flatMap(term -> Arrays.stream(terms.arguments(term))))
        .forEach(
            term -> {
              shared.set(term, used.get(term));
              used.set(term);
            });
  }
}
