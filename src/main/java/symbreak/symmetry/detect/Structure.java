package symbreak.symmetry.detect;

import static symbreak.normal.Nodes.index;
import static symbreak.normal.Nodes.positive;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import symbreak.algebra.Group;
import symbreak.algebra.group.Family;
import symbreak.algebra.group.FamilyFinder;
import symbreak.algebra.group.Orbits;
import symbreak.algebra.group.Permutation;
import symbreak.normal.Domains;
import symbreak.normal.Formula;
import symbreak.normal.Kind;
import symbreak.normal.Nodes;

/**
 * A group of symmetries as it acts on <em>points</em>, with its families. The points are what
 * determines a model: symbols, values, ground applications, and open atoms that are more than a
 * comparison of ordered terms. They are numbered densely, signed like refs.
 */
public final class Structure {
  /** The edges that may be visited in checking generators without their signs. */
  private static final long BUDGET = 10_000_000;

  private final Symmetries symmetries;
  private final Nodes nodes;
  private final Domains domains;
  private final int[] refs;
  private final Group<Permutation> group;
  private final List<Family> families;
  private final Orbits orbits;

  public Structure(Symmetries symmetries) {
    this.symmetries = symmetries;
    nodes = symmetries.formula().nodes();
    domains = symmetries.formula().domains();
    refs = choosePoints();
    group = symmetries.group().map(generator -> generator.renamed(this::pointOf));
    orbits = Orbits.of(pointLimit(), group.generators());
    IntUnaryOperator naturalRank = naturalRank();
    families =
        FamilyFinder.find(pointLimit(), group.with(withoutSignFlips())).stream()
            .map(family -> family.sortedBy(naturalRank))
            .toList();
  }

  public Symmetries symmetries() {
    return symmetries;
  }

  public Formula formula() {
    return symmetries.formula();
  }

  public Domains domains() {
    return domains;
  }

  /** The symmetries as permutations of the points. */
  public Group<Permutation> group() {
    return group;
  }

  /** With numerals in ascending order, and other things in order of appearance. */
  public List<Family> families() {
    return families;
  }

  public Orbits orbits() {
    return orbits;
  }

  /** The number of signed points. */
  public int pointLimit() {
    return 2 * refs.length;
  }

  public int refOf(int point) {
    return refs[point >> 1] ^ (point & 1);
  }

  /** Negative if the ref is no point. */
  public int pointOf(int ref) {
    int position = Arrays.binarySearch(refs, positive(ref));
    return position < 0 ? -1 : 2 * position + (ref & 1);
  }

  /** The image of any ref under a permutation of the points. */
  public int imageOf(Permutation symmetry, int ref) {
    int point = pointOf(ref);
    return point < 0 ? ref : refOf(symmetry.apply(point));
  }

  /** Whether a permutation of the points gives some value of a cell another numeral. */
  public boolean renumbers(Permutation symmetry, int cell) {
    return domains.isOrdered(cell)
        && domains
            .valuesOf(cell)
            .intStream()
            .anyMatch(value -> !nodes.number(value).equals(nodes.number(imageOf(symmetry, value))));
  }

  /** The even points that a permutation moves, and the cells whose numerals it moves; ascending. */
  public int[] changedPoints(Permutation symmetry) {
    IntSet changed = new IntOpenHashSet();
    for (int i = 0; i < symmetry.supportSize(); i++) {
      changed.add(symmetry.point(i));
      domains.cellsOf(refOf(symmetry.point(i))).forEach(cell -> changed.add(pointOf(cell)));
    }
    return changed.intStream().sorted().toArray();
  }

  /** Whether a point's ref is a variable or an open atom, with values that can be compared. */
  public boolean hasOrder(int ref) {
    if (nodes.kind(ref).isLeaf() && !nodes.isConstant(ref)) {
      return false;
    }
    boolean atom = !nodes.isVariable(ref) || nodes.sort(ref).isBool();
    return atom ? !formula().isDecided(ref) : domains.isOrdered(ref);
  }

  private int[] choosePoints() {
    Formula formula = formula();
    BitSet atoms = new BitSet();
    formula.skeleton().forEach(atom -> atoms.set(index(atom)));
    BitSet chosen = new BitSet();
    for (Permutation generator : symmetries.group().generators()) {
      for (int i = 0; i < generator.supportSize(); i++) {
        int ref = generator.point(i);
        if (nodes.kind(ref).isLeaf()
            || nodes.kind(ref) == Kind.APPLY
            || (atoms.get(index(ref)) && !formula.isDecided(ref) && !comparesOrderedTerms(ref))) {
          chosen.set(index(ref));
        }
      }
    }
    domains.cells().forEach(cell -> chosen.set(index(cell)));
    chosen.andNot(formula.nodesWithBinding());
    return chosen.stream().map(node -> 2 * node).toArray();
  }

  private boolean comparesOrderedTerms(int atom) {
    boolean ordered = nodes.childCount(atom) > 0;
    for (int i = 0; i < nodes.childCount(atom); i++) {
      ordered &= domains.isOrdered(nodes.child(atom, i));
    }
    return ordered;
  }

  /**
   * Generators for the search for families. Where signs can be dropped from one, they are, so that
   * a row is matched with another row and not with its negation.
   */
  private List<Permutation> withoutSignFlips() {
    SymmetryCheck check = new SymmetryCheck(formula());
    List<Permutation> result = new ArrayList<>();
    for (Permutation generator : symmetries.group().generators()) {
      Int2IntMap unsigned = new Int2IntOpenHashMap();
      boolean negates = false;
      for (int i = 0; i < generator.supportSize(); i++) {
        int leaf = generator.point(i);
        if (nodes.kind(leaf).isLeaf()) {
          negates |= Nodes.isNegative(generator.image(i)) && orbits.negates(pointOf(leaf));
          if (positive(generator.image(i)) != leaf) {
            unsigned.put(leaf, positive(generator.image(i)));
          }
        }
      }
      if (!unsigned.isEmpty()) {
        // Only a complete group is known to hold the unsigned symmetry, and so to keep the points.
        boolean drop = negates && group.complete() && check.work() <= BUDGET;
        Permutation best =
            drop ? check.extend(Permutation.of(unsigned)).orElse(generator) : generator;
        result.add(best.renamed(this::pointOf));
      }
    }
    return result;
  }

  private IntUnaryOperator naturalRank() {
    int[] ranks = new int[refs.length];
    Arrays.setAll(ranks, position -> position);
    List<Integer> numerals = new ArrayList<>();
    for (int position = 0; position < refs.length; position++) {
      if (nodes.kind(refs[position]) == Kind.VALUE) {
        numerals.add(position);
      }
    }
    numerals.sort(Comparator.comparing(position -> nodes.number(refs[position])));
    for (int i = 0; i < numerals.size(); i++) {
      ranks[numerals.get(i)] = i - numerals.size();
    }
    return point -> ranks[point >> 1];
  }
}
