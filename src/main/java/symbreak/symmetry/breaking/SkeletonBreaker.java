package symbreak.symmetry.breaking;

import static symbreak.normal.Nodes.index;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import symbreak.algebra.group.Permutation;
import symbreak.normal.Formula;
import symbreak.symmetry.detect.Symmetries;

/**
 * The restricted predicates of Dingliwal, Agarwal, Mittal and Singla, "Advances in Symmetry
 * Breaking for SAT Modulo Theories". The key is the skeleton variables in one order, each with the
 * sign that the user wrote; every generator gives one capped chain. Sound because the model with
 * the least key in an orbit satisfies all of them.
 */
final class SkeletonBreaker {
  private static final int OUTSIDE = -1;

  private final Formula formula;
  private final BreakingOptions options;
  private final IntList key;
  private final int[] ranks;

  private SkeletonBreaker(Formula formula, BreakingOptions options) {
    this.formula = formula;
    this.options = options;
    key = formula.skeleton();
    // A unit's image is a unit, so its position is always equal. Only the paper counts it.
    key.removeIf(
        atom -> !formula.sources().has(atom) || (!options.paper() && formula.isDecided(atom)));
    key.replaceAll(formula.sources()::asWritten);
    switch (options.order()) {
      case UNIT_FIRST -> key.sort((a, b) -> Boolean.compare(formula.isFact(b), formula.isFact(a)));
      case OCCURRENCE ->
          key.sort((a, b) -> formula.parents().count(b) - formula.parents().count(a));
      case APPEARANCE -> {}
    }
    ranks = new int[formula.nodes().size()];
    Arrays.fill(ranks, OUTSIDE);
    for (int rank = 0; rank < key.size(); rank++) {
      ranks[index(key.getInt(rank))] = rank;
    }
  }

  static List<Chain> chains(Symmetries symmetries, BreakingOptions options) {
    SkeletonBreaker breaker = new SkeletonBreaker(symmetries.formula(), options);
    return symmetries.generators().stream().map(breaker::chain).toList();
  }

  private Chain chain(Permutation generator) {
    ChainBuilder chain = new ChainBuilder(formula.nodes(), options.cap());
    IntStream.range(0, generator.supportSize())
        .map(i -> ranks[index(generator.point(i))])
        .filter(rank -> rank != OUTSIDE)
        .sorted()
        .limit(options.cap())
        .map(key::getInt)
        .forEachOrdered(literal -> chain.add(literal, generator.apply(literal)));
    return chain.build();
  }
}
