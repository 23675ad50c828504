package symbreak.strategy;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import symbreak.engine.Finding;
import symbreak.engine.process.Threads;
import symbreak.engine.walk.Walk;
import symbreak.logic.model.Model;
import symbreak.logic.term.Gate;
import symbreak.logic.term.Query;
import symbreak.portfolio.Engines;
import symbreak.portfolio.Procedure;
import symbreak.portfolio.Strategy;
import symbreak.portfolio.smt.SmtSubject;
import symbreak.rewrite.linear.Fragment;
import symbreak.rewrite.linear.Linearisation;
import symbreak.rewrite.linear.PolynomialView;

/** Looks for a model by a {@link Walk} on the {@link PolynomialView}. */
final class Walking implements Strategy<SmtSubject> {
  @Override
  public String name() {
    return "walk";
  }

  @Override
  public boolean needsSymmetry() {
    return false;
  }

  @Override
  public List<Gate> gates() {
    return List.of(Fragment.GATE);
  }

  @Override
  public Optional<Procedure> procedure(SmtSubject subject) {
    Query own = subject.query().copy();
    return Optional.of(engines -> search(own, engines));
  }

  private static Finding search(Query query, Engines engines)
      throws IOException, InterruptedException {
    PolynomialView view =
        Threads.onDeepStack(
            "walk", () -> new PolynomialView(new Linearisation(query.terms(), query.assertions())));
    Walk walk = new Walk(view.form(), engines.processes());
    for (Optional<long[]> values = walk.next(); values.isPresent(); values = walk.next()) {
      Optional<Model> model = view.lift(values.get());
      if (model.isPresent()) {
        return new Finding.Candidate(model.get());
      }
    }
    return Finding.NOTHING;
  }
}
