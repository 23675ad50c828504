package symbreak.normal;

import static symbreak.normal.Nodes.index;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import symbreak.algebra.UnionFind;
import symbreak.logic.term.Op;
import symbreak.logic.term.Rational;
import symbreak.logic.term.Sort;

/**
 * Turns literals that serve only as names, such as colours, into values that a symmetry may move.
 *
 * <p>Cells that are compared with each other, or apply the same function, form a class. A class
 * qualifies if each of its cells has a small domain and, bounds aside, is only ever tested for
 * equality. Its bounds become one {@link Kind#MEMBER} fact per cell. With each value read as its
 * numeral, the result is equivalent. The formula cannot tell the numerals of such a class apart
 * except by name, so renaming them in a model, along with the values, gives a model again.
 *
 * <p>The names of an enumeration, or strings, may also be passed to functions and stored in arrays.
 * As long as no operator looks inside them, all that is left of the sort forms one class, and a
 * model is renamed throughout.
 */
public final class ValueClasses {
  /** The total size of the domains that become values. */
  private static final long BUDGET = 2_000_000;

  /** A class's own value is also a vertex, a generator and a swap. */
  private static final long VALUE_COST = 40;

  private final Formula formula;
  private final Nodes nodes;
  private final CellTests tests;
  private final UnionFind classes;
  private final Int2ObjectMap<List<Rational>> domains = new Int2ObjectLinkedOpenHashMap<>();

  /** By index, the classes that do not qualify. */
  private final BitSet spoilt = new BitSet();

  /** By {@code distinct}: whether all its operands are cells. */
  private final Map<Integer, Boolean> distinctCells = new HashMap<>();

  private final boolean namesAreOpaque;

  private ValueClasses(Formula formula) {
    this.formula = formula;
    nodes = formula.nodes();
    tests = formula.cellTests();
    classes = new UnionFind(nodes.size());
    namesAreOpaque = Arrays.stream(formula.used()).noneMatch(this::mayLookInside);
  }

  /** The formula with values; the same object if no class qualifies. */
  public static Formula introduce(Formula formula) {
    ValueClasses valueClasses = new ValueClasses(formula);
    valueClasses.findDomains();
    boolean any =
        !valueClasses.domains.isEmpty()
            || Arrays.stream(formula.used()).anyMatch(valueClasses::isMovableName);
    return any ? valueClasses.rewritten() : formula;
  }

  /** Whether the node may tell the values of an unordered sort apart other than by equality. */
  private boolean mayLookInside(int ref) {
    if (nodes.kind(ref) != Kind.OPAQUE) {
      return formula.isPinned(ref);
    }
    boolean unordered = !nodes.sort(ref).isOrdered();
    for (int i = 0; i < nodes.childCount(ref); i++) {
      unordered |= !nodes.sort(nodes.child(ref, i)).isOrdered();
    }
    return unordered && nodes.op(ref) != Op.SELECT && nodes.op(ref) != Op.STORE;
  }

  private boolean isMovableName(int ref) {
    return nodes.kind(ref) == Kind.LITERAL && movesWholeSort(ref);
  }

  private boolean movesWholeSort(int ref) {
    return namesAreOpaque && tests.hasNames(nodes.sort(ref));
  }

  private void findDomains() {
    BitSet binding = formula.nodesWithBinding();
    IntList cells = new IntArrayList();
    IntList spoilers = new IntArrayList();
    for (int cell : formula.used()) {
      if (!tests.isCell(cell)) {
        continue;
      }
      int symbol = nodes.kind(cell) == Kind.APPLY ? nodes.child(cell, 0) : cell;
      classes.unite(index(cell), index(symbol));
      boolean free = !binding.get(index(cell)) && !formula.isPinned(symbol);
      boolean onlyTested = isOnlyTested(cell);
      boolean finite = (onlyTested || movesWholeSort(cell)) && free && tests.domainSize(cell) > 0;
      if (finite) {
        cells.add(cell);
      }
      if (!onlyTested || !finite) {
        spoilers.add(cell);
      }
    }
    spoilers.forEach(cell -> spoilt.set(classes.find(index(cell))));
    cells.removeIf(cell -> owner(cell) == Nodes.WHOLE_SORT && !movesWholeSort(cell));
    // Small classes give way first, and those of one size together, as a symmetry may exchange
    // them.
    for (int fewest = 2; cost(cells) > BUDGET; fewest *= 2) {
      for (int cell : cells) {
        if (classes.sizeOf(index(cell)) < fewest) {
          spoilt.set(classes.find(index(cell)));
        }
      }
      cells.removeIf(cell -> owner(cell) == Nodes.WHOLE_SORT);
    }
    cells.forEach(cell -> domains.put(cell, tests.domain(cell)));
    if (domains.containsValue(List.of())) {
      // The formula has no model, and the backend sees that at once.
      domains.clear();
    }
  }

