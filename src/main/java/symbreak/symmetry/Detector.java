package symbreak.symmetry;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import symbreak.automorphism.AutomorphismSearch;
import symbreak.automorphism.Automorphisms;
import symbreak.automorphism.ColouredGraph;
import symbreak.normal.Formula;
import symbreak.normal.Normaliser;
import symbreak.normal.Simplifier;
import symbreak.normal.Translation;
import symbreak.normal.ValueClasses;
import symbreak.term.Declined;
import symbreak.term.Query;

/** The stages from a query to its symmetries. Each runs once, when it is first needed. */
public final class Detector {
  private final Query query;
  private final boolean literal;
  private final long budget;
  private final AnalysisStatistics statistics;
  private final Map<Formula, Symmetries> found = new HashMap<>();
  private @Nullable Formula simplified;
  private @Nullable Formula withValues;
  private @Nullable Structure structure;

  private record Begun(AutomorphismSearch search, IntList leaves) {}

  /** With {@code literal}, nothing is simplified, and neither signs nor numerals move. */
  public Detector(Query query, boolean literal, long budget, AnalysisStatistics statistics) {
    this.query = query;
    this.literal = literal;
    this.budget = budget;
    this.statistics = statistics;
  }

  /** The symmetries that move symbols only. */
  public Symmetries ofSymbols() {
    return symmetries(simplified());
  }

  /** The symmetries that move symbols and numerals. */
  public Symmetries all() {
    return symmetries(withValues());
  }

  /** The structure of {@link #all}. */
  public Structure structure() {
    if (structure == null) {
      Symmetries all = all();
      structure = statistics.timed("structure", () -> new Structure(all));
    }
    return structure;
  }

  /** The graph behind {@link #all}. */
  public ColouredGraph graph() {
    return FormulaGraph.of(withValues(), !literal).graph();
  }

  private Formula simplified() {
    if (simplified == null) {
      Formula normal = statistics.timed("normalise", () -> Normaliser.normalise(query));
      simplified =
          literal ? normal : statistics.timed("simplify", () -> Simplifier.simplify(normal));
      statistics.put("terms", query.terms().size());
      statistics.put("facts", simplified.facts().length);
    }
    return simplified;
  }

  private Formula withValues() {
    if (withValues == null) {
      Formula plain = simplified();
      withValues = literal ? plain : statistics.timed("simplify", () -> introduceValues(plain));
    }
    return withValues;
  }

  /** An origin is kept only if it uncovers values. */
  private static Formula introduceValues(Formula formula) {
    Formula anchored = Translation.anchor(formula);
    Formula withValues = ValueClasses.introduce(anchored);
    return withValues == anchored ? formula : withValues;
  }

  private Symmetries symmetries(Formula formula) {
    return found.computeIfAbsent(formula, this::search);
  }

  private Symmetries search(Formula formula) {
    Begun begun = beginSearch(formula);
    Automorphisms automorphisms = statistics.timed("search", begun.search::finish);
    Declined.ifInterrupted();
    Symmetries symmetries =
        statistics.timed(
            "check", () -> Symmetries.checked(formula, begun.leaves, automorphisms, budget));
    if (found.isEmpty()) {
      statistics.put("generators", symmetries.generators().size());
      statistics.put("group-order", symmetries.order());
    }
    return symmetries;
  }

  /** The graph is garbage once this returns. */
  private Begun beginSearch(Formula formula) {
    FormulaGraph.Result built = statistics.timed("graph", () -> FormulaGraph.of(formula, !literal));
    ColouredGraph graph = built.graph();
    if (found.isEmpty()) {
      statistics.put("vertices", graph.vertexCount());
      statistics.put("edges", graph.edgeCount());
    }
    int leaves = built.leaves().size();
    return new Begun(
        statistics.timed("search", () -> AutomorphismSearch.begin(graph, leaves, budget)),
        built.leaves());
  }
}
