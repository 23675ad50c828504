package symbreak.dynamic;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Optional;
import symbreak.dynamic.advice.Technique;
import symbreak.dynamic.hosts.HostWorker;
import symbreak.engine.process.Backend;
import symbreak.engine.smt.SmtEngine;
import symbreak.format.smtlib.printing.Restatement;
import symbreak.format.smtlib.printing.TermPrinter;
import symbreak.logic.term.Gate;
import symbreak.logic.term.Query;
import symbreak.logic.term.Terms;
import symbreak.logic.view.Promise;
import symbreak.logic.view.View;
import symbreak.normal.Normaliser;
import symbreak.portfolio.Procedure;
import symbreak.portfolio.Strategy;
import symbreak.portfolio.smt.SmtSubject;

/** The query on a solver that uses its symmetries during the search. */
public record SmtAdvising(Technique technique) implements Strategy<SmtSubject> {
  @Override
  public String name() {
    return technique.label();
  }

  @Override
  public boolean isSubstitute() {
    return true;
  }

  /** Z3 shows neither its reasons nor what it learns. */
  @Override
  public Optional<Backend> host() {
    return Optional.of(
        technique == Technique.LAZY ? Host.Z3.backend() : Host.SMTINTERPOL.backend());
  }

  @Override
  public boolean proves() {
    return false;
  }

  @Override
  public List<Gate> gates() {
    return List.of(Normaliser.GATE, Restatement.GATE);
  }

  @Override
  public Optional<Procedure> procedure(SmtSubject subject) {

    Query query = subject.query();
    TermAdvice about = TermAdvice.of(technique, subject.analysis().structure(), query.logic());
    subject.report("group-order", subject.analysis().groupOrder());
    subject.report(name() + "-watched", about.advice().rows().size());
    if (about.advice().isEmpty()) {
      return Optional.empty();
    }
    Terms terms = query.terms().copy();
    View.Rewritten view =
        new View.Rewritten(
            terms, query.assertions(), Promise.EXACT, subject.features().logic(), model -> model);
    return Optional.of(
        engines -> {
          SmtEngine engine = engines.smt();
          engine.load(view);
          engine.declare(about.atoms());
          List<String> atoms = TermPrinter.print(terms, about.atoms());
          engine.tell(HostWorker.adviceCommand(atoms, about.advice()));
          return engine.finding(view, engine.check(IntList.of()));
        });
  }
}