  private long cost(IntList cells) {
    IntSet owners = new IntOpenHashSet();
    return cells
        .intStream()
        .mapToLong(cell -> tests.domainSize(cell) * (owners.add(owner(cell)) ? VALUE_COST : 1))
        .sum();
  }

  /** Also unites the cell with every cell that it is compared with. */
  private boolean isOnlyTested(int cell) {
    Parents parents = formula.parents();
    boolean onlyTested = true;
    for (int i = 0; i < parents.count(cell); i++) {
      int parent = parents.get(cell, i);
      if (tests.isDifferenceOfCells(parent)) {
        for (int j = 0; j < parents.count(parent); j++) {
          onlyTested &= uniteSides(parents.get(parent, j));
        }
      } else if (nodes.isDistinct(parent)) {
        onlyTested &= distinctCells.computeIfAbsent(parent, this::uniteOperands);
      } else {
        onlyTested &= tests.isBound(parent) || uniteSides(parent);
      }
    }
    return onlyTested;
  }

  private boolean uniteOperands(int distinct) {
    for (int i = 0; i < nodes.childCount(distinct); i++) {
      if (!tests.isCell(nodes.child(distinct, i))) {
        return false;
      }
      classes.unite(index(nodes.child(distinct, 0)), index(nodes.child(distinct, i)));
    }
    return true;
  }

  private boolean uniteSides(int atom) {
    CellTests.Equality equality = tests.equality(atom);
    if (equality != null && equality.other() != CellTests.NONE) {
      classes.unite(index(equality.cell()), index(equality.other()));
    }
    return equality != null;
  }

  private Formula rewritten() {
    Rewrite rewrite = new Rewrite(formula);
    rewrite.run(ref -> replacement(ref, rewrite));
    IntArrayList facts = rewrite.factImages();
    domains.forEach(
        (cell, domain) -> {
          int[] values = domain.stream().mapToInt(number -> value(cell, number)).toArray();
          Arrays.sort(values);
          int set = nodes.intern(Kind.VALUE_SET, Sort.UNKNOWN, 0, values);
          facts.add(nodes.intern(Kind.MEMBER, Sort.BOOL, 0, rewrite.image(cell), set));
        });
    return formula.with(facts);
  }

  private int replacement(int ref, Rewrite rewrite) {
    if (isMovableName(ref)) {
      return nodes.valueRef(Nodes.WHOLE_SORT, nodes.number(ref), nodes.sort(ref));
    }
    if (domains.containsKey(tests.listedCell(ref)) || boundsClassCell(ref)) {
      return formula.isFact(ref) ? Nodes.TRUE : Nodes.FALSE;
    }
    CellTests.Equality equality = tests.equality(ref);
    List<Rational> domain = equality == null ? null : domains.get(equality.cell());
    if (equality == null || domain == null) {
      return Rewrite.KEEP;
    }
    int cell = rewrite.image(equality.cell());
    if (equality.other() != CellTests.NONE) {
      return new Logic(nodes).equal(cell, rewrite.image(equality.other()));
    }
    if (Collections.binarySearch(domain, equality.number()) < 0) {
      return Nodes.FALSE;
    }
    return domain.size() == 1
        ? Nodes.TRUE
        : new Logic(nodes).equal(cell, value(equality.cell(), equality.number()));
  }

  private boolean boundsClassCell(int atom) {
    return tests.isBound(atom)
        && (domains.containsKey(nodes.child(atom, 0))
            || domains.containsKey(nodes.child(atom, nodes.childCount(atom) - 1)));
  }

  private int value(int cell, Rational number) {
    return nodes.valueRef(owner(cell), number, nodes.sort(cell));
  }

  private int owner(int cell) {
    int root = classes.find(index(cell));
    return spoilt.get(root) ? Nodes.WHOLE_SORT : root;
  }
}
