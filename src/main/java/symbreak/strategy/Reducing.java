package symbreak.strategy;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Optional;
import symbreak.engine.smt.Restatement;
import symbreak.logic.term.Gate;
import symbreak.logic.term.Query;
import symbreak.logic.term.Terms;
import symbreak.logic.view.Promise;
import symbreak.logic.view.View;
import symbreak.normal.Normaliser;
import symbreak.portfolio.Procedure;
import symbreak.portfolio.Strategy;
import symbreak.portfolio.smt.SmtSubject;
import symbreak.symmetry.breaking.Analysis;
import symbreak.symmetry.breaking.Breaker;
import symbreak.symmetry.cnf.ReducedQuery;

/**
 * A {@link ReducedQuery} with its own predicates, where helper Booleans hid some symmetry. That
 * symmetry holds only for what is left, so the solver gets this in place of the user's assertions.
 */
final class Reducing implements Strategy<SmtSubject> {
  @Override
  public String name() {
    return "reduce";
  }

  @Override
  public List<Gate> gates() {
    return List.of(Normaliser.GATE, Restatement.GATE);
  }

  @Override
  public Optional<Procedure> procedure(SmtSubject subject) {

    return ReducedQuery.of(subject.query())
        .flatMap(reduced -> broken(reduced, subject))
        .map(Procedure.Once::new);
  }

  private static Optional<View> broken(ReducedQuery reduced, SmtSubject subject) {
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
