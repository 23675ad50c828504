package symbreak.session.counting;

import com.google.gson.JsonObject;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import symbreak.algebra.Group;
import symbreak.algebra.Product;
import symbreak.engine.process.Solvers;
import symbreak.engine.sat.Sat4jEngine;
import symbreak.format.dimacs.Cnf;
import symbreak.format.smtlib.reading.ScriptError;
import symbreak.logic.model.Truth;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Op;
import symbreak.logic.term.Query;
import symbreak.logic.term.Terms;
import symbreak.logic.term.Variable;
import symbreak.normal.unfolding.Unfolding;
import symbreak.rewrite.direct.DirectEncoding;
import symbreak.rewrite.direct.FiniteValues;
import symbreak.symmetry.cnf.Clauses;
import symbreak.symmetry.detect.ModelSymmetries;
import symbreak.symmetry.detect.Renaming;
import symbreak.symmetry.orbits.ClassSearch;
import symbreak.symmetry.orbits.ClassSearch.Part;
import symbreak.symmetry.orbits.Transversals;
import symbreak.symmetry.orbits.VariableOrder;

/**
 * The solutions of one query, up to symmetry. It is made once, and each thread then takes a {@link
 * Walk}.
 */
public final class Census {
  private static final int MOST_VARIABLES = 100_000;

  /** A solver lists the values of a variable one check at a time. */
  private static final int MOST_SOLVED_VALUES = 256;

  /** One class: its size, and the value of each variable in one of its solutions. */
  public record Found(BigInteger size, List<String> values) {}

  private final Request request;
  private final Source source;
  private final Terms terms;
  private final Solvers solvers;
  private final List<Variable> variables = new ArrayList<>();
  private final List<String> leftOut = new ArrayList<>();

  /** The unconstrained variables whose values can all be exchanged. They keep their first. */
  private final Set<Variable> factoredOut = new HashSet<>();

  private final BigInteger factor;
  private final SearchSpace space;
  private final Transversals group;
  private final DirectEncoding encoding;
  private final Clauses clauses;

  /** By point: its literal in DIMACS, and its formula. */
  private final int[] literals;

  private final int[] formulas;

  /**
   * It recurses on the depth of terms, and throws {@link Declined} with a message for the user.
   *
   * @param stored the space of an earlier run, if this is to go on with that
   */
  public Census(
      Request request, String name, Solvers solvers, long budget, @Nullable SearchSpace stored)
      throws IOException, InterruptedException {
    this.request = request;
    this.solvers = solvers;
    source = Source.of(request, name);
    Query query = source.query();
    terms = query.terms();
    IntList conjuncts = terms.operands(Op.AND, new Unfolding(query).query().assertions());
    FiniteValues values = new FiniteValues(terms, conjuncts);
    chooseVariables(source.candidates(conjuncts, values), values);
    Group<Renaming> symmetries =
        request.symmetry()
            ? symmetries(values, budget)
            : new Group<>(List.of(), BigInteger.ONE, true);
    List<Variable> searched =
        variables.stream().filter(variable -> !factoredOut.contains(variable)).toList();
    factor =
        factoredOut.stream()
            .map(variable -> BigInteger.valueOf(variable.values().size()))
            .reduce(BigInteger.ONE, BigInteger::multiply);
    space =
        stored != null ? stored : Action.of(source, inSearchOrder(searched, conjuncts), symmetries);
    group =
        new Transversals(
            space.points().size(),
            space.generators().stream()
                .map(images -> images.stream().mapToInt(Integer::intValue).toArray())
                .toList());
    encoding = new DirectEncoding(terms, values, conjuncts, variables);
    literals = new int[space.points().size()];
    formulas = new int[literals.length];
    clauses = Clauses.of(encoding.cnf().and(locatePoints(searched)));
  }

  static void requireFew(long variables) {
    if (variables > MOST_VARIABLES) {
      throw new Declined(
          "a solution would have more than " + MOST_VARIABLES + " variables; name fewer in --over");
    }
  }

  public SearchSpace space() {
    return space;
  }

