package symbreak.symmetry.cnf;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import symbreak.algebra.Group;
import symbreak.algebra.automorphism.AutomorphismSearch;
import symbreak.algebra.automorphism.Cells;
import symbreak.algebra.automorphism.ColouredGraph;
import symbreak.algebra.automorphism.Generator;
import symbreak.algebra.group.Permutation;
import symbreak.symmetry.detect.AnalysisStatistics;

/**
 * Fixes, simplifies and detects again until nothing changes, since units can expose new symmetry.
 */
final class Rounds {
  private static final int MOST_ROUNDS = 64;

  /** The literals that the rounds after the first may read in all. */
  private static final long ALLOWANCE = 12_000_000;

  private final long budget;
  private final AnalysisStatistics statistics;
  private final Group<Permutation> firstGroup;
  private Residue residue;
  private @Nullable Group<Permutation> lastGroup;

  /** Runs the rounds. With {@code cuts} they add cuts as well as units. */
  Rounds(Residue start, boolean cuts, long budget, AnalysisStatistics statistics) {
    this.budget = budget;
    this.statistics = statistics;
    residue = start;
    firstGroup = round(cuts);
    long left = ALLOWANCE - residue.open().length();
    for (int round = 1; round < MOST_ROUNDS && lastGroup == null && left > 0; round++) {
      round(cuts);
      left -= residue.open().length();
    }
  }

  Residue residue() {
    return residue;
  }

  /** The symmetries of the open clauses at the start. */
  Group<Permutation> firstGroup() {
    return firstGroup;
  }

  /** The symmetries of the clauses that are still open. */
  Group<Permutation> lastGroup() {
    if (lastGroup == null) {
      lastGroup = detect(cells -> {});
    }
    return lastGroup;
  }

  private Group<Permutation> round(boolean cuts) {
    Residue before = residue;
    IntList base = new IntArrayList();
    Group<Permutation> group =
        detect(cells -> base.addAll(BasePlanner.plan(before.open(), cells, cuts)));
    if (!base.isEmpty() && !group.isTrivial()) {
      residue = statistics.timed("predicates", () -> ClauseFixing.fix(before, group, base, cuts));
    }
    lastGroup =
        residue.added().size() == before.added().size() && residue.isRefuted() == before.isRefuted()
            ? group
            : null;
    return group;
  }

  private Group<Permutation> detect(Consumer<Cells> planner) {
    Clauses clauses = residue.open();
    ColouredGraph graph = statistics.timed("graph", () -> ClauseGraph.of(clauses));
    statistics.putIfAbsent("vertices", graph.vertexCount());
    statistics.putIfAbsent("edges", graph.edgeCount());
    Group<Generator> found =
        statistics.timed(
            "search",
            () -> AutomorphismSearch.along(planner, graph, 2 * clauses.variables(), budget));
    return statistics.timed("check", () -> ClauseCheck.checked(found, clauses));
  }
}
