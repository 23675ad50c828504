package symbreak.strategy;

import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import symbreak.logic.term.Objective;
import symbreak.logic.term.Query;
import symbreak.logic.view.Promise;
import symbreak.logic.view.View;
import symbreak.portfolio.smt.SmtSubject;
import symbreak.rewrite.optimum.Part;
import symbreak.rewrite.optimum.Parts;
import symbreak.symmetry.breaking.Analysis;
import symbreak.symmetry.breaking.Breaker;

/**
 * One lane's copy of a query with objectives, and the predicates for each of them. While an
 * objective is being optimised, symmetries need not keep those that rank after it.
 */
final class Stages {
  private final Query query;
  private final String logic;
  private final List<List<Part>> kinds;
  private final IntSet links = new IntOpenHashSet();
  private final @Nullable Function<Query, Analysis> analyser;

  /** For the last objective, from the analysis that all lanes share. */
  private final IntList lastOnAll;

  private final IntList lastOnLinks;

  Stages(SmtSubject subject) {
    kinds = Parts.byKind(subject.query());
    kinds.forEach(kind -> kind.forEach(part -> links.addAll(part.links())));
    analyser = subject.usesSymmetry() ? subject::analyse : null;
    lastOnAll = analyser == null ? IntList.of() : predicates(subject.analysis(), false);
    lastOnLinks =
        analyser == null || links.isEmpty() ? lastOnAll : predicates(subject.analysis(), true);
    query = subject.query().copy();
    // A limit on a sum of weights is in no logic without numbers, nor in one of differences.
    boolean widens =
        query.objectives().stream().anyMatch(Objective::isSoft) || query.logic().endsWith("DL");
    logic = widens ? "ALL" : query.logic();
  }

  Query query() {
    return query;
  }

  List<List<Part>> kinds() {
    return kinds;
  }

  View.Rewritten emptyView() {
    return new View.Rewritten(
        query.terms(), IntList.of(), Promise.MORE_MODELS, logic, model -> model);
  }

  boolean isLast(int rank) {
    return rank == query.objectives().size() - 1;
  }

  /**
   * They keep every combination of values of the objectives up to this rank.
   *
   * @param onLinks whether to order the parts by their links alone. Where those decide the cost, an
   *     order on a part's other constants only multiplies the cases
   */
  IntList predicates(int rank, boolean onLinks) {
    if (analyser == null || isLast(rank)) {
      return onLinks ? lastOnLinks : lastOnAll;
    }
    Query stage = query.withObjectives(query.objectives().subList(0, rank + 1));
    return predicates(analyser.apply(stage), onLinks);
  }

  private IntList predicates(Analysis analysis, boolean onLinks) {
    return onLinks ? analysis.predicatesOn(links) : analysis.predicates(Breaker.THEORY).formulas();
  }
}
