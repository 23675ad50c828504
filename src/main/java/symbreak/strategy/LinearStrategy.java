package symbreak.strategy;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import symbreak.breaking.Breaker;
import symbreak.lane.Finding;
import symbreak.lane.Procedure;
import symbreak.lane.Prover;
import symbreak.lane.Restatement;
import symbreak.lane.Strategy;
import symbreak.lane.Subject;
import symbreak.nonlinear.Fragment;
import symbreak.nonlinear.Linearisation;
import symbreak.normal.Normaliser;
import symbreak.term.Gate;
import symbreak.term.Terms;
import symbreak.view.Promise;
import symbreak.view.View;

/** A conversation about the {@link Linearisation} of a nonlinear query. */
abstract class LinearStrategy implements Strategy {
  private final boolean withPredicates;

  /** Predicates keep the answer, so they can simply be linearised with the query. */
  LinearStrategy(boolean withPredicates) {
    this.withPredicates = withPredicates;
  }

  /** The prover holds the linear formulas. Refuting them, with any lemmas, refutes the query. */
  abstract Finding search(Linearisation linear, Prover prover)
      throws IOException, InterruptedException;

  @Override
  public final List<Gate> gates() {
    return List.of(Fragment.GATE, Normaliser.GATE, Restatement.GATE);
  }

  @Override
  public final Optional<Procedure> procedure(Subject subject) {
    IntList formulas = new IntArrayList(subject.query().assertions());
    if (Fragment.numbers(subject.query().terms(), formulas).isEmpty()) {
      subject.reportDeclined(name(), "the linear view takes integers or reals, not both");
      return Optional.empty();
    }
    if (withPredicates && subject.usesSymmetry()) {
      formulas.addAll(subject.analysis().predicates(Breaker.THEORY).formulas());
    }
    Terms terms = subject.query().terms().copy();
    return Optional.of(
        prover -> {
          Linearisation linear = new Linearisation(terms, formulas);
          prover.open(
              new View.Rewritten(
                  terms, linear.formulas(), Promise.MORE_MODELS, linear.logic(), linear::lift));
          prover.declare(linear.unknowns());
          return search(linear, prover);
        });
  }

  /** Another solver's linear arithmetic may be far quicker than the backend's. */
  @Override
  public final boolean suitsOtherSolvers() {
    return true;
  }
}
