package symbreak.strategy;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Optional;
import symbreak.format.smtlib.printing.Restatement;
import symbreak.logic.term.Gate;
import symbreak.logic.term.Query;
import symbreak.logic.view.Promise;
import symbreak.logic.view.View;
import symbreak.normal.Normaliser;
import symbreak.normal.unfolding.Witnesses;
import symbreak.portfolio.Procedure;
import symbreak.portfolio.Strategy;
import symbreak.portfolio.smt.SmtSubject;
import symbreak.proof.Evidence;
import symbreak.symmetry.breaking.Analysis;
import symbreak.symmetry.breaking.Breaker;
import symbreak.symmetry.breaking.Predicates;

/** The query with {@link Witnesses}, and predicates for the symmetry that they uncover. */
final class Witnessing implements Strategy<SmtSubject> {
  @Override
  public String name() {
    return "witnesses";
  }

  @Override
  public boolean isSubstitute() {
    return true;
  }

  @Override
  public List<Gate> gates() {
    return List.of(Normaliser.GATE, Restatement.GATE);
  }

  @Override
  public Optional<Procedure> procedure(SmtSubject subject) {
    return Witnesses.of(subject.query()).flatMap(witnesses -> broken(witnesses, subject));
  }

  private static Optional<Procedure> broken(Witnesses witnesses, SmtSubject subject) {
    Query named = witnesses.query();
    Analysis analysis = subject.analyse(named);
    Predicates predicates = analysis.predicates(Breaker.THEORY);
    if (predicates.formulas().isEmpty()) {
      return Optional.empty();
    }
    subject.report("witnesses-group-order", analysis.groupOrder());
    IntList formulas = new IntArrayList(named.assertions());
    formulas.addAll(predicates.formulas());
    // A model's terms must be the query's own. All later ones are the copy's.
    int known = subject.query().terms().size();
    View view =
        new View.Rewritten(
            named.terms(), formulas, Promise.EXACT, named.logic(), model -> model.below(known));
    return Optional.of(
        new Procedure.Once(
            view,
            () ->
                Evidence.of(
                    named.terms(),
                    out -> {
                      witnesses.justify(out);
                      predicates.justification().accept(out);
                    })));
  }
}
