package symbreak.strategy;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Optional;
import symbreak.logic.term.Gate;
import symbreak.logic.term.Terms;
import symbreak.logic.view.Promise;
import symbreak.logic.view.View;
import symbreak.normal.Normaliser;
import symbreak.portfolio.Optimiser;
import symbreak.portfolio.Procedure;
import symbreak.portfolio.Strategy;
import symbreak.portfolio.Subject;
import symbreak.proof.Evidence;
import symbreak.symmetry.breaking.Breaker;
import symbreak.symmetry.breaking.Predicates;

/** The query with the formulas of one {@link Breaker}. */
record Breaking(Breaker breaker) implements Strategy<Subject<?>> {
  @Override
  public String name() {
    return breaker.label();
  }

  @Override
  public boolean isSubstitute() {
    return !breaker.isGuess();
  }

  @Override
  public Optimiser optimiser() {
    return breaker.isGuess() ? Optimiser.NOBODY : Optimiser.BACKEND;
  }

  @Override
  public List<Gate> gates() {
    return List.of(Normaliser.GATE);
  }

  @Override
  public Optional<Procedure> procedure(Subject<?> subject) {

    Predicates predicates = subject.analysis().predicates(breaker);
    IntList formulas = predicates.formulas();
    Terms terms = subject.query().terms();
    subject.report("group-order", subject.analysis().groupOrder());
    Promise promise = breaker.isGuess() ? Promise.FEWER_MODELS : Promise.EXACT;
    return formulas.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Procedure.Once(
                new View.Extended(terms, formulas, promise),
                () -> Evidence.of(terms, predicates.justification())));
  }
}
