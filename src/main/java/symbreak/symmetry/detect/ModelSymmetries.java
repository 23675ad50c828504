package symbreak.symmetry.detect;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import symbreak.algebra.Group;
import symbreak.algebra.group.Permutation;
import symbreak.logic.term.Op;
import symbreak.logic.term.Query;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;
import symbreak.logic.term.Symbol;
import symbreak.logic.term.Terms;
import symbreak.logic.term.Variable;
import symbreak.normal.Formula;
import symbreak.normal.Kind;
import symbreak.normal.Nodes;

/**
 * The symmetries of a query that map its models to models, and some variables onto themselves. A
 * variable that the formula does not constrain is <em>free</em>, and they leave it alone.
 */
public final class ModelSymmetries {
  private final Terms terms;
  private final Detector detector;
  private final Formula formula;
  private final Nodes nodes;
  private final IntSet variables;
  private final IntSet names;
  private final boolean fixesValues;

  /** By term, the leaf of each constant and each entry of a table; and the other way round. */
  private final Int2IntMap leaves = new Int2IntOpenHashMap();

  private final Int2IntMap termsOfLeaves = new Int2IntOpenHashMap();
  private final Map<Symbol, Integer> symbols = new HashMap<>();

  /** By class of values, the ref for each numeral. */
  private final Map<ValueClass, Map<Rational, Integer>> values = new HashMap<>();

  /** By the leaf of a variable or a function, the owner of the values that it takes. */
  private final Int2IntMap owners = new Int2IntOpenHashMap();

  private record ValueClass(int owner, Sort sort) {}

  /** The names are the constants that serve as values of a declared sort. */
  public ModelSymmetries(
      Query query, IntSet variables, IntSet names, boolean fixesValues, long budget) {
    this.variables = variables;
    this.names = names;
    this.fixesValues = fixesValues;
    terms = query.terms();
    detector = new Detector(query, /* literal= */ false, budget, new AnalysisStatistics());
    formula = detector.equivalent(!fixesValues);
    nodes = formula.nodes();
    owners.defaultReturnValue(Nodes.WHOLE_SORT);
    for (int ref : formula.used()) {
      if (nodes.kind(ref) == Kind.VALUE) {
        values
            .computeIfAbsent(
                new ValueClass(nodes.owner(ref), nodes.sort(ref)), first -> new HashMap<>())
            .put(nodes.number(ref), ref);
      } else if (nodes.kind(ref) == Kind.SYMBOL) {
        symbols.put(nodes.symbol(ref), ref);
        if (nodes.isConstant(ref)) {
          leaves.put(formula.sources().unknown(ref), ref);
          termsOfLeaves.put(ref, formula.sources().unknown(ref));
        }
      }
      IntList domain = formula.domains().valuesOf(ref);
      if (!domain.isEmpty() && nodes.kind(domain.getInt(0)) == Kind.VALUE) {
        owners.put(
            nodes.kind(ref) == Kind.APPLY ? nodes.child(ref, 0) : ref,
            nodes.owner(domain.getInt(0)));
      }
    }
  }

  /** A symbol in a recursive definition may be constrained where the formula does not show it. */
  public boolean isFree(int variable, IntSet pinned) {
    return leafOf(variable) < 0 && !pinned.contains(Variable.symbolOf(terms, variable).id());
  }

  /** The order is that of the whole group, in which other symbols may move too. */
  public Group<Renaming> search(boolean fixesSigns) {
    IntList signed = new IntArrayList();
    IntList unsigned = new IntArrayList();
    variables
        .intStream()
        .filter(variable -> leafOf(variable) >= 0)
        .forEach(
            variable -> {
              // The negation of a number that is 0 or 1 exchanges its values.
              boolean isBit =
                  nodes.sort(leafOf(variable)).isBool() && terms.sort(variable).isNumeric();
              (fixesSigns || (fixesValues && isBit) ? signed : unsigned).add(leafOf(variable));
            });
    List<FormulaGraph.Mark> marks = new ArrayList<>();
    mark(signed, true, marks);
    mark(unsigned, false, marks);
    IntList named =
        IntArrayList.toList(names.intStream().filter(leaves::containsKey).map(leaves::get));
    (fixesValues ? named.intStream().mapToObj(IntList::of) : Stream.of(named))
        .forEach(refs -> mark(refs, false, marks));
    Group<Renaming> group = detector.keeping(formula, marks).group().map(this::renaming);
    if (group.generators().stream().allMatch(this::keepsVariables)) {
      return group;
    }
    // Only some entries of a function are variables.
    mark(
        IntArrayList.toList(
            Arrays.stream(formula.used())
                .filter(
                    ref ->
                        nodes.kind(ref) == Kind.APPLY
                            && formula.sources().has(ref)
                            && variables.contains(formula.sources().unknown(ref)))),
        false,
        marks);
    group = detector.keeping(formula, marks).group().map(this::renaming);
    List<Renaming> kept = group.generators().stream().filter(this::keepsVariables).toList();
    return new Group<>(
        kept, group.order(), group.complete() && kept.size() == group.generators().size());
  }