  /** The variables that only need to exist, because they have too many values. */
  public List<String> leftOut() {
    return leftOut;
  }

  public List<String> variableNames() {
    return variables.stream().map(variable -> source.name(variable.term())).toList();
  }

  /** The number of different things that the group does to the variables. */
  public BigInteger groupOrder() {
    Product order = new Product();
    Map<IntList, Integer> alike = new HashMap<>();
    for (Variable variable : factoredOut) {
      order.multiply(alike.merge(variable.values(), 1, Integer::sum));
      IntStream.rangeClosed(2, variable.values().size()).forEach(order::multiply);
    }
    return order.value().multiply(group.order());
  }

  /** One class in the input's format, or as a line of JSON. */
  public synchronized String text(Found found, boolean json) {
    IntList all = IntArrayList.toList(variables.stream().mapToInt(Variable::term));
    if (!json) {
      return source.text(all, found.values, found.size);
    }
    JsonObject line = new JsonObject();
    line.addProperty("size", found.size);
    line.add("model", source.json(all, found.values));
    return line + "\n";
  }

  /** At least so many parts with no solution in common, unless the search is smaller. */
  public List<Part> parts(int wanted) throws IOException, InterruptedException {
    ClassSearch search = new Walk().search;
    List<Part> whole = new ArrayList<>();
    Deque<Part> open = new ArrayDeque<>(List.of(Part.WHOLE));
    while (!open.isEmpty() && whole.size() + open.size() < wanted) {
      List<Part> halves = search.split(open.remove());
      (halves.size() == 1 ? whole : open).addAll(halves);
    }
    whole.addAll(open);
    return whole;
  }

  private void chooseVariables(IntList candidates, FiniteValues values)
      throws IOException, InterruptedException {
    requireFew(candidates.size());
    Theory theory = null;
    for (int term : candidates) {
      if (values.of(term).isEmpty() && terms.sort(term).isOrdered()) {
        theory = theory == null ? new Theory(source, solvers) : theory;
        theory
            .valuesOf(term, MOST_SOLVED_VALUES)
            .ifPresent(
                found ->
                    values.put(
                        term,
                        IntArrayList.toList(
                            found.stream()
                                .mapToInt(number -> terms.number(number, terms.sort(term))))));
      }
      values
          .of(term)
          .ifPresentOrElse(
              own -> variables.add(new Variable(term, own)), () -> leftOut.add(source.name(term)));
    }
    if (!leftOut.isEmpty() && (request.over() != null || variables.isEmpty())) {
      throw new Declined(
          "'"
              + ScriptError.shown(leftOut.get(0))
              + "' has infinitely many values, or too many to list; bound it to at most "
              + FiniteValues.MOST
              + ", or leave it out of --over");
    }
  }

  private Group<Renaming> symmetries(FiniteValues values, long budget) {
    ModelSymmetries search =
        new ModelSymmetries(
            source.query(),
            IntOpenHashSet.toSet(variables.stream().mapToInt(Variable::term)),
            values.names(),
            request.fixesValues(),
            budget);
    List<Variable> free =
        variables.stream()
            // Without a model, the backend finds no value for it.
            .filter(variable -> !variable.values().isEmpty())
            .filter(variable -> search.isFree(variable.term(), source.query().pinned()))
            .toList();
    if (request.generators() != null) {
      return new Group<>(
          new GivenGenerators(source, search, free).read(request.generators()),
          BigInteger.ONE,
          true);
    }
    free.stream()
        .filter(
            variable ->
                !(terms.sort(variable.term()).isBool()
                    ? request.fixesSigns()
                    : request.fixesValues()))
        .forEach(factoredOut::add);
    Group<Renaming> found = search.search(request.fixesSigns());
    List<Renaming> exchanges =
        Action.exchanges(
            free.stream().filter(variable -> !factoredOut.contains(variable)).toList());
    return found.with(Stream.concat(found.generators().stream(), exchanges.stream()).toList());
  }

