package symbreak.strategy;

import java.util.List;
import java.util.Optional;
import symbreak.backend.Status;
import symbreak.conquer.Conquest;
import symbreak.lane.Campaign;
import symbreak.lane.Finding;
import symbreak.lane.IncrementalSolver;
import symbreak.lane.Portfolio;
import symbreak.lane.Procedure;
import symbreak.lane.Strategy;
import symbreak.lane.Subject;
import symbreak.normal.Normaliser;
import symbreak.term.Gate;

/** Splits the query into cubes, and solves them on as many solvers as the lane has cores. */
final class Cubing implements Strategy {
  @Override
  public String name() {
    return Portfolio.CUBES;
  }

  @Override
  public List<Gate> gates() {
    return List.of(Normaliser.GATE);
  }

  @Override
  public Optional<Procedure> procedure(Subject subject) {
    Campaign campaign = new Campaign(subject.query(), subject.portfolio(), subject::report);
    return Optional.of(
        prover -> {
          Conquest.Ending<IncrementalSolver> ending = campaign.run(prover::another);
          IncrementalSolver winner = ending.winner();
          if (winner != null) {
            return prover.answerOf(winner);
          }
          return ending.answer() == Status.UNSAT ? new Finding.Refutation() : Finding.NOTHING;
        });
  }
}
