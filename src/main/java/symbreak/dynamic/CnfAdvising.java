package symbreak.dynamic;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import symbreak.algebra.Group;
import symbreak.algebra.group.Permutation;
import symbreak.dynamic.advice.Advice;
import symbreak.dynamic.advice.Technique;
import symbreak.dynamic.hosts.HostWorker;
import symbreak.engine.Finding;
import symbreak.engine.process.Processes;
import symbreak.engine.process.Status;
import symbreak.engine.sat.Protocol;
import symbreak.engine.sat.SatReplies;
import symbreak.format.dimacs.Cnf;
import symbreak.logic.term.Gate;
import symbreak.portfolio.Procedure;
import symbreak.portfolio.Strategy;
import symbreak.portfolio.cnf.CnfSubject;
import symbreak.symmetry.cnf.Clauses;

/** The clauses on Sat4j, which uses their symmetries during its search. It writes no proof. */
public record CnfAdvising(Technique technique) implements Strategy<CnfSubject> {
  @Override
  public String name() {
    return technique.label();
  }

  @Override
  public boolean isSubstitute() {
    return true;
  }

  @Override
  public boolean proves() {
    return false;
  }

  @Override
  public List<Gate> gates() {
    return List.of();
  }

  @Override
  public Optional<Procedure> procedure(CnfSubject subject) {

    Clauses clauses = Clauses.of(subject.cnf());
    Group<Permutation> group = clauses.symmetries(subject.portfolio().breaking().budget());
    Advice advice = ClauseAdvice.of(technique, clauses, group);
    subject.report("group-order", group.order());
    subject.report(name() + "-watched", advice.rows().size());
    return advice.isEmpty()
        ? Optional.empty()
        : Optional.of(
            engines -> solve(HostWorker.withAdvice(subject.cnf(), advice), engines.processes()));
  }

  private static Finding solve(Cnf cnf, Processes processes)
      throws IOException, InterruptedException {
    processes.awaitTurn();
    Process host = processes.adopt(processes.solvers().startLane(Host.SAT4J.backend(), null));
    try {
      // Half a clause would be a stronger one, so the input is closed only when it is whole.
      cnf.write(host.getOutputStream());
      host.getOutputStream().close();
      Finding found =
          SatReplies.read(host.getInputStream(), Protocol.COMPETITION, new ByteArrayOutputStream());
      if (found.status() == Status.UNKNOWN) {
        // A host that was killed with its lane has not failed.
        processes.awaitTurn();
        throw new IOException("Sat4j ends with code " + host.waitFor() + " and no answer");
      }
      return found;
    } finally {
      processes.end(host);
    }
  }
}
