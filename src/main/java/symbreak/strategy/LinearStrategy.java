package symbreak.strategy;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import symbreak.engine.Finding;
import symbreak.engine.smt.Restatement;
import symbreak.engine.smt.SmtEngine;
import symbreak.logic.term.Gate;
import symbreak.logic.term.Terms;
import symbreak.logic.view.Promise;
import symbreak.logic.view.View;
import symbreak.normal.Normaliser;
import symbreak.portfolio.Procedure;
import symbreak.portfolio.Strategy;
import symbreak.portfolio.smt.SmtSubject;
import symbreak.rewrite.linear.Fragment;
import symbreak.rewrite.linear.Linearisation;
import symbreak.symmetry.breaking.Breaker;

/** A conversation about the {@link Linearisation} of a nonlinear query. */
abstract class LinearStrategy implements Strategy<SmtSubject> {
  private final boolean withPredicates;

  /** Predicates keep the answer, so they can simply be linearised with the query. */
  LinearStrategy(boolean withPredicates) {
    this.withPredicates = withPredicates;
  }

  /** The engine holds the linear formulas. Refuting them, with any lemmas, refutes the query. */
  abstract Finding search(Linearisation linear, SmtEngine engine)
      throws IOException, InterruptedException;

  @Override
  public boolean needsSymmetry() {
    return false;
  }

  @Override
  public final List<Gate> gates() {
    return List.of(Fragment.GATE, Normaliser.GATE, Restatement.GATE);
  }

  @Override
  public final Optional<Procedure> procedure(SmtSubject subject) {
    IntList formulas = new IntArrayList(subject.query().assertions());
    if (Fragment.numbers(subject.query().terms(), formulas).isEmpty()) {
      subject.report("declined-" + name(), "the linear view takes integers or reals, not both");
      return Optional.empty();
    }
    if (withPredicates && subject.usesSymmetry()) {
      formulas.addAll(subject.analysis().predicates(Breaker.THEORY).formulas());
    }
    Terms terms = subject.query().terms().copy();
    return Optional.of(
        engines -> {
          SmtEngine engine = engines.smt();
          Linearisation linear = new Linearisation(terms, formulas);
          engine.open(
              new View.Rewritten(
                  terms, linear.formulas(), Promise.MORE_MODELS, linear.logic(), linear::lift));
          engine.declare(linear.unknowns());
          return search(linear, engine);
        });
  }
}
