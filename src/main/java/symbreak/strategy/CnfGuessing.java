package symbreak.strategy;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import symbreak.engine.Finding;
import symbreak.engine.process.Status;
import symbreak.engine.sat.SatEngine;
import symbreak.logic.term.Gate;
import symbreak.portfolio.Procedure;
import symbreak.portfolio.Strategy;
import symbreak.portfolio.cnf.CnfSubject;
import symbreak.symmetry.breaking.Breaker;
import symbreak.symmetry.cnf.CnfView;

/**
 * Guesses that some model is symmetric itself. Most guesses are refuted at once, so one lane goes
 * through all of them, each with a short limit, and then returns to the open ones with longer ones.
 */
final class CnfGuessing implements Strategy<CnfSubject> {
  private static final long FIRST_LIMIT_MILLIS = 400;

  @Override
  public String name() {
    return Breaker.CYCLIC.label();
  }

  @Override
  public List<Gate> gates() {
    return List.of();
  }

  @Override
  public Optional<Procedure> procedure(CnfSubject subject) {
    return subject
        .clauses()
        .nextGuess()
        .map(first -> engines -> search(first, subject, engines.sat()));
  }

  private static Finding search(CnfView first, CnfSubject subject, SatEngine engine)
      throws IOException, InterruptedException {
    record Attempt(CnfView view, long millis) {}
    Deque<Attempt> open = new ArrayDeque<>();
    Optional<CnfView> fresh = Optional.of(first);
    for (int count = 1; fresh.isPresent() || !open.isEmpty(); count++) {
      Attempt attempt =
          fresh.isPresent() ? new Attempt(fresh.get(), FIRST_LIMIT_MILLIS) : open.remove();
      subject.report("guesses-tried", count);
      long end = engine.processes().workedMillis() + attempt.millis();
      Finding found = engine.solveUntil(attempt.view(), end);
      if (found.status() == Status.SAT) {
        return found;
      }
      // A guess that is refuted gives nothing too, but before its time is up.
      if (engine.processes().workedMillis() >= end) {
        open.add(new Attempt(attempt.view(), 2 * attempt.millis()));
      }
      engine.processes().awaitTurn();
      fresh = fresh.isEmpty() ? fresh : subject.study(() -> subject.clauses().nextGuess());
    }
    return Finding.NOTHING;
  }
}
