package symbreak.symmetry.breaking;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.stream.IntStream;
import symbreak.algebra.group.Permutation;
import symbreak.normal.Formula;
import symbreak.symmetry.detect.Symmetries;

/**
 * The key of Dingliwal, Agarwal, Mittal and Singla, "Advances in Symmetry Breaking for SAT Modulo
 * Theories": the skeleton variables in one order, each with the sign that the user wrote. Every
 * generator gives one chain, on the first variables that it moves.
 */
final class SkeletonKey extends Key {
  private final int cap;

  private SkeletonKey(Formula formula, BreakingOptions options) {
    super(2 * formula.nodes().size());
    cap = options.cap();
    IntList key = formula.skeleton();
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
    key.forEach(this::append);
  }

  static LexLeader planner(Symmetries symmetries, BreakingOptions options) {
    return new LexLeader(
        new SkeletonKey(symmetries.formula(), options), symmetries.group(), List.of());
  }

  @Override
  IntStream changedRanks(Permutation symmetry) {
    return super.changedRanks(symmetry).limit(cap);
  }
}
