package symbreak.strategy;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import symbreak.engine.Finding;
import symbreak.engine.smt.SmtEngine;
import symbreak.format.smtlib.printing.Restatement;
import symbreak.logic.term.Gate;
import symbreak.normal.Normaliser;
import symbreak.portfolio.Procedure;
import symbreak.portfolio.Strategy;
import symbreak.portfolio.smt.SmtSubject;
import symbreak.rewrite.linear.Fragment;
import symbreak.rewrite.linear.Linearisation;
import symbreak.symmetry.breaking.Breaker;
import symbreak.symmetry.breaking.Predicates;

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
    if (Fragment.numbers(subject.query().terms(), subject.query().assertions()).isEmpty()) {
      subject.report("declined-" + name(), "the linear view takes integers or reals, not both");
      return Optional.empty();
    }
    Predicates predicates =
        withPredicates && subject.usesSymmetry()
            ? subject.analysis().predicates(Breaker.THEORY)
            : Predicates.NONE;
    return Optional.of(new LinearSearch(this, subject, predicates));
  }
}
