package symbreak.strategy;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Optional;
import symbreak.backend.Backend;
import symbreak.backend.Hosts;
import symbreak.breaking.TermAdvice;
import symbreak.dynamic.Technique;
import symbreak.hosts.HostWorker;
import symbreak.lane.Procedure;
import symbreak.lane.Restatement;
import symbreak.lane.Strategy;
import symbreak.lane.Subject;
import symbreak.normal.Normaliser;
import symbreak.smtlib.printing.TermPrinter;
import symbreak.term.Gate;
import symbreak.term.Query;
import symbreak.term.Terms;
import symbreak.view.Promise;
import symbreak.view.View;

/** The query on a solver that uses its symmetries during the search. */
record Advising(Technique technique) implements Strategy {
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
    return Optional.of(technique == Technique.LAZY ? Hosts.Z3 : Hosts.SMTINTERPOL);
  }

  @Override
  public List<Gate> gates() {
    return List.of(Normaliser.GATE, Restatement.GATE);
  }

  @Override
  public Optional<Procedure> procedure(Subject subject) {
    if (!subject.usesSymmetry()) {
      return Optional.empty();
    }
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
        prover -> {
          prover.load(view);
          prover.declare(about.atoms());
          List<String> atoms =
              about.atoms().intStream().mapToObj(atom -> TermPrinter.print(terms, atom)).toList();
          prover.tell(HostWorker.adviceCommand(atoms, about.advice()));
          return prover.finding(view, prover.check(IntList.of()));
        });
  }
}