  /** The leaves that a user may name in a generator, by their names in Unicode. */
  public Map<String, Integer> leafNames() {
    Structure structure = new Structure(detector.keeping(formula, List.of()));
    Names spelling = new Names(structure);
    Map<String, Integer> byName = new HashMap<>();
    IntStream.range(0, structure.pointLimit())
        .filter(point -> point % 2 == 0 && spelling.isNamed(point))
        .forEach(point -> byName.put(spelling.of(point), structure.refOf(point)));
    Arrays.stream(formula.used())
        .filter(ref -> nodes.kind(ref).isLeaf())
        .forEach(ref -> byName.putIfAbsent(spelling.bare(ref), ref));
    return byName;
  }

  /** Empty unless this map of signed leaves keeps the formula. */
  public Optional<Renaming> check(Int2IntMap claim) {
    return new SymmetryCheck(formula).extend(Permutation.of(claim)).map(this::renaming);
  }

  public boolean keepsVariables(Renaming renaming) {
    return variables.intStream().map(renaming::variable).allMatch(variables::contains)
        && names.intStream().map(renaming::variable).allMatch(names::contains);
  }

  private static void mark(IntList refs, boolean keepsSigns, List<FormulaGraph.Mark> marks) {
    marks.add(new FormulaGraph.Mark(new IntArrayList(new IntLinkedOpenHashSet(refs)), keepsSigns));
  }

  /** That of the variable itself, or else of its function or array; negative if there is none. */
  private int leafOf(int variable) {
    return leaves.containsKey(variable)
        ? leaves.get(variable)
        : symbols.getOrDefault(Variable.symbolOf(terms, variable), -1);
  }

  private Renaming renaming(Permutation symmetry) {
    return new Renaming() {
      @Override
      public int variable(int variable) {
        int leaf = leafOf(variable);
        if (leaf < 0 || leaves.containsKey(variable)) {
          return leaf < 0 ? variable : termsOfLeaves.get(Nodes.positive(symmetry.apply(leaf)));
        }
        IntList indices = Variable.indicesOf(terms, variable);
        indices.replaceAll(index -> renamed(index, Nodes.WHOLE_SORT, symmetry));
        return Variable.access(
            terms, variable, nodes.symbol(Nodes.positive(symmetry.apply(leaf))), indices);
      }

      @Override
      public int value(int variable, int value) {
        int leaf = leafOf(variable);
        if (leaf < 0) {
          return value;
        }
        boolean negates = Nodes.isNegative(symmetry.apply(leaf));
        Sort sort = terms.sort(variable(variable));
        if (nodes.sort(leaf).isBool()) {
          boolean holds =
              negates
                  != (terms.op(value) == Op.NUMBER
                      ? terms.value(value).signum() > 0
                      : terms.op(value) == Op.TRUE);
          return sort.isBool()
              ? terms.bool(holds ? Op.TRUE : Op.FALSE)
              : terms.number(Rational.of(holds ? 1 : 0), sort);
        }
        return negates
            ? terms.number(terms.value(value).negate(), sort)
            : renamed(value, owners.get(leaf), symmetry);
      }
    };
  }

  /** The numeral of a constructor or a string is its term. */
  private int renamed(int value, int owner, Permutation symmetry) {
    if (names.contains(value)) {
      return leaves.containsKey(value)
          ? termsOfLeaves.get(symmetry.apply(leaves.get(value)))
          : value;
    }
    Sort sort = terms.sort(value);
    Integer ref =
        sort.isBool()
            ? null
            : values
                .getOrDefault(new ValueClass(owner, sort), Map.of())
                .get(sort.isOrdered() ? terms.value(value) : Rational.of(value));
    if (ref == null) {
      return value;
    }
    Rational numeral = nodes.number(symmetry.apply(ref));
    return sort.isOrdered() ? terms.number(numeral, sort) : numeral.numerator().intValue();
  }
}
