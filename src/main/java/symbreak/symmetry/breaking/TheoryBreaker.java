package symbreak.symmetry.breaking;

import static symbreak.normal.Nodes.negate;

import it.unimi.dsi.fastutil.ints.IntSet;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import symbreak.algebra.group.Family;
import symbreak.algebra.group.FamilyFinder;
import symbreak.algebra.group.Permutation;
import symbreak.algebra.group.StabiliserChain;
import symbreak.logic.term.Allowance;
import symbreak.normal.Domains;
import symbreak.normal.Formula;
import symbreak.normal.Logic;
import symbreak.normal.Nodes;
import symbreak.normal.Sources;
import symbreak.symmetry.detect.Structure;

/**
 * Chains on variables and values, all along one {@link Key}: whole ones for the adjacent swaps of
 * each family, one position for each link of the stabiliser chain, and capped ones for short
 * generators. The model with the least key in its orbit satisfies every one.
 */
public final class TheoryBreaker {
  private static final int MAX_SWAP_POSITIONS = 5000;
  private static final int MAX_CONSTANT_SWAP_POSITIONS = 200;
  private static final int MAX_GENERATOR_CHAINS = 200;

  /** Values compared, beside two positions for each point. Past it chains get one position. */
  private static final long BUDGET = 10_000_000;

  /** What it costs to write a position out, in values compared. */
  private static final long POSITION_COST = 30;

  private final Allowance budget;
  private final Structure structure;
  private final Nodes nodes;
  private final Domains domains;
  private final Key key;

  private TheoryBreaker(Structure structure, Key key) {
    this.structure = structure;
    this.key = key;
    nodes = structure.formula().nodes();
    domains = structure.domains();
    budget = new Allowance(BUDGET + POSITION_COST * structure.pointLimit());
  }

  static List<Chain> chains(Structure structure, boolean reversed, int cap) {
    Formula formula = structure.formula();
    List<Chain> chains = new TheoryBreaker(structure, new Key(structure, reversed)).chains(cap);
    List<Chain> fixed = Fixing.apply(formula, structure.domains(), chains);
    Stream<Chain> strict = fixed.stream().map(new Strictness(formula)::apply);
    if (formula.isNonlinear()) {
      // A disjunction of comparisons costs a nonlinear solver more than it prunes.
      strict = strict.map(chain -> firstComparison(chain, formula.nodes()));
    }
    return ImpliedBounds.add(formula, strict.toList());
  }

  /** The chains of swaps and links, and the whole chain of every generator, made on demand. */
  public static Stream<Chain> wholeChains(Structure structure) {
    TheoryBreaker breaker = new TheoryBreaker(structure, new Key(structure, false));
    return Stream.concat(
        breaker.chains(0).stream(),
        structure.generators().stream().map(g -> breaker.chain(g, Integer.MAX_VALUE)));
  }

  /** Chains along a key of these variables of the query alone. */
  static List<Chain> chainsOn(Structure structure, IntSet variables, int cap) {
    Formula formula = structure.formula();
    Sources sources = formula.sources();
    IntPredicate wanted =
        ref -> sources.has(ref) && variables.contains(sources.unknown(Nodes.positive(ref)));
    Key key = new Key(structure, false, wanted);
    return new TheoryBreaker(structure, key).chains(cap);
  }

  /** The chain up to and including its first comparison of numbers. */
  private static Chain firstComparison(Chain chain, Nodes nodes) {
    Stream<Chain.Position> positions = chain.positions().stream();
    return chain.prefix(1 + (int) positions.takeWhile(p -> nodes.sort(p.left()).isBool()).count());
  }

  private List<Chain> chains(int cap) {
    List<Family> families =
        structure.families().stream().map(family -> family.sortedBy(key::precedence)).toList();
    List<Permutation> swaps = Family.allSwaps(families);
    List<Permutation> generators = structure.generators();
    BigInteger order = structure.symmetries().order();
    StabiliserChain stabilisers =
        new StabiliserChain(structure.pointLimit(), ranked(swaps), ranked(generators), order);

    List<Chain> chains = new ArrayList<>();
    swaps.forEach(swap -> chains.add(chain(swap, affordable(swapCap(swap)))));
    for (StabiliserChain.Link link : stabilisers.summary().links()) {
      // Numerals rank below the key, so the link's element fixes them and all earlier positions.
      if (key.contains(link.base()) && domains.valuesOf(key.refAt(link.base())).size() != 1) {
        chains.add(Chain.of(key.refAt(link.base()), key.refAt(link.image())));
      }
    }
    if (!FamilyFinder.explain(families, order)) {
      generators.stream()
          .sorted(Comparator.comparingInt(Permutation::supportSize))
          .limit(MAX_GENERATOR_CHAINS)
          .forEach(generator -> chains.add(chain(generator, affordable(cap))));
    }
    return chains;
  }

  private int affordable(int cap) {
    return budget.remains() ? cap : Math.min(cap, 1);
  }

  /** A swap of constants moves a whole multiplication table, whose far end is never reached. */
  private int swapCap(Permutation swap) {
    boolean ofConstants =
        IntStream.range(0, swap.supportSize())
            .anyMatch(i -> domains.isListedConstant(structure.refOf(swap.point(i))));
    return ofConstants ? MAX_CONSTANT_SWAP_POSITIONS : MAX_SWAP_POSITIONS;
  }

  private List<Permutation> ranked(List<Permutation> permutations) {
    return permutations.stream().map(permutation -> permutation.renamed(key::rankOf)).toList();
  }

  private Chain chain(Permutation symmetry, int cap) {
    ChainBuilder chain = new ChainBuilder(nodes, cap);
    for (int rank : changedRanks(symmetry)) {
      if (!chain.isOpen()) {
        break;
      }
      int term = key.refAt(rank);
      int image = structure.imageOf(symmetry, term);
      budget.spend(domains.valuesOf(term).size());
      if (domains.isOrdered(term) && domains.valuesOf(term).size() == 1) {
        continue;
      }
      if (structure.renumbers(symmetry, term)) {
        compareByValue(chain, term, image, symmetry);
      } else {
        chain.add(term, image);
      }
    }
    Chain built = chain.build();
    budget.spend(POSITION_COST * built.positions().size());
    return built;
  }

  /** The key positions whose term moves, or whose term's values do, in order. */
  private int[] changedRanks(Permutation symmetry) {
    return Arrays.stream(structure.changedPoints(symmetry))
        .map(point -> key.rankOf(point) & ~1)
        .filter(key::contains)
        .sorted()
        .toArray();
  }

  /**
   * A cell is smaller exactly when its atoms {@code cell = value}, in ascending order of value,
   * turn true sooner. In that form it can be compared with an image whose values are permuted.
   */
  private void compareByValue(ChainBuilder chain, int cell, int image, Permutation symmetry) {
    Logic logic = new Logic(nodes);
    for (int value : domains.valuesOf(cell)) {
      int renamed = structure.imageOf(symmetry, value);
      chain.add(negate(logic.equal(cell, value)), negate(logic.equal(image, renamed)));
    }
  }
}
