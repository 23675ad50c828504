package symbreak.symmetry.breaking;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import symbreak.algebra.Group;
import symbreak.algebra.group.Family;
import symbreak.algebra.group.FamilyFinder;
import symbreak.algebra.group.Permutation;
import symbreak.algebra.group.StabiliserChain;
import symbreak.logic.term.Allowance;

/**
 * Plans the lex-leader constraints of terms and of clauses alike: it chooses elements g of a group,
 * and for each a prefix of {@code key <=lex g(key)}. The model with the least key in its orbit
 * satisfies them all. An encoder then writes these {@linkplain Chain chains} out.
 */
public final class LexLeader {
  private static final int MAX_SWAP_POSITIONS = 5000;
  private static final int MAX_SWEEPING_SWAP_POSITIONS = 200;

  /** Values compared, beside two positions for each point. Past it chains get one position. */
  private static final long BUDGET = 10_000_000;

  /** What it costs to write a position out, in values compared. */
  private static final long POSITION_COST = 30;

  private final Key key;
  private final Group<Permutation> group;
  private final List<Family> families;
  private final Allowance budget;

  /** The swaps of the families must be elements of the group. */
  public LexLeader(Key key, Group<Permutation> group, List<Family> families) {
    this.key = key;
    this.group = group;
    this.families = families.stream().map(family -> family.sortedBy(key::precedence)).toList();
    budget = new Allowance(BUDGET + POSITION_COST * key.rankLimit());
  }

  /**
   * Long chains for the adjacent swaps of each family, and one position for each link of the
   * stabiliser chain. If the families are not the whole group, the shortest generators follow with
   * {@code cap} positions each. They are made on demand, as together they can dwarf the formula.
   */
  public Stream<Chain> chains(int mostGenerators, int cap) {
    List<Permutation> swaps = Family.allSwaps(families);
    Stream<Permutation> shortest =
        group.generators().stream()
            .sorted(Comparator.comparingInt(Permutation::supportSize))
            .limit(FamilyFinder.explain(families, group.order()) ? 0 : mostGenerators);
    return Stream.concat(
        Stream.concat(swaps.stream().map(swap -> affordable(swap, swapCap(swap))), links(swaps)),
        shortest.map(generator -> affordable(generator, cap)));
  }

  /** The chains of swaps and links, and then the whole chain of every generator. */
  public Stream<Chain> wholeChains() {
    return Stream.concat(chains(0, 0), generatorChains(Integer.MAX_VALUE));
  }

  public Key key() {
    return key;
  }

  /** With their things in the order of the key. */
  List<Family> families() {
    return families;
  }

  Stream<Chain> generatorChains(int cap) {
    return group.generators().stream().map(generator -> chain(generator, cap));
  }

  /** The first positions of {@code key <=lex symmetry(key)}. */
  public Chain chain(Permutation symmetry, int cap) {
    Prefix prefix = new Prefix(cap);
    int[] ranks = key.changedRanks(symmetry).toArray();
    for (int i = 0; i < ranks.length && prefix.isOpen(); i++) {
      budget.spend(key.valueCount(ranks[i]));
      key.compare(ranks[i], symmetry, prefix::add);
    }
    budget.spend(POSITION_COST * prefix.positions.size());
    return new Chain(prefix.positions, false, () -> symmetry);
  }

  private Chain affordable(Permutation symmetry, int cap) {
    return chain(symmetry, budget.remains() ? cap : Math.min(cap, 1));
  }

  private int swapCap(Permutation swap) {
    return key.isSweeping(swap) ? MAX_SWEEPING_SWAP_POSITIONS : MAX_SWAP_POSITIONS;
  }

  /** The element of a link fixes all lower ranks, so its chain starts at the link's base. */
  private Stream<Chain> links(List<Permutation> swaps) {
    StabiliserChain stabilisers =
        new StabiliserChain(
            key.rankLimit(), swaps.stream().map(this::onRanks).toList(), group.map(this::onRanks));
    return stabilisers.summary().links().stream()
        .filter(link -> key.contains(link.base()) && key.valueCount(link.base()) != 1)
        .map(
            link ->
                new Chain(
                    List.of(new Chain.Position(key.sideAt(link.base()), key.sideAt(link.image()))),
                    false,
                    () -> stabilisers.element(link).renamed(key::pointAt)));
  }

  private Permutation onRanks(Permutation symmetry) {
    Permutation ranked = symmetry.renamed(key::rankOf);
    assert ranked.supportSize() == symmetry.supportSize() : "a point moves that has no rank";
    return ranked;
  }

  /**
   * A position matters only when all earlier ones are equal, so one whose sides those equalities
   * already join is left out: the last of each cycle, for instance.
   */
  private final class Prefix {
    private final List<Chain.Position> positions = new ArrayList<>();

    /** A union-find forest on even sides; the parent's sign is part of the equality. */
    private final Int2IntMap equalTo = new Int2IntOpenHashMap();

    private int cap;

    Prefix(int cap) {
      this.cap = cap;
    }

    boolean isOpen() {
      return positions.size() < cap;
    }

    void add(Chain.Position position) {
      int left = root(position.left());
      int right = root(position.right());
      if (left == right || !isOpen()) {
        return;
      }
      positions.add(position);
      if (left != (right ^ 1)) {
        equalTo.put(right & ~1, left ^ (right & 1));
      } else if (!key.isNumber(position.left())) {
        // A literal never equals its negation, so no later position is reached.
        cap = positions.size();
      }
    }

    private int root(int side) {
      int current = side;
      while (equalTo.containsKey(current & ~1)) {
        current = equalTo.get(current & ~1) ^ (current & 1);
      }
      return current;
    }
  }
}
