package symbreak.symmetry.detect;

import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import symbreak.algebra.Group;
import symbreak.algebra.automorphism.AutomorphismSearch;
import symbreak.algebra.automorphism.ColouredGraph;
import symbreak.algebra.automorphism.Generator;
import symbreak.algebra.group.Permutation;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Query;
import symbreak.normal.Formula;
import symbreak.normal.Nodes;
import symbreak.normal.Normaliser;
import symbreak.normal.Simplifier;
import symbreak.normal.Translation;
import symbreak.normal.ValueClasses;
import symbreak.normal.unfolding.Tables;
import symbreak.normal.unfolding.Unfolding;
import symbreak.proof.Steps;

/** The stages from a query to its symmetries. Each runs once, when it is first needed. */
public final class Detector {
  private final Query query;
  private final boolean literal;
  private final long budget;
  private final AnalysisStatistics statistics;
  private @Nullable Unfolding unfolding;
  private @Nullable Reading asWritten;
  private @Nullable Reading best;
  private @Nullable Structure structure;

  private record Begun(AutomorphismSearch search, IntList leaves, int vertices, long edges) {}

  private record Found(Symmetries symmetries, int vertices, long edges) {}

  /** With {@code literal}, nothing is simplified, and neither signs nor numerals move. */
  public Detector(Query query, boolean literal, long budget, AnalysisStatistics statistics) {
    this.query = query;
    this.literal = literal;
    this.budget = budget;
    this.statistics = statistics;
  }

  /** The symmetries that move symbols only. */
  public Symmetries ofSymbols() {
    Reading reading = asWritten();
    return reported(reading.search(reading.simplified), false);
  }

  /** The symmetries that move symbols and numerals. */
  public Symmetries all() {
    return reported(best().all(), true);
  }

  /** The structure of {@link #all}. */
  public Structure structure() {
    if (structure == null) {
      Symmetries all = all();
      structure = statistics.timed("structure", () -> new Structure(all));
    }
    return structure;
  }

  /** The subgroup of {@link #all} that maps some positive refs onto themselves, signs aside. */
  public Group<Permutation> stabiliser(IntList refs) {
    Symmetries all = all();
    IntSet kept = new IntOpenHashSet(refs);
    boolean invariant =
        all.group().generators().stream()
            .allMatch(
                g -> refs.intStream().allMatch(ref -> kept.contains(Nodes.positive(g.apply(ref)))));
    return (invariant
            ? all
            : search(all.formula(), List.of(new FormulaGraph.Mark(refs, /* keepsSigns= */ false)))
                .symmetries)
        .group();
  }

  /** From now on no helper variable is written out, so the formula is equivalent to the query. */
  public void keepHelpers() {
    if (best != asWritten()) {
      best = asWritten();
      structure = null;
    }
  }

  /** Writes how the formula of these symmetries follows from the query, up to its normal form. */
  public void justify(Symmetries symmetries, Steps out) {
    Formula formula = symmetries.formula();
    Reading reading = asWritten().found.containsKey(formula) ? asWritten() : best();
    if (!literal) {
      unfolding().justify(out, reading != asWritten());
      out.addIfAny(
          "unknowns", Tables.entries(reading.unfolded).stream().mapToObj(out::term).toList());
    }
    if (formula.origin() != Formula.NO_ORIGIN) {
      IntStream others =
          Arrays.stream(reading.simplified.used())
              .filter(
                  ref -> ref != formula.origin() && Translation.isShifted(formula.nodes(), ref));
      out.add(
          "anchor",
          IntStream.concat(IntStream.of(formula.origin()), others)
              .map(formula.sources()::term)
              .mapToObj(out::term)
              .toList());
    }
  }

  /** A formula with the very models of the query: it keeps its helpers and has no anchor. */
  Formula equivalent(boolean withValues) {
    return withValues ? ValueClasses.introduce(asWritten().simplified) : asWritten().simplified;
  }

  Symmetries keeping(Formula formula, List<FormulaGraph.Mark> marks) {
    return search(formula, marks).symmetries;
  }

  /** Why these symmetries are none, in words for the query's author. */
  public String explain(Symmetries none) {
    return Obstacles.explain(
        none,
        unfolding().whyQuantified(),
        weaker -> !search(weaker, List.of()).symmetries.group().isTrivial());
  }

