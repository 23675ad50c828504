package symbreak.strategy;

import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import symbreak.logic.term.Objective;
import symbreak.logic.term.Query;
import symbreak.logic.term.Terms;
import symbreak.logic.view.Promise;
import symbreak.logic.view.View;
import symbreak.portfolio.smt.SmtSubject;
import symbreak.proof.Evidence;
import symbreak.rewrite.optimum.Part;
import symbreak.symmetry.breaking.Analysis;
import symbreak.symmetry.breaking.Breaker;
import symbreak.symmetry.breaking.Predicates;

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
  private final Predicates lastOnAll;

  private final Predicates lastOnLinks;

  /** The terms that those predicates were made in. */
  private final Terms shared;

  Stages(SmtSubject subject) {
    kinds = subject.kinds();
    kinds.forEach(kind -> kind.forEach(part -> links.addAll(part.links())));
    analyser = subject.usesSymmetry() ? subject::analyse : null;
    lastOnAll = analyser == null ? Predicates.NONE : predicates(subject.analysis(), false);
    lastOnLinks =
        analyser == null || links.isEmpty() ? lastOnAll : predicates(subject.analysis(), true);
    shared = subject.query().terms();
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
      return (onLinks ? lastOnLinks : lastOnAll).formulas();
    }
    Query stage = query.withObjectives(query.objectives().subList(0, rank + 1));
    return predicates(analyser.apply(stage), onLinks).formulas();
  }

  /** The steps for the predicates that keep all objectives. */
  String justification(boolean onLinks) {
    return Evidence.of(shared, (onLinks ? lastOnLinks : lastOnAll).justification()).steps();
  }

  private Predicates predicates(Analysis analysis, boolean onLinks) {
    return onLinks ? analysis.predicatesOn(links) : analysis.predicates(Breaker.THEORY);
  }
}