  private List<Variable> inSearchOrder(List<Variable> searched, IntList conjuncts) {
    Int2IntMap positions = new Int2IntOpenHashMap();
    searched.forEach(variable -> positions.put(variable.term(), positions.size()));
    List<int[]> scopes = new ArrayList<>();
    for (int conjunct : conjuncts) {
      IntSet seen = new IntOpenHashSet();
      for (IntArrayList pending = IntArrayList.of(conjunct); !pending.isEmpty(); ) {
        Arrays.stream(terms.arguments(pending.popInt())).filter(seen::add).forEach(pending::add);
      }
      scopes.add(
          seen.intStream().filter(positions::containsKey).map(positions::get).sorted().toArray());
    }
    return Arrays.stream(VariableOrder.of(searched.size(), scopes))
        .mapToObj(searched::get)
        .toList();
  }

  /**
   * Finds the literal of each point. Gives unit clauses that decide the values which are no points.
   */
  private Cnf locatePoints(List<Variable> searched) {
    Map<List<String>, Integer> numbers = new HashMap<>();
    space.points().forEach(point -> numbers.put(point, numbers.size()));
    IntList units = new IntArrayList();
    factoredOut.forEach(
        variable ->
            units.addAll(
                IntList.of(encoding.literal(variable.term(), variable.values().getInt(0)), 0)));
    for (Variable variable : searched) {
      IntList missing = new IntArrayList();
      for (int value : variable.values()) {
        Integer point = numbers.remove(List.of(source.name(variable.term()), source.name(value)));
        if (point == null) {
          missing.addAll(IntList.of(-encoding.literal(variable.term(), value), 0));
        } else {
          literals[point] = encoding.literal(variable.term(), value);
          formulas[point] = terms.bool(Op.EQUAL, variable.term(), value);
        }
      }
      // With two values, the one that is a point decides the other.
      units.addAll(variable.values().size() == 2 && missing.size() == 2 ? IntList.of() : missing);
    }
    if (!numbers.isEmpty()) {
      throw new Declined("the folder counts over values that the query has not");
    }
    return new Cnf(0, units, List.of());
  }

  /** One thread's way through some parts. */
  public final class Walk implements ClassSearch.Oracle {
    private final ClassSearch search =
        new ClassSearch(
            clauses, Arrays.stream(literals).map(Census::indexOf).toArray(), group, this);
    private @Nullable Sat4jEngine sat;
    private @Nullable Theory theory;

    public void begin(Part part) {
      search.begin(part);
    }

    /** Goes on to the next class of the part, and says whether there is one. */
    public boolean next() throws IOException, InterruptedException {
      return search.next();
    }

    public BigInteger size() {
      return search.classSize().multiply(factor);
    }

    public Found found() {
      synchronized (Census.this) {
        return new Found(
            size(),
            variables.stream()
                .map(
                    variable ->
                        source.name(
                            variable
                                .values()
                                .intStream()
                                .filter(
                                    value ->
                                        search.isTrue(
                                            indexOf(encoding.literal(variable.term(), value))))
                                .findFirst()
                                .orElseThrow()))
                .toList());
      }
    }

    /**
     * Whether the backend has said unknown of some assignment in this part, which is then left out.
     */
    public boolean hasUndecided() {
      return search.hasUndecided();
    }

    @Override
    public boolean knowsMore() {
      return !encoding.isExact();
    }

    @Override
    public Truth hasModel(IntList points, long effort) throws IOException, InterruptedException {
      if (encoding.isExact()) {
        sat = sat == null ? new Sat4jEngine(clauses.toCnf()) : sat;
        return sat.hasModel(
            points
                .intStream()
                .map(point -> point < 0 ? -literals[~point] : literals[point])
                .toArray(),
            effort);
      }
      synchronized (Census.this) {
        theory = theory == null ? new Theory(source, solvers) : theory;
      }
      return theory.hasModel(
          points.intStream().map(point -> point < 0 ? ~formulas[~point] : formulas[point]));
    }
  }

  /** A literal of DIMACS as {@link Clauses} numbers it. */
  private static int indexOf(int literal) {
    return 2 * (Math.abs(literal) - 1) + (literal < 0 ? 1 : 0);
  }
}