  /** The graph behind {@link #all}. */
  public ColouredGraph graph() {
    return FormulaGraph.of((hasHelpers() ? best() : asWritten()).withValues(), !literal).graph();
  }

  private Unfolding unfolding() {
    if (unfolding == null) {
      unfolding = statistics.timed("normalise", () -> new Unfolding(query));
    }
    return unfolding;
  }

  private Reading asWritten() {
    if (asWritten == null) {
      statistics.put("terms", query.terms().size());
      asWritten = new Reading(literal ? query : unfolding().query());
    }
    return asWritten;
  }

  /**
   * Writing out helper variables may uncover a symmetry, or lose one that moves them. It takes a
   * second search, which is spared if there is a symmetry already and no sign of more.
   */
  private Reading best() {
    if (best == null) {
      Reading chosen = asWritten();
      BigInteger order = chosen.all().symmetries.group().order();
      if (hasHelpers() && (order.equals(BigInteger.ONE) || unfolding().helpersHideStructure())) {
        try {
          Reading other = new Reading(statistics.timed("normalise", unfolding()::withoutHelpers));
          chosen = other.all().symmetries.group().order().compareTo(order) > 0 ? other : chosen;
        } catch (Declined pastALimit) {
          Declined.ifInterrupted();
        }
      }
      best = chosen;
    }
    return best;
  }

  private boolean hasHelpers() {
    return !literal && statistics.timed("normalise", unfolding()::hasHelpers);
  }

  private Symmetries reported(Found found, boolean whole) {
    if (whole || best == null) {
      statistics.put("facts", found.symmetries.formula().facts().length);
      statistics.put("vertices", found.vertices);
      statistics.put("edges", found.edges);
      statistics.put("generators", found.symmetries.group().generators().size());
      statistics.put("group-order", found.symmetries.group().order());
    }
    return found.symmetries;
  }

  /** An origin is kept only if it uncovers values. */
  private static Formula introduceValues(Formula formula) {
    Formula anchored = Translation.anchor(formula);
    Formula withValues = ValueClasses.introduce(anchored);
    return withValues == anchored ? formula : withValues;
  }

  private Found search(Formula formula, List<FormulaGraph.Mark> marks) {
    Begun begun = beginSearch(formula, marks);
    Group<Generator> automorphisms = statistics.timed("search", begun.search::finish);
    Declined.ifInterrupted();
    Symmetries symmetries =
        statistics.timed(
            "check", () -> Symmetries.checked(formula, begun.leaves, automorphisms, budget));
    return new Found(symmetries, begun.vertices, begun.edges);
  }

  /** The graph is garbage once this returns. */
  private Begun beginSearch(Formula formula, List<FormulaGraph.Mark> marks) {
    FormulaGraph.Result built =
        statistics.timed("graph", () -> FormulaGraph.of(formula, !literal, marks));
    ColouredGraph graph = built.graph();
    int leaves = built.leaves().size();
    return new Begun(
        statistics.timed("search", () -> AutomorphismSearch.begin(graph, leaves, budget)),
        built.leaves(),
        graph.vertexCount(),
        graph.edgeCount());
  }

  /** The normal form of one query, without and with values. */
  private final class Reading {
    private final Query unfolded;
    private final Formula simplified;
    private final Map<Formula, Found> found = new HashMap<>();
    private @Nullable Formula withValues;

    Reading(Query unfolded) {
      this.unfolded = unfolded;
      Formula normal =
          statistics.timed(
              "normalise",
              () ->
                  Normaliser.normalise(
                      unfolded, literal ? new BitSet() : Tables.entries(unfolded)));
      simplified =
          literal ? normal : statistics.timed("simplify", () -> Simplifier.simplify(normal));
    }

    Formula withValues() {
      if (withValues == null) {
        withValues =
            literal ? simplified : statistics.timed("simplify", () -> introduceValues(simplified));
      }
      return withValues;
    }

    Found all() {
      return search(withValues());
    }

    Found search(Formula formula) {
      return found.computeIfAbsent(formula, key -> Detector.this.search(key, List.of()));
    }
  }
}
