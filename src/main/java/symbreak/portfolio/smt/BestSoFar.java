package symbreak.portfolio.smt;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import symbreak.engine.process.Reply;
import symbreak.engine.process.Solver;
import symbreak.engine.process.Solvers;
import symbreak.portfolio.race.Statistics;

/** The verdict on a query whose optimum nobody has proved: unknown, with the best solution. */
public final class BestSoFar {
  private BestSoFar() {}

  /** Empty if there is no solution, or the backend does not take it. */
  public static Optional<Verdict> of(SmtSubject subject, Solvers solvers)
      throws IOException, InterruptedException {
    Optional<Presentation> presentation =
        subject.study(
            () ->
                subject
                    .incumbent()
                    .flatMap(shared -> shared.best(subject.goal().turn()).or(() -> shared.best(0)))
                    .map(best -> Presentation.ofSolution(subject, best)));
    if (presentation.isEmpty()) {
      return Optional.empty();
    }
    Solver presenter = solvers.start();
    if (presentation.get().showOn(presenter, subject.live()) == null) {
      presenter.kill();
      return Optional.empty();
    }
    return Optional.of(new Verdict(Statistics.NOBODY, Reply.unknown(), presenter, List::of));
  }
}
