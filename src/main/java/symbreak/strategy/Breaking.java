package symbreak.strategy;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Optional;
import symbreak.breaking.Breaker;
import symbreak.lane.Optimiser;
import symbreak.lane.Procedure;
import symbreak.lane.Strategy;
import symbreak.lane.Subject;
import symbreak.normal.Normaliser;
import symbreak.term.Gate;
import symbreak.view.Promise;
import symbreak.view.View;

/** The user's commands with the formulas of one {@link Breaker}. */
record Breaking(Breaker breaker) implements Strategy {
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
  public Optional<Procedure> procedure(Subject subject) {
    if (!subject.usesSymmetry()) {
      return Optional.empty();
    }
    IntList formulas = subject.analysis().predicates(breaker).formulas();
    subject.report("group-order", subject.analysis().groupOrder());
    Promise promise = breaker.isGuess() ? Promise.FEWER_MODELS : Promise.EXACT;
    return formulas.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Procedure.once(new View.Extended(subject.query().terms(), formulas, promise)));
  }
}
