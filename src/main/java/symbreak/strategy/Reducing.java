package symbreak.strategy;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Optional;
import symbreak.format.smtlib.printing.Restatement;
import symbreak.logic.term.Gate;
import symbreak.logic.term.Op;
import symbreak.logic.term.Query;
import symbreak.logic.term.Terms;
import symbreak.logic.view.Promise;
import symbreak.logic.view.View;
import symbreak.normal.Normaliser;
import symbreak.portfolio.Procedure;
import symbreak.portfolio.Strategy;
import symbreak.portfolio.smt.SmtSubject;
import symbreak.proof.Evidence;
import symbreak.symmetry.breaking.Analysis;
import symbreak.symmetry.breaking.Breaker;
import symbreak.symmetry.breaking.Predicates;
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

    return ReducedQuery.of(subject.query()).flatMap(reduced -> broken(reduced, subject));
  }

  private static Optional<Procedure> broken(ReducedQuery reduced, SmtSubject subject) {
    Query left = reduced.left();
    Analysis analysis = subject.analyse(left);
    if (analysis.groupOrder().compareTo(subject.analysis().groupOrder()) <= 0) {
      return Optional.empty();
    }
    Predicates predicates = analysis.predicates(Breaker.THEORY);
    IntList formulas = new IntArrayList(left.assertions());
    formulas.addAll(predicates.formulas());
    Terms terms = left.terms();
    View view =
        new View.Rewritten(
            terms, formulas, Promise.EXACT, left.logic(), model -> reduced.lift(model, terms));
    return Optional.of(
        new Procedure.Once(
            view,
            () ->
                Evidence.of(
                    terms,
                    out -> {
                      // Each clause that is left is one of the query's, or a resolvent.
                      out.weaken(
                          terms.operands(Op.AND, subject.query().assertions()), left.assertions());
                      predicates.justification().accept(out);
                    })));
  }
}
