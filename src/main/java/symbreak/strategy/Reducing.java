package symbreak.strategy;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Optional;
import symbreak.breaking.Analysis;
import symbreak.breaking.Breaker;
import symbreak.clauses.ReducedQuery;
import symbreak.lane.Procedure;
import symbreak.lane.Restatement;
import symbreak.lane.Strategy;
import symbreak.lane.Subject;
import symbreak.normal.Normaliser;
import symbreak.term.Gate;
import symbreak.term.Query;
import symbreak.term.Terms;
import symbreak.view.Promise;
import symbreak.view.View;

/**
 * A {@link ReducedQuery} with its own predicates, where helper Booleans hid some symmetry. That
 * symmetry holds only for what is left, so the solver gets this in place of the user's assertions.
 */
final class Reducing implements Strategy {
  @Override
  public String name() {
    return "reduce";
  }

  @Override
  public List<Gate> gates() {
    return List.of(Normaliser.GATE, Restatement.GATE);
  }

  @Override
  public Optional<Procedure> procedure(Subject subject) {
    if (!subject.usesSymmetry()) {
      return Optional.empty();
    }
    return ReducedQuery.of(subject.query())
        .flatMap(reduced -> broken(reduced, subject))
        .map(Procedure::once);
  }

  private static Optional<View> broken(ReducedQuery reduced, Subject subject) {
    Query left = reduced.left();
    Analysis analysis = subject.analyse(left);
    if (analysis.groupOrder().compareTo(subject.analysis().groupOrder()) <= 0) {
      return Optional.empty();
    }
    IntList formulas = new IntArrayList(left.assertions());
    formulas.addAll(analysis.predicates(Breaker.THEORY).formulas());
    Terms terms = left.terms();
    return Optional.of(
        new View.Rewritten(
            terms, formulas, Promise.EXACT, left.logic(), model -> reduced.lift(model, terms)));
  }
}
