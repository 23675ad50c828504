package symbreak.symmetry.breaking;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import symbreak.algebra.UnionFind;
import symbreak.algebra.group.Family;
import symbreak.algebra.group.Permutation;
import symbreak.logic.term.Allowance;
import symbreak.normal.Domains;
import symbreak.normal.Logic;
import symbreak.normal.Nodes;
import symbreak.symmetry.detect.Structure;

/**
 * Equalities which say that a permutation maps the model to itself. Symmetric problems often have
 * such models, and cycles of length k leave one variable in k to search for.
 *
 * <p>A model of the formula and any more assertions is a model of the formula, so {@code sat} is
 * sound. There may be no such model, so {@code unsat} says nothing.
 */
final class TermGuess {
  /** Cells looked at. Past it further families are left out of the guess. */
  private static final long BUDGET = 20_000_000;

  private final Allowance budget = new Allowance(BUDGET);
  private final Structure structure;
  private final Nodes nodes;
  private final Domains domains;

  TermGuess(Structure structure) {
    this.structure = structure;
    nodes = structure.formula().nodes();
    domains = structure.domains();
  }

  /**
   * Turns families that act on the same terms in step, such as jobs and machines. One that turned
   * alone would make all its rows equal.
   */
  List<Chain.Position> cyclic() {
    List<Chain.Position> equalities = new ArrayList<>();
    for (List<Family> linked : linkedFamilies()) {
      int length = cycleLength(linked);
      List<Permutation> swaps = new ArrayList<>();
      linked.forEach(family -> swaps.addAll(family.swapsWithin(length)));
      equalities.addAll(equalities(Permutation.product(swaps)));
    }
    return equalities;
  }

  /**
   * The longest that divides every family. Failing that, the longest that turns two families or
   * more and leaves at most one thing of each in place. For sizes 15 and 7 that is 7.
   */
  private static int cycleLength(List<Family> linked) {
    int[] sizes = linked.stream().mapToInt(Family::size).toArray();
    for (int spare = 0; spare <= 1; spare++) {
      for (int length = Arrays.stream(sizes).max().orElse(1); length > 1; length--) {
        int turned = 0;
        boolean fits = true;
        for (int i = 0; i < sizes.length && fits; i++) {
          int size = sizes[i];
          turned += size >= length ? 1 : 0;
          fits = size % length <= spare || (spare > 0 && size < length);
        }
        if (fits && turned > spare) {
          return length;
        }
      }
    }
    return 1;
  }

  /** Pairs the things of the largest family, and makes each the negation of its partner. */
  List<Chain.Position> mirrored() {
    List<Chain.Position> equalities = new ArrayList<>();
    for (List<Family> linked : linkedFamilies()) {
      Family largest = Collections.max(linked, Comparator.comparingInt(Family::size));
      Permutation pairs = Permutation.product(largest.swapsWithin(2));
      Int2IntMap mirror = new Int2IntOpenHashMap();
      boolean negates = false;
      for (int i = 0; i < pairs.supportSize(); i++) {
        int point = pairs.point(i);
        boolean signed =
            nodes.sort(structure.refOf(point)).isNumeric() && structure.orbits().negates(point);
        mirror.put(point, pairs.image(i) ^ (signed ? 1 : 0));
        negates |= signed;
      }
      if (negates && largest.size() % 2 == 0) {
        equalities.addAll(equalities(Permutation.of(mirror)));
      }
    }
    return equalities;
  }

  /** Families are linked if they move the same point, or one a cell and the other its values. */
  private Collection<List<Family>> linkedFamilies() {
    UnionFind linked = new UnionFind(structure.pointLimit());
    for (Family family : structure.families()) {
      for (Permutation swap : family.swaps()) {
        for (int point : structure.changedPoints(swap)) {
          linked.unite(anyPoint(family), point);
        }
      }
    }
    Int2ObjectMap<List<Family>> groups = new Int2ObjectLinkedOpenHashMap<>();
    for (Family family : structure.families()) {
      groups
          .computeIfAbsent(linked.find(anyPoint(family)), unused -> new ArrayList<>())
          .add(family);
    }
    return groups.values();
  }

  private static int anyPoint(Family family) {
    return family.swaps().get(0).point(0);
  }

  /** None if the permutation plainly keeps no model: it fixes a cell and moves all its values. */
  private List<Chain.Position> equalities(Permutation symmetry) {
    if (!budget.affords(domains.cells().size())) {
      return List.of();
    }
    for (int cell : domains.cells()) {
      if (structure.imageOf(symmetry, cell) == cell
          && !fixesAny(symmetry, domains.valuesOf(cell))) {
        return List.of();
      }
    }
    Logic logic = new Logic(nodes);
    List<Chain.Position> equalities = new ArrayList<>();
    for (int point : structure.changedPoints(symmetry)) {
      int term = structure.refOf(point);
      int image = structure.imageOf(symmetry, term);
      if (structure.renumbers(symmetry, term)) {
        for (int value : domains.valuesOf(term)) {
          int renamed = structure.imageOf(symmetry, value);
          equalities.add(new Chain.Position(logic.equal(term, value), logic.equal(image, renamed)));
        }
      } else if (structure.hasOrder(term)) {
        // Terms with no order take part through the atoms on them, which are points too.
        equalities.add(new Chain.Position(term, image));
      }
    }
    return equalities;
  }

  private boolean fixesAny(Permutation symmetry, IntList refs) {
    return refs.intStream().anyMatch(ref -> structure.imageOf(symmetry, ref) == ref);
  }
}
